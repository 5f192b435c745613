import path from 'node:path'
import { AutoAliasError } from '../../base/errors'
import { compareText } from '../../base/paths'
import { once } from '../../base/remember'
import { findMissingEntries } from '../../project/graph/entries'
import { formatNote, reportNote } from '../../project/graph/notes'
import type { Reported } from '../../project/graph/notes'
import type { Step } from '../../project/host'
import type { Project } from '../../project/project'
import type { Reading, Survey } from '../../project/survey'
import type { Uncommitted } from '../../project/version-control'
import { findUncommitted } from '../../project/version-control'
import { surveyCovered } from '../../project/workspace/covered'
import { stepsOfAll } from '../../project/workspace/steps'
import { isSpecOrStory } from '../../syntax/file-kinds'
import { findLive } from './find-live'
import { describeIdle } from './idle'
import type { IdleFile } from './idle'
import { findImported, findInUse } from './in-use'
import { startInquiry } from './inquiry'
import type { Inquiry } from './inquiry'
import { leadsFromElsewhere } from './leads'
import { testListable } from './listable'
import type { Live } from './live'
import { findMaybes } from './maybe'
import { findUnnamedPublic } from './public'

/** As `alias unused --json` prints it. */
export interface UnusedReport {
  unused: string[]
  idle: IdleFile[]
  maybe: { path: string; reason: string }[]
  /** The unused and idle files that version control could not bring back. They go only by name. */
  uncommitted: { path: string; reason: Uncommitted }[]
  /** What could not be read or parsed. */
  unread: Reported[]
  /** With `--verify`: the files that a build reads, and that would have been listed as unused. */
  missed?: string[]
}

export interface UnusedWishes {
  /** Runs the builds, and gives the files that were read. */
  witness?(builds: Step[]): Promise<string[]>
  /** Whether to look at the files that are served as they are. */
  public?: boolean
}

/** The report on one package, and what a deletion needs besides. */
export interface DeadCode {
  report: Omit<UnusedReport, 'uncommitted'>
  inquiry: Inquiry
  used: Set<string>
  live: Live
}

/** The same for all that the command covers. */
export interface AllDeadCode {
  report: UnusedReport
  reading: Reading
  packages: DeadCode[]
}

/** People delete what this lists, so any doubt puts a file under `maybe`. */
export async function findDeadCode(
  project: Project,
  wishes: UnusedWishes = {},
): Promise<AllDeadCode> {
  const { reading, isAll, surveys, unloaded } = await surveyCovered(project)
  const found: DeadCode[] = []
  const passedOver = [...unloaded]
  for (const survey of surveys) {
    const obstacle = describeMissingEntry(survey)
    const { graph, projectDir } = survey
    if (!obstacle) found.push(findInPackage(startInquiry(survey), wishes))
    else if (!isAll) throw new AutoAliasError(obstacle)
    else if (graph.files.underRoot().some(testListable(survey)))
      passedOver.push({
        file: path.join(projectDir, 'package.json'),
        line: 1,
        message: `The whole package: ${obstacle}`,
      })
  }

  const builds = await stepsOfAll(project, reading.siblings, host =>
    wishes.witness ? host.witnessBuilds() : [],
  )
  const read = await wishes.witness?.(builds)
  const packages = found.map(dead => (read ? { ...dead, report: withWitness(dead, read) } : dead))
  const reports = packages.map(({ report }) => report)
  const unread = [
    ...passedOver.map(note => reportNote(note, project.projectDir)),
    ...reports.flatMap(one => one.unread),
  ]
  const unused = reports.flatMap(one => one.unused).sort(compareText)
  const idle = reports.flatMap(one => one.idle)
  const listed = [...unused, ...idle.map(one => one.path)]
  const uncommitted = findUncommitted(
    project,
    listed.map(name => path.resolve(project.projectDir, name)),
  )
  const report: UnusedReport = {
    unused,
    idle,
    maybe: reports.flatMap(({ maybe }) => maybe),
    uncommitted: [...uncommitted].map(([file, reason]) => ({
      path: reading.graph.nameOf(file),
      reason,
    })),
    unread: [...new Map(unread.map(note => [JSON.stringify(note), note])).values()],
    ...(read && { missed: reports.flatMap(({ missed = [] }) => missed) }),
  }
  return { report, reading, packages }
}

export function findInPackage(inquiry: Inquiry, wishes: UnusedWishes = {}): DeadCode {
  const { graph, mentions, isListable } = inquiry
  const used = findInUse(inquiry, findImported(inquiry))
  // These take a search of the documents, which both steps may be spared.
  const fromElsewhere = once(() => leadsFromElsewhere(inquiry))
  const reasons = findMaybes(inquiry, used, fromElsewhere)
  const live = findLive(inquiry, used, reasons, fromElsewhere)
  const open = listOpen(inquiry, used)
  const doubted = [
    ...open.filter(file => reasons.has(file)).map(file => [file, reasons.get(file) as string]),
    ...[...live.reasons].filter(([file]) => used.has(file) && isListable(file)),
  ] as [file: string, reason: string][]
  const maybe = [
    // A spec is meant to be reached by its runner alone.
    ...doubted.flatMap(([file, reason]) =>
      isSpecOrStory(file) ? [] : { path: graph.nameOf(file), reason },
    ),
    ...(wishes.public ? findUnnamedPublic(inquiry) : []).map(file => ({
      path: graph.nameOf(file),
      reason: 'It is served as it is, and no text names it.',
    })),
  ]
  const report = {
    unused: open
      .filter(file => !reasons.has(file))
      .map(graph.nameOf)
      .sort(compareText),
    idle: [...describeIdle(inquiry, used, live).values()],
    maybe: maybe.sort((a, b) => compareText(a.path, b.path)),
    unread: mentions.unread().map(note => reportNote(note, graph.shownFrom)),
  }
  return { report, inquiry, used, live }
}

/** Without its entries, all of a package would seem unused. */
function describeMissingEntry(survey: Survey): string | undefined {
  const { graph } = survey
  const [missing] = findMissingEntries(graph, survey.host)
  if (missing)
    return `${formatNote(missing, graph.shownFrom)} Until then, all that it leads to would seem unused.`
  if (hasEntry(survey)) return undefined
  const { name, wording } = graph.build.dialect
  return graph.build.isPlain
    ? 'No other package imports this one, and package.json names none of its sources, so every file would seem unused.'
    : `${name}'s entry was not found, so every file would seem unused. ${wording.entryAdvice}`
}

/** Whether nothing can reach a file, so that its text is no doubt. The search waits for the first file in question. */
export function testUnused(survey: Survey): (file: string) => boolean {
  const { graph } = survey
  const imported = once(() => findImported(survey))
  const unused = once(() => {
    if (describeMissingEntry(survey)) return new Set()
    const inquiry = startInquiry(survey)
    const reasons = findMaybes(inquiry, imported(), () => leadsFromElsewhere(inquiry))
    return new Set(listOpen(inquiry, imported()).filter(file => !reasons.has(file)))
  })
  return file => graph.files.isUnderRoot(file) && !imported().has(file) && unused().has(file)
}

function listOpen({ graph, isListable }: Inquiry, used: Set<string>): string[] {
  return graph.files.underRoot().filter(file => !used.has(file) && isListable(file))
}

function hasEntry({ graph, readers }: Survey): boolean {
  // A script or a test says too little: a framework that we do not know may load the rest.
  if (graph.build.isPlain)
    return readers.all.some(
      ({ isSibling, isOfExports, entries }) =>
        (isSibling || isOfExports) && entries.some(file => graph.files.isUnderRoot(file)),
    )
  return (
    readers.all.some(({ engine, entries }) => engine === 'bundler' && entries.length > 0) ||
    graph.builds.some(({ paths }) => paths.writesEntry)
  )
}

/** What a build read is in use, whatever the graph says. */
function withWitness(
  { report, used, inquiry: { graph } }: DeadCode,
  read: string[],
): DeadCode['report'] {
  // A build reads an imported file whether or not anything has a use for it.
  const isImported = (name: string): boolean => used.has(path.resolve(graph.shownFrom, name))
  const names = new Set(read.map(file => graph.nameOf(graph.files.canonical(file))))
  return {
    ...report,
    unused: report.unused.filter(name => !names.has(name)),
    maybe: report.maybe.filter(one => !names.has(one.path) || isImported(one.path)),
    missed: report.unused.filter(name => names.has(name)),
  }
}
