import { shortCommand } from '../../base/command-names'
import { AutoAliasError } from '../../base/errors'
import { applyChanges, WriteFailure } from '../apply'
import { holdSignals } from '../signals'
import type { Journal, Recorded } from './journal'
import { changesOf, recordRun } from './run'
import type { Writing } from './run'
import { takeBack } from './take-back'

/** Notes the run, and then writes it. It counts as killed until the caller finishes its entry. */
export function writeJournalled(journal: Journal, command: string, writing: Writing): Recorded {
  holdSignals()
  const run = recordRun(command, writing, journal.projectDir)
  const recorded = journal.begin(run)
  try {
    applyChanges(changesOf(writing), journal.projectDir, { runId: run.id })
  } catch (error) {
    if (!(error instanceof WriteFailure)) throw error
    if (error.remains.length === 0) {
      journal.drop(recorded.entry)
      throw error
    }
    try {
      // This takes our edit out of a file that was saved since, which a rollback cannot.
      takeBack(journal, recorded)
    } catch {
      throw new AutoAliasError(
        `${error.message} Fix that, and run "${shortCommand(journal.app, 'alias undo')}".`,
      )
    }
    throw new WriteFailure(error.reason, [])
  }
  return recorded
}
