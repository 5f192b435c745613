import { AutoAliasError, messageOf } from '../base/errors'
import { warn } from '../base/log'
import { relativePath, statOf } from '../base/paths'
import type { Host } from '../host/types'
import { findBroken } from '../imports/rewrite/left-over'
import { Journal } from '../journal/journal'
import type { Entry } from '../journal/journal'
import type { Run } from '../journal/run'
import { Obstacle, planTakeBack, takeBack } from '../journal/take-back'
import { loadContext } from './context'
import { parseFlags } from './flags'
import { printNotes } from './left-alone'
import { withTurn } from './locked'
import { resync } from './resync'
import { loadReading } from './survey'
import { listChanges, showChanges } from './write'

/** The host is opened last: until the run is taken back, its config may not load. */
export async function runUndo(
  projectDir: string,
  rawArgs: string[],
  openHost: () => Promise<Host>,
): Promise<void> {
  const { flags } = parseFlags(rawArgs, { 'dry-run': 'switch' }, 0)
  const journal = new Journal(projectDir)
  if (flags['dry-run']) {
    const { entry, run } = readLatest(journal)
    const { changes, remarks } = explained(journal, entry, run, () => planTakeBack(run, projectDir))
    showChanges(changes, projectDir)
    remarks.forEach(warn)
    return console.log(`Would undo ${describe(entry, run)}.`)
  }

  await withTurn(projectDir, async () => {
    const { entry, run } = readLatest(journal)
    const { changes, remarks } = explained(journal, entry, run, () => takeBack(journal, entry, run))
    listChanges(changes, projectDir)
    remarks.forEach(warn)
    try {
      await lookAfter(await openHost(), run)
    } catch (error) {
      warn(`The editor's files and the imports were not checked afterwards: ${messageOf(error)}`)
    }
    console.log(`Undid ${describe(entry, run)}.`)
  })
}

function readLatest(journal: Journal): { entry: Entry; run: Run } {
  const entry = journal.latest()
  if (entry) return { entry, run: journal.read(entry) }
  throw new AutoAliasError(
    `Nothing to undo: the journal in ${relativePath(journal.projectDir, journal.folder)} holds ` +
      'no run. It is lost when node_modules or its cache is removed.',
  )
}

function explained<T>(journal: Journal, entry: Entry, run: Run, action: () => T): T {
  try {
    return action()
  } catch (error) {
    if (!(error instanceof Obstacle)) throw error
    throw new AutoAliasError(
      `Cannot undo "${run.command}": ${error.message} No file was changed. ` +
        `Mend that, and undo again. ${journal.wayPast(entry)}`,
    )
  }
}

/** Syncs, and lists the imports that were written since and lead to what is now gone. */
async function lookAfter(host: Host, run: Run): Promise<void> {
  const context = loadContext(host)
  listChanges(resync(context.table), host.projectDir)
  const vacatesPlaces = run.moves.length > 0 || run.edits.some(({ before }) => !before)
  if (!vacatesPlaces) return
  const { graph } = await loadReading(context)
  const changedSince = [...graph.sources.values()].filter(
    ({ path }) => (statOf(path)?.mtimeMs ?? 0) >= run.time,
  )
  printNotes(graph, 'To change by hand', findBroken(graph, changedSince))
}

function describe({ isFinished }: Entry, { command, time }: Run): string {
  // The Swedish way is the local time in the order of ISO 8601.
  const when = new Date(time).toLocaleString('sv-SE').slice(0, 16)
  return `"${command}" of ${when}${isFinished ? '' : ', which did not finish'}`
}
