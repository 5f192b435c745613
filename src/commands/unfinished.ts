import { programCommand, type App } from '../base/command-names'
import { warn } from '../base/log'
import type { Host } from '../project/host'
import { openJournal, type Journal } from '../write/journal/journal'
import { findHolder } from '../write/journal/lock'
import { explainingObstacle, revertRun } from '../write/journal/revert'
import { listBrokenAfterUndo } from './after-revert'
import { listChanges } from './write'

/**
 * Describes a killed run, for a command that only reads. A run that is still going on does not
 * count.
 */
export function describeKilledRun(app: App): string | undefined {
  const journal = openJournal(app)
  const problem = journal.problem()
  if (problem) warn(problem)
  const entry = findHolder(journal.folder) ? undefined : journal.unfinished()
  return (
    entry &&
    `"${journal.read(entry).run.command}" did not finish, so its changes may be incomplete. ` +
      `"${programCommand('undo')}" reverts it, as does the next command that writes.`
  )
}

/** Reverts a run that was killed. Returns whether there was one. */
export async function revertKilledRun(host: Host, journal: Journal): Promise<boolean> {
  const entry = journal.unfinished()
  if (!entry) return false
  const recorded = journal.read(entry)
  const { command } = recorded.run
  const opening = `"${command}" did not finish, and cannot be reverted`
  const { changes, remarks } = explainingObstacle(journal, recorded, opening, () =>
    revertRun(journal, recorded),
  )
  console.log(`Reverted "${command}", which did not finish.`)
  listChanges(changes, journal.app.projectDir, true)
  remarks.forEach(warn)
  await listBrokenAfterUndo(host, recorded.run)
  return true
}
