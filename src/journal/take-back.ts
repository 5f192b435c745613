import fs from 'node:fs'
import { AutoAliasError } from '../base/errors'
import { isFile } from '../base/paths'
import { applyChanges, removeIfEmpty, WriteFailure } from '../edit/apply'
import { completeCutWrite, removeDraft } from '../edit/drafts'
import type { Entry, Journal, Recorded } from './journal'
import { Obstacle, placesNow, planReversal } from './reversal'
import type { Reversal } from './reversal'
import type { RunRecord } from './run'

/** The one way back: for `undo`, for `--verify`, and after a kill. */
export function takeBack(journal: Journal, { entry, run }: Recorded): Reversal {
  const { projectDir } = journal
  if (!entry.isFinished) clearDrafts(run)
  const reversal = planReversal({ entry, run }, projectDir)
  const reopened = journal.reopen(entry)
  try {
    const options = { runId: run.id, attributes: run.attributes, keepsFolders: true }
    applyChanges(reversal.changes, projectDir, options)
  } catch (error) {
    if (!(error instanceof WriteFailure) || error.remains.length > 0) throw error
    if (entry.isFinished) journal.finish({ entry: reopened, run })
    throw new Obstacle(error.reason)
  }
  const deepestFirst = [...run.madeFolders].sort((a, b) => b.length - a.length)
  for (const folder of deepestFirst) removeIfEmpty(folder)
  journal.drop(reopened)
  return reversal
}

function clearDrafts(run: RunRecord): void {
  const placeNow = placesNow(run)
  for (const edit of [...run.edits, ...run.sync]) {
    const file = placeNow(edit.path)
    const target = isFile(file) ? fs.realpathSync(file) : file
    completeCutWrite(target, run.id)
    removeDraft(target, run.id)
  }
}

/** Gives an obstacle the whole message. `opening` says what cannot be done. */
export function explainingObstacle<T>(
  journal: Journal,
  entry: Entry,
  opening: string,
  action: () => T,
): T {
  try {
    return action()
  } catch (error) {
    if (!(error instanceof Obstacle)) throw error
    throw new AutoAliasError(
      `${opening}: ${error.message} No file was changed. ` +
        `Fix that, and run the command again. ${journal.wayPast(entry)}`,
    )
  }
}
