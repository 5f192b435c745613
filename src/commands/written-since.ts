import { destinationsOf, pathAfterMoves, translate } from '../base/moves'
import { statOf } from '../base/paths'
import { versionControl } from '../tools/git/status'
import type { Journal, RecordedRun } from '../write/journal/journal'

/**
 * Whether someone else has written a file of the project since a run. If not, an undo leaves the
 * project as it was before, and no config has to be loaded to check it.
 */
export function wasWrittenSince(journal: Journal, { entry, run }: RecordedRun): boolean {
  const finishedAt = journal.finishTimeOf(entry)
  const files = versionControl.listFiles(journal.top, journal.top, true)
  // Without git, nothing is listed.
  if (finishedAt === undefined || files.length === 0) return true

  const pathAfter = pathAfterMoves(run.moves)
  const edited = new Set([...run.edits, ...run.sync].map(({ path }) => pathAfter(path)))
  const origins = destinationsOf(run.moves.map(({ from, to }) => ({ from: to, to: from })))
  return files.some(file => {
    const { mtimeMs = 0, ctimeMs = 0 } = statOf(file) ?? {}
    const changedAt = Math.max(mtimeMs, ctimeMs)
    const isOfRun = edited.has(file) || translate(origins, file) !== undefined
    return isOfRun ? changedAt > finishedAt : changedAt >= run.time
  })
}
