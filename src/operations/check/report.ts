import path from 'node:path'
import { mapConcurrent } from '../../base/map-concurrent'
import { isFile } from '../../base/paths'
import { addTo } from '../../base/records'
import { countOf } from '../../base/wording'
import type { Analysis } from '../../project/analysis'
import { findMissingEntries } from '../../project/graph/entries'
import type { Graph } from '../../project/graph/graph'
import { compareNotes, formatNote, type Note } from '../../project/graph/notes'
import type { Request } from '../../project/graph/request'
import {
  noteBrokenManifests,
  noteOpaqueParts,
  noteParseError,
  noteUnlistedTests,
  noteUnknownModes,
} from '../../project/graph/unread'
import { needsPlugin } from '../../project/lookup/address'
import type { Project } from '../../project/project'
import { asWritten } from '../../project/prove'
import type { Objection } from '../../project/reader'
import { analyzeCovered } from '../../project/workspace/covered'
import { isWrittenByPlugin } from '../../syntax/find/in-file'
import { isInUsualScope } from '../usual-scope'
import { checkEditorFiles } from './editor-files'
import { findBrokenImports } from './imports'

export interface Finding extends Note {
  /** The line as the command prints it. */
  text: string
}

export interface CheckReport {
  fileCount: number
  problems: Finding[]
  /** Findings that break nothing today. */
  warnings: Finding[]
  /** Whether a request names a path where there is no file, as after a move by hand. */
  hasMissingFiles: boolean
}

const NOT_CHECKED = 'Not checked: '

export async function checkProject(project: Project): Promise<CheckReport> {
  const { analyses, isAll, unloaded: notes, parsed } = await analyzeCovered(project)
  const reports = await mapConcurrent(analyses, 1, checkPackage)
  const unloaded = toFindings(parsed.graph, notes, NOT_CHECKED)
  // Each app that compiles a package's file reports it, so repeats are dropped.
  const distinct = (all: Finding[]): Finding[] => [
    ...new Map(all.map(one => [one.text, one])).values(),
  ]
  const problems = distinct([...(isAll ? unloaded : []), ...reports.flatMap(one => one.problems)])
  const warnings = distinct([...(isAll ? [] : unloaded), ...reports.flatMap(one => one.warnings)])
  return {
    fileCount: reports.reduce((sum, { fileCount }) => sum + fileCount, 0),
    problems,
    warnings,
    hasMissingFiles: reports.some(({ hasMissingFiles }) => hasMissingFiles),
  }
}

async function checkPackage(analysis: Analysis): Promise<CheckReport> {
  const { graph, readers, host, build, tools, projectDir } = analysis
  const isBuilt = (file: string): boolean =>
    readers.all.some(({ isBundle, reached }) => isBundle && reached.has(file))
  const isCovered = (file: string): boolean =>
    isInUsualScope(graph, file) ||
    isBuilt(file) ||
    (graph.files.has(file) && readers.loading(file).some(({ role }) => role !== 'guess'))
  const sources = [...graph.sources.values()].filter(
    ({ path: file, text }) => isCovered(file) && !isWrittenByPlugin(file, text),
  )
  const requests = sources.flatMap(source => source.requests)
  const broken = await findBrokenImports(analysis, requests)
  const unfollowed = findUnfollowed(
    analysis,
    requests.filter(({ file }) => graph.files.isOwn(file)),
  )
  const editor = checkEditorFiles(analysis)
  const advice = tools.flatMap(tool => tool.advise?.(host, build) ?? [])

  // A file or a mode of the build that was not read may hide any broken import.
  const unread = [
    ...sources.flatMap(source =>
      noteParseError(graph, source).map(note => ({ ...note, mayReachAnyFile: isBuilt(note.file) })),
    ),
    ...noteUnknownModes(graph, host.configFile),
    ...noteBrokenManifests(graph),
    ...[
      ...noteOpaqueParts(graph, host.configFile),
      ...noteUnlistedTests(graph, analysis.toolReports),
    ].map(note => ({ ...note, mayReachAnyFile: false })),
  ]
  // Messages about the setup name the package's own files and commands.
  const ofSetUp = (message: string): Finding => ({
    file: isFile(host.configFile) ? host.configFile : path.join(projectDir, 'package.json'),
    line: 1,
    message,
    text: projectDir === graph.shownFrom ? message : `In ${graph.nameOf(projectDir)}: ${message}`,
  })
  return {
    fileCount: sources.filter(({ path: file }) => graph.files.isOwn(file)).length,
    problems: [
      ...editor.problems.map(ofSetUp),
      ...toFindings(
        graph,
        unread.filter(({ mayReachAnyFile }) => mayReachAnyFile),
        NOT_CHECKED,
      ),
      ...toFindings(graph, [
        ...broken.problems,
        ...findMissingEntries(graph, host),
        ...unfollowed.problems,
      ]),
    ],
    warnings: [
      ...toFindings(
        graph,
        unread.filter(({ mayReachAnyFile }) => !mayReachAnyFile),
        NOT_CHECKED,
      ),
      ...toFindings(graph, broken.warnings, 'Does not break the build: '),
      ...toFindings(graph, unfollowed.warnings),
      ...[...advice, ...editor.warnings].map(ofSetUp),
    ],
    hasMissingFiles: broken.hasMissingFiles,
  }
}

function toFindings(graph: Graph, notes: Note[], opening = ''): Finding[] {
  return [...notes].sort(compareNotes).map(note => ({
    ...note,
    message: opening + note.message,
    text: opening + formatNote(note, graph.shownFrom),
  }))
}

/** Finds our aliases that the bundler resolves, but some other tool does not. */
function findUnfollowed(
  { graph, readers }: Analysis,
  requests: Request[],
): { problems: Note[]; warnings: Note[] } {
  const failsCheck = ({ isGuess, passesCheck }: Objection): boolean => !isGuess && !passesCheck
  const problems: Note[] = []
  const guesses = new Map<string, Request[]>()
  for (const request of requests.filter(({ target, address }) => target && needsPlugin(address))) {
    const objections = readers.objectionsTo(asWritten(graph, request))
    const objection = objections.find(failsCheck) ?? objections[0]
    if (!objection) continue
    const message = [objection.reason, objection.cure].filter(Boolean).join(' ')
    if (!failsCheck(objection)) addTo(guesses, message, request)
    else problems.push(graph.noteAt(request, `'${request.text}' cannot be followed. ${message}`))
  }
  // Each tool that may not follow the aliases in use is named once.
  const warnings = [...guesses].map(([message, group]) =>
    graph.noteAt(
      group[0] as Request,
      `${countOf(group.length, 'alias', 'aliases')} from here on may not be followed. ${message}`,
    ),
  )
  return { problems, warnings }
}
