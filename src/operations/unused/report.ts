import path from 'node:path'
import { AutoAliasError } from '../../base/errors'
import { once } from '../../base/memoize'
import { compareText } from '../../base/paths'
import { inPhase } from '../../base/phases'
import type { Analysis, ParsedProject } from '../../project/analysis'
import { findMissingEntries } from '../../project/graph/entries'
import { formatNote, reportNote, type JsonNote } from '../../project/graph/notes'
import type { Step } from '../../project/host'
import type { Project } from '../../project/project'
import { findUncommitted, type Uncommitted } from '../../project/version-control'
import { analyzeCovered } from '../../project/workspace/covered'
import { stepsOfAll } from '../../project/workspace/steps'
import { isSpecOrStory } from '../../syntax/file-kinds'
import { createDeadCodeContext, type DeadCodeContext } from './context'
import { findLive } from './find-live'
import { describeIdle, type IdleFile } from './idle'
import { findImported, findInUse } from './in-use'
import { testListable } from './listable'
import type { LiveSet } from './live'
import { findMaybes } from './maybe'
import { usesFromElsewhere } from './possible-uses'
import { findUnnamedPublic } from './public'

/** The report as `alias unused --json` prints it. */
export interface UnusedReport {
  unused: string[]
  idle: IdleFile[]
  maybe: { path: string; reason: string }[]
  /**
   * The unused and idle files that version control could not restore. They are deleted only by
   * name.
   */
  uncommitted: { path: string; reason: Uncommitted }[]
  /** What could not be read or parsed. */
  unread: JsonNote[]
  /** With `--verify`: the files that a build reads, and that would have been listed as unused. */
  missed?: string[]
}

export interface UnusedOptions {
  /** Runs the builds, and returns the files that they read. */
  readByBuild?(builds: Step[]): Promise<string[]>
  /** Whether to check the files of the public folder too. */
  public?: boolean
}

/** The report on one package, with what a deletion needs besides. */
export interface DeadCode {
  report: Omit<UnusedReport, 'uncommitted'>
  context: DeadCodeContext
  used: Set<string>
  live: LiveSet
}

/** The dead code of every package that the command covers. */
export interface AllDeadCode {
  report: UnusedReport
  parsed: ParsedProject
  packages: DeadCode[]
}

/** Finds the dead code. People delete what this lists, so any doubt puts a file under `maybe`. */
export async function findDeadCode(
  project: Project,
  options: UnusedOptions = {},
): Promise<AllDeadCode> {
  const { parsed, isAll, analyses, unloaded } = await analyzeCovered(project)
  const found: DeadCode[] = []
  const skipped = [...unloaded]
  for (const analysis of analyses) {
    const obstacle = describeMissingEntry(analysis)
    const { graph, projectDir } = analysis
    if (!obstacle)
      found.push(
        await inPhase({ name: 'finding dead code', folder: projectDir }, () =>
          findInPackage(createDeadCodeContext(analysis), options),
        ),
      )
    else if (!isAll) throw new AutoAliasError(obstacle)
    else if (graph.files.underRoot().some(testListable(analysis)))
      skipped.push({
        file: path.join(projectDir, 'package.json'),
        line: 1,
        message: `The whole package: ${obstacle}`,
      })
  }

  const builds = await stepsOfAll(project, parsed.siblings, host =>
    options.readByBuild ? host.recordingBuilds() : [],
  )
  const read = await options.readByBuild?.(builds)
  const packages = found.map(dead => (read ? { ...dead, report: withWitness(dead, read) } : dead))
  const reports = packages.map(({ report }) => report)
  const unread = [
    ...skipped.map(note => reportNote(note, project.projectDir)),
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
      path: parsed.graph.nameOf(file),
      reason,
    })),
    unread: [...new Map(unread.map(note => [JSON.stringify(note), note])).values()],
    ...(read && { missed: reports.flatMap(({ missed = [] }) => missed) }),
  }
  return { report, parsed, packages }
}

export function findInPackage(context: DeadCodeContext, options: UnusedOptions = {}): DeadCode {
  const { graph, mentions, isListable } = context
  const used = findInUse(context, findImported(context))
  // Searching the documents is slow, and both steps below may be able to skip it.
  const fromElsewhere = once(() => usesFromElsewhere(context))
  const reasons = findMaybes(context, used, fromElsewhere)
  const live = findLive(context, used, reasons, fromElsewhere)
  const open = listOpen(context, used)
  const doubted = [
    ...open.filter(file => reasons.has(file)).map(file => [file, reasons.get(file) as string]),
    ...[...live.reasons].filter(([file]) => used.has(file) && isListable(file)),
  ] as [file: string, reason: string][]
  const maybe = [
    // A spec is meant to be reached only by its runner.
    ...doubted.flatMap(([file, reason]) =>
      isSpecOrStory(file) ? [] : { path: graph.nameOf(file), reason },
    ),
    ...(options.public ? findUnnamedPublic(context) : []).map(file => ({
      path: graph.nameOf(file),
      reason: 'It is served as it is, and nothing mentions it.',
    })),
  ]
  const report = {
    unused: open
      .filter(file => !reasons.has(file))
      .map(graph.nameOf)
      .sort(compareText),
    idle: [...describeIdle(context, used, live).values()],
    maybe: maybe.sort((a, b) => compareText(a.path, b.path)),
    unread: mentions.unread().map(note => reportNote(note, graph.shownFrom)),
  }
  return { report, context, used, live }
}

/** Explains a missing entry. Without its entries, all of a package would seem unused. */
function describeMissingEntry(analysis: Analysis): string | undefined {
  const { graph } = analysis
  const [missing] = findMissingEntries(graph, analysis.host)
  if (missing)
    return `${formatNote(missing, graph.shownFrom)} Until then, all that it imports would seem unused.`
  if (hasEntry(analysis)) return undefined
  const { name, wording } = graph.build.dialect
  return graph.build.isPlain
    ? 'No other package imports this one, and package.json names none of its sources, so every file would seem unused.'
    : `${name}'s entry was not found, so every file would seem unused. ${wording.entryAdvice}`
}

/**
 * Gives a test of whether nothing can reach a file, so that its text is not a doubt. The search
 * runs only when first needed.
 */
export function testUnused(analysis: Analysis): (file: string) => boolean {
  const { graph } = analysis
  const imported = once(() => findImported(analysis))
  const unused = once(() => {
    if (describeMissingEntry(analysis)) return new Set()
    const context = createDeadCodeContext(analysis)
    const reasons = findMaybes(context, imported(), () => usesFromElsewhere(context))
    return new Set(listOpen(context, imported()).filter(file => !reasons.has(file)))
  })
  return file => graph.files.isUnderRoot(file) && !imported().has(file) && unused().has(file)
}

function listOpen({ graph, isListable }: DeadCodeContext, used: Set<string>): string[] {
  return graph.files.underRoot().filter(file => !used.has(file) && isListable(file))
}

function hasEntry({ graph, readers }: Analysis): boolean {
  // A script or a test is not enough of an entry: a framework that we do not know may load the
  // rest.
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

/** A file that a build has read is in use, whatever the graph says. */
function withWitness(
  { report, used, context: { graph } }: DeadCode,
  read: string[],
): DeadCode['report'] {
  // A build reads an imported file whether or not anything uses the import.
  const isImported = (name: string): boolean => used.has(path.resolve(graph.shownFrom, name))
  const names = new Set(read.map(file => graph.nameOf(graph.files.canonical(file))))
  return {
    ...report,
    unused: report.unused.filter(name => !names.has(name)),
    maybe: report.maybe.filter(one => !names.has(one.path) || isImported(one.path)),
    missed: report.unused.filter(name => names.has(name)),
  }
}
