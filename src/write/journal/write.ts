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
 * Records the run, and then writes it. The run counts as killed until the caller finishes its
 * entry.
 */
export function writeJournalled(
  journal: Journal,
  command: string,
  writing: PendingWrite,
): RecordedRun {
  holdSignals()
  const run = recordRun(command, writing, journal.top)
  const recorded = journal.begin(run)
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
      // Unlike a rollback, a revert can remove our edit from a file that was saved since.
      revertRun(journal, recorded)
    } catch {
      throw new AutoAliasError(`${error.message} Fix that, and run "${programCommand('undo')}".`)
    }
    throw new WriteFailure(error.reason, [])
  }
  return recorded
}
