import { programCommand } from '../../base/command-names'
import { AutoAliasError } from '../../base/errors'
import type { FileChange } from '../../base/text-file'
import { applyChanges, WriteFailure } from '../apply'
import { linkedTempPathOf } from '../drafts'
import { holdSignals } from '../signals'
import type { Journal, RecordedRun } from './journal'
import { revertRun } from './revert'
import { changesOf, recordRun, type PendingWrite } from './run'

/**
 * Records a command's changes in the journal, and then writes them. The entry is marked as
 * interrupted until the caller finishes it.
 */
export function writeJournalled(
  journal: Journal,
  command: string,
  writing: PendingWrite,
): RecordedRun {
  holdSignals()
  const run = recordRun(command, writing, journal.top)
  const recorded = journal.begin(run)
  // Linked moves, such as a swap, need each other's paths, so each goes through a temporary one.
  const linked = new Set(run.moves.flatMap(({ from, isLinked }) => (isLinked ? from : [])))
  const withTempPath = (change: FileChange): FileChange =>
    change.movedFrom && linked.has(change.movedFrom)
      ? { ...change, tempPath: linkedTempPathOf(change.movedFrom, run.id) }
      : change
  try {
    applyChanges(changesOf(writing).map(withTempPath), journal.top, {
      runId: run.id,
      turn: journal.turnTo(run, 'new'),
    })
  } catch (error) {
    if (!(error instanceof WriteFailure)) throw error
    if (error.rollbackErrors.length === 0) {
      journal.drop(recorded)
      throw error
    }
    try {
      // Putting the old bytes back has failed. A revert can still remove our edit from a file that
      // was saved since.
      revertRun(journal, recorded)
    } catch {
      throw new AutoAliasError(`${error.message} Fix that, and run "${programCommand('undo')}".`)
    }
    throw new WriteFailure(error.reason, [])
  }
  return recorded
}
