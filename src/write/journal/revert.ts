import { AutoAliasError } from '../../base/errors'
import { applyChanges, removeEmpty, WriteFailure } from '../apply'
import type { Journal, RecordedRun } from './journal'
import { recoverAfterKill } from './recover'
import { Obstacle, planReversal, type Reversal } from './reversal'

/** Reverts a run. This one function serves `undo`, `--verify` and the recovery after a kill. */
export function revertRun(journal: Journal, { entry, run }: RecordedRun): Reversal {
  if (!entry.isFinished) recoverAfterKill(journal, run)
  const reversal = planReversal(journal, { entry, run })
  const reopened = journal.reopen(entry)
  try {
    const options = {
      runId: run.id,
      attributes: run.attributes,
      keepsFolders: true,
      turn: journal.turnTo(run, 'old'),
    }
    applyChanges(reversal.changes, journal.top, options)
  } catch (error) {
    if (!(error instanceof WriteFailure) || error.rollbackErrors.length > 0) throw error
    if (entry.isFinished) journal.finish({ entry: reopened, run })
    throw new Obstacle(error.reason)
  }
  removeEmpty(run.madeFolders)
  journal.drop({ entry: reopened, run })
  return reversal
}

/**
 * Runs an action, and turns an `Obstacle` into a full error message. `opening` says what cannot be
 * done.
 */
export function explainingObstacle<T>(
  journal: Journal,
  { entry, run }: RecordedRun,
  opening: string,
  action: () => T,
): T {
  try {
    return action()
  } catch (error) {
    if (!(error instanceof Obstacle)) throw error
    throw new AutoAliasError(
      `${opening}: ${error.message} No file was changed. ` +
        `Fix that, and run the command again. ${journal.adviceToSkip(entry, run)}`,
    )
  }
}
