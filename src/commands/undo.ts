import { AutoAliasError, messageOf } from '../base/errors'
import { warn } from '../base/log'
import { isFolder, relativePath, statOf } from '../base/paths'
import type { Host } from '../host/types'
import { findBroken } from '../imports/rewrite/left-over'
import { Journal } from '../journal/journal'
import type { Recorded } from '../journal/journal'
import { findHolder, runsUnderHolder } from '../journal/lock'
import { planReversal } from '../journal/reversal'
import type { RunRecord } from '../journal/run'
import { explainingObstacle, takeBack } from '../journal/take-back'
import { loadContext } from './context'
import { parseFlags } from './flags'
import { printNotes } from './left-alone'
import { resync } from './resync'
import { loadReading } from './survey'
import { takeTurn } from './turn'
import { listChanges, showChanges } from './write'

/** The host is opened last: until the run is taken back, its config may not load. */
export async function runUndo(
  projectDir: string,
  rawArgs: string[],
  openHost: () => Promise<Host>,
): Promise<void> {
  const { flags } = parseFlags(rawArgs, { 'dry-run': 'switch' }, 0)
  const journal = new Journal(projectDir)
  const isDryRun = Boolean(flags['dry-run'])
  const fault = journal.fault()
  if (fault) throw new AutoAliasError(`${fault}. Undo as the user who made the change.`)
  const cannotWait = isDryRun ? findHolder(journal.folder) : runsUnderHolder(journal.folder)
  if (cannotWait) throw new AutoAliasError('Another command is writing. Undo once it has finished.')

  const turn = isDryRun || !isFolder(journal.folder) ? undefined : await takeTurn(journal)
  try {
    const recorded = readLatest(journal)
    const { entry, run } = recorded
    const { changes, remarks } = explainingObstacle(
      journal,
      entry,
      `Cannot undo "${run.command}"`,
      () => (isDryRun ? planReversal(run, projectDir) : takeBack(journal, recorded)),
    )
    if (isDryRun) showChanges(changes, projectDir)
    else listChanges(changes, projectDir)
    remarks.forEach(warn)
    if (!isDryRun) await syncAndListBroken(openHost, run).catch(warnOfUnchecked)
    console.log(`${isDryRun ? 'Would undo' : 'Undid'} ${describe(recorded)}.`)
  } finally {
    turn?.end()
  }
}

function readLatest(journal: Journal): Recorded {
  const entry = journal.latest()
  if (entry) return journal.read(entry)
  throw new AutoAliasError(
    `Nothing to undo: the journal in ${relativePath(journal.projectDir, journal.folder)} holds ` +
      'no run. It is lost when node_modules or its cache is removed.',
  )
}

function warnOfUnchecked(error: unknown): void {
  warn(`The editor's files and the imports were not checked afterwards: ${messageOf(error)}`)
}

/** An import that was written since may lead to what is now gone. */
async function syncAndListBroken(openHost: () => Promise<Host>, run: RunRecord): Promise<void> {
  const context = loadContext(await openHost())
  listChanges(resync(context.table), context.projectDir)
  const vacatesPlaces = run.moves.length > 0 || run.edits.some(({ before }) => !before)
  if (!vacatesPlaces) return
  const { graph } = await loadReading(context)
  const changedSince = [...graph.sources.values()].filter(
    ({ path }) => (statOf(path)?.mtimeMs ?? 0) >= run.time,
  )
  printNotes(graph, 'To change by hand', findBroken(graph, changedSince))
}

function describe({ entry: { isFinished }, run: { command, time } }: Recorded): string {
  // The Swedish way is the local time in the order of ISO 8601.
  const when = new Date(time).toLocaleString('sv-SE').slice(0, 16)
  return `"${command}" of ${when}${isFinished ? '' : ', which did not finish'}`
}
