import type { App } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import { warn } from '../base/log'
import { isFolder, relativePath } from '../base/paths'
import type { ProjectEnv } from '../base/shell'
import type { Host } from '../project/host'
import { openJournal, type Journal, type RecordedRun } from '../write/journal/journal'
import { findHolder, runsUnderHolder } from '../write/journal/lock'
import { planReversal } from '../write/journal/reversal'
import { explainingObstacle, revertRun } from '../write/journal/revert'
import type { Flags } from './command'
import type { UNDO_FLAGS } from './flags'
import { acquireLock } from './with-lock'
import { listChanges, showChanges } from './write'
import { wasWrittenSince } from './written-since'

/** The host is opened last: until the run is reverted, its config may not load. */
export async function runUndo(
  app: App & ProjectEnv,
  flags: Flags<typeof UNDO_FLAGS>,
  openHost: () => Promise<Host>,
): Promise<void> {
  const { projectDir } = app
  const journal = openJournal(app, true)
  const isDryRun = Boolean(flags['dry-run'])
  const problem = journal.problem()
  if (problem) throw new AutoAliasError(`${problem}. Undo as the user who made the change.`)
  const cannotWait = isDryRun ? findHolder(journal.folder) : runsUnderHolder(journal.folder)
  if (cannotWait) throw new AutoAliasError('Another command is writing. Undo once it has finished.')

  const lock =
    isDryRun || !isFolder(journal.folder) ? undefined : await acquireLock(journal, app.shell)
  try {
    const recorded = readLatest(journal)
    const { run } = recorded
    const needsCheck = !isDryRun && wasWrittenSince(journal, recorded)
    const { changes, remarks, needsSync } = explainingObstacle(
      journal,
      recorded,
      `Cannot undo "${run.command}"`,
      () => (isDryRun ? planReversal(journal, recorded) : revertRun(journal, recorded)),
    )
    if (isDryRun) showChanges(changes, projectDir)
    else if (needsSync || needsCheck)
      await (
        await import('./after-undo')
      ).syncAndReport(app, openHost, run, changes, Boolean(flags.verbose))
    else listChanges(changes, projectDir, flags.verbose)
    remarks.forEach(warn)
    console.log(`${isDryRun ? 'Would undo' : 'Undid'} ${describe(recorded)}.`)
  } finally {
    lock?.end()
  }
}

function readLatest(journal: Journal): RecordedRun {
  const entry = journal.latest()
  if (entry) return journal.read(entry)
  throw new AutoAliasError(
    `Nothing to undo: the undo history in ${relativePath(journal.app.projectDir, journal.folder)} is empty. ` +
      'It is lost when node_modules or its cache is removed.',
  )
}

function describe({ entry: { isFinished }, run: { command, time } }: RecordedRun): string {
  // The Swedish locale gives the local time in the order of ISO 8601.
  const when = new Date(time).toLocaleString('sv-SE').slice(0, 16)
  return `"${command}", run at ${when}${isFinished ? '' : ', which did not finish'}`
}
