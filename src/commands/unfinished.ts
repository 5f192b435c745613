import { AutoAliasError } from '../base/errors'
import { warn } from '../base/log'
import { Journal } from '../journal/journal'
import { findHolder } from '../journal/lock'
import { Obstacle, takeBack } from '../journal/take-back'

/** For a command that only reads. A run that is still going on is none of its business. */
export function describeKilledRun(projectDir: string): string | undefined {
  const journal = new Journal(projectDir)
  const entry = findHolder(journal.folder) ? undefined : journal.unfinished()
  return (
    entry &&
    `"${journal.read(entry).command}" did not finish, so its changes may be half made. ` +
      '"alias undo" takes it back, as does the next command that writes.'
  )
}

/** Whether there was one. */
export function takeBackKilledRun(journal: Journal): boolean {
  const entry = journal.unfinished()
  if (!entry) return false
  const run = journal.read(entry)
  try {
    const { remarks } = takeBack(journal, entry, run)
    console.log(`Took back "${run.command}", which did not finish.`)
    remarks.forEach(warn)
    return true
  } catch (error) {
    if (!(error instanceof Obstacle)) throw error
    throw new AutoAliasError(
      `"${run.command}" did not finish, and cannot be taken back: ${error.message} ` +
        `No file was changed. Mend that, and run the command again. ${journal.wayPast(entry)}`,
    )
  }
}
