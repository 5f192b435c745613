import { AutoAliasError } from '../../base/errors'
import { compareText } from '../../base/paths'
import { once } from '../../base/remember'
import { findMissingEntries } from '../../project/graph/entries'
import { isFoundForBuild } from '../../project/graph/graph'
import type { Graph } from '../../project/graph/graph'
import { formatNote, reportNote } from '../../project/graph/notes'
import type { Reported } from '../../project/graph/notes'
import type { Project } from '../../project/project'
import { surveyProject } from '../../project/survey'
import type { Survey } from '../../project/survey'
import { findMaybes } from './maybe'
import { isNeverListed } from './never-listed'

/** As `alias unused --json` prints it. */
export interface UnusedReport {
  unused: string[]
  maybe: { path: string; reason: string }[]
  /** What could not be read or parsed. */
  unread: Reported[]
  /** With `--verify`: the files that a build reads, and that would have been listed as unused. */
  missed?: string[]
}

export interface UnusedWishes {
  /** Builds the app, and gives the files that were read. */
  witness?(): Promise<string[]>
}

export async function findUnused(
  project: Project,
  { witness }: UnusedWishes = {},
): Promise<UnusedReport> {
  const survey = await surveyProject(project)
  const report = reportUnused(survey)
  return witness ? withWitness(survey.graph, report, await witness()) : report
}

/** People delete what this lists, so any doubt puts a file under `maybe`. */
function reportUnused(survey: Survey): UnusedReport {
  const { graph } = survey
  const [missing] = findMissingEntries(graph, survey.host)
  if (missing) {
    throw new AutoAliasError(
      `${formatNote(missing, graph.projectDir)} Until then, all that it leads to would seem unused.`,
    )
  }
  if (!hasEntry(survey)) {
    const { name, wording } = graph.build.dialect
    throw new AutoAliasError(
      `${name}'s entry was not found, so every file would seem unused. ${wording.entryAdvice}`,
    )
  }

  const used = findUsed(survey)
  const reasons = findMaybes(survey, used)
  const report: UnusedReport = {
    unused: [],
    maybe: [],
    unread: survey.mentions.unread().map(note => reportNote(note, graph.projectDir)),
  }
  for (const file of graph.files.under(graph.table.rootDir)) {
    if (used.has(file) || isNeverListed(graph, file)) continue
    const reason = reasons.get(file)
    if (reason) report.maybe.push({ path: graph.nameOf(file), reason })
    else report.unused.push(graph.nameOf(file))
  }
  report.unused.sort(compareText)
  report.maybe.sort((a, b) => compareText(a.path, b.path))
  return report
}

/** Whether nothing can reach a file, so that its text is no doubt. The search waits for the first file in question. */
export function testUnused(survey: Survey): (file: string) => boolean {
  const { graph, host } = survey
  const used = once(() => findUsed(survey))
  const unused = once(() => {
    const isKnown = hasEntry(survey) && findMissingEntries(graph, host).length === 0
    return new Set(isKnown ? reportUnused(survey).unused : [])
  })
  return file =>
    graph.files.isUnderRoot(file) && !used().has(file) && unused().has(graph.nameOf(file))
}

function findUsed({ graph, readers }: Survey): Set<string> {
  const entries = readers.all.flatMap(({ role, entries }) => (role === 'app' ? entries : []))
  return graph.reach(entries, request => request.kind !== 'folder' && isFoundForBuild(request))
}

function hasEntry({ graph, readers }: Survey): boolean {
  return (
    readers.all.some(({ engine, entries }) => engine === 'bundler' && entries.length > 0) ||
    graph.builds.some(({ places }) => places.writesEntry)
  )
}

/** What a build read is in use, whatever the graph says. */
function withWitness(graph: Graph, report: UnusedReport, read: string[]): UnusedReport {
  const names = new Set(read.map(file => graph.nameOf(graph.files.canonical(file))))
  return {
    ...report,
    unused: report.unused.filter(name => !names.has(name)),
    maybe: report.maybe.filter(({ path }) => !names.has(path)),
    missed: report.unused.filter(name => names.has(name)),
  }
}
