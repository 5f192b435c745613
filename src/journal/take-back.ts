import fs from 'node:fs'
import { AutoAliasError, messageOf } from '../base/errors'
import { isFile } from '../base/paths'
import { applyChanges, removeIfEmpty, WriteFailure } from '../edit/apply'
import { clearDraft } from '../edit/drafts'
import type { Entry, Journal } from './journal'
import { placesNow, planReversal } from './reversal'
import type { Reversal } from './reversal'
import type { Run } from './run'

/** Nothing was taken back. The message is the reason alone. */
export class Obstacle extends AutoAliasError {}

/** Throws an `Obstacle` where some work would be lost. */
export function planTakeBack(run: Run, projectDir: string): Reversal {
  let reversal: Reversal
  try {
    reversal = planReversal(run, projectDir)
  } catch (error) {
    throw new Obstacle(`${messageOf(error)}.`)
  }
  if (reversal.obstacles.length > 0) throw new Obstacle(`${reversal.obstacles.join('; ')}.`)
  return reversal
}

/** The one way back: for `undo`, for `--verify`, and after a kill. */
export function takeBack(journal: Journal, entry: Entry, run: Run): Reversal {
  const { projectDir } = journal
  if (!entry.isFinished) clearDrafts(run)
  const reversal = planTakeBack(run, projectDir)
  const reopened = journal.reopen(entry)
  try {
    const options = { runId: run.id, attributes: run.attributes, keepsFolders: true }
    applyChanges(reversal.changes, projectDir, options)
  } catch (error) {
    if (!(error instanceof WriteFailure) || error.remains.length > 0) throw error
    if (entry.isFinished) journal.finish(reopened)
    throw new Obstacle(error.reason)
  }
  const deepestFirst = [...run.madeFolders].sort((a, b) => b.length - a.length)
  for (const folder of deepestFirst) removeIfEmpty(folder)
  journal.drop(reopened)
  return reversal
}

function clearDrafts(run: Run): void {
  const placeNow = placesNow(run)
  for (const edit of [...run.edits, ...run.sync]) {
    const file = placeNow(edit.path)
    clearDraft(isFile(file) ? fs.realpathSync(file) : file, run.id)
  }
}
