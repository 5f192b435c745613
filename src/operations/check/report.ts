import path from 'node:path'
import { shortCommand } from '../../base/command-names'
import { AutoAliasError } from '../../base/errors'
import { entriesOf, isInside } from '../../base/paths'
import { addTo } from '../../base/records'
import { escapeRegExp } from '../../base/regexp'
import { countOf } from '../../base/wording'
import { describeStale, wantsEditorFiles } from '../../editor-files/background'
import { GENERATED_FILE } from '../../editor-files/generated-file'
import { planSync } from '../../editor-files/plan'
import { findMissingEntries } from '../../project/graph/entries'
import type { Graph } from '../../project/graph/graph'
import { compareNotes, formatNote } from '../../project/graph/notes'
import type { Note } from '../../project/graph/notes'
import type { Request } from '../../project/graph/request'
import { noteFault, noteOpaqueParts, noteUnasked, noteUnknownModes } from '../../project/graph/unread'
import { explainUnresolved, noteUnresolved } from '../../project/graph/unresolved'
import { needsPlugin } from '../../project/lookup/address'
import type { Project } from '../../project/project'
import { asWritten } from '../../project/prove'
import type { Objection } from '../../project/reader'
import type { Survey } from '../../project/survey'
import { surveyCovered } from '../../project/workspace/covered'
import { mayDefineAliases } from '../../syntax/file-kinds'
import { isDeclarationFile, isWrittenByPlugin } from '../../syntax/find/in-file'
import { isInUsualScope } from '../usual-scope'

export interface CheckReport {
  fileCount: number
  problems: string[]
  /** What breaks nothing today, or could not be checked. */
  warnings: string[]
  /** Whether a request names a path where there is no file, as after a move by hand. */
  hasMissingFiles: boolean
}

export async function checkProject(project: Project): Promise<CheckReport> {
  const { surveys, unloaded: notes } = await surveyCovered(project)
  const reports = surveys.map(checkPackage)
  const unloaded = notes.map(note => `Not checked: ${formatNote(note, project.projectDir)}`)
  return {
    fileCount: reports.reduce((sum, { fileCount }) => sum + fileCount, 0),
    problems: reports.flatMap(({ problems }) => problems),
    warnings: [...unloaded, ...reports.flatMap(({ warnings }) => warnings)],
    hasMissingFiles: reports.some(({ hasMissingFiles }) => hasMissingFiles),
  }
}

function checkPackage(survey: Survey): CheckReport {
  const { host, build, tools, graph, projectDir } = survey
  const report = checkRequests(survey)
  const advice = tools.flatMap(tool => tool.advise?.(host, build) ?? [])
  const editor = checkEditorFiles(survey)
  // These name the package's own files and commands.
  const placed = (message: string): string =>
    projectDir === graph.shownFrom ? message : `In ${graph.nameOf(projectDir)}: ${message}`
  return {
    ...report,
    problems: [...editor.problems.map(placed), ...report.problems],
    warnings: [...report.warnings, ...[...advice, ...editor.warnings].map(placed)],
  }
}

function checkEditorFiles({
  table,
  host,
  build,
}: Project): Pick<CheckReport, 'problems' | 'warnings'> {
  if (!build.hasPlugin || !wantsEditorFiles(table)) return { problems: [], warnings: [] }
  try {
    const { stale, disagreements, hasMisleadingMap } = planSync(table, { create: true })
    if (stale.length > 0)
      return { problems: [describeStale(stale, host), ...disagreements], warnings: [] }
    const onMap = `${GENERATED_FILE}.map is out of step, so a click on an alias may go astray. Run "${shortCommand(host, 'alias sync')}", and commit both files.`
    return { problems: disagreements, warnings: hasMisleadingMap ? [onMap] : [] }
  } catch (error) {
    if (error instanceof AutoAliasError) return { problems: [error.message], warnings: [] }
    throw error
  }
}

function checkRequests(survey: Survey): CheckReport {
  const { graph, readers } = survey
  const isCovered = (file: string): boolean =>
    isInUsualScope(graph, file) ||
    (graph.files.has(file) && readers.loading(file).some(({ role }) => role !== 'guess'))
  const sources = [...graph.sources.values()].filter(
    ({ path: file, text }) => isCovered(file) && !isWrittenByPlugin(file, text),
  )
  const requests = sources.flatMap(source => source.requests)

  const unresolved = requests.filter(
    request =>
      !request.target && request.syntax !== 'declaration' && explainUnresolved(graph, request),
  )
  const note = (group: Request[]): Note[] =>
    noteUnresolved(graph, group, ({ text }) => `Cannot resolve '${text}'.`)
  const isAliasedElsewhere = otherAliasTest(graph)
  const breaks = (request: Request): boolean =>
    !isAliasedElsewhere(request) && breaksSomething(survey, request)
  const problems = note(unresolved.filter(breaks))
  const warnings = note(unresolved.filter(request => !breaks(request)))

  problems.push(...findMissingEntries(graph, survey.host))
  for (const request of requests.filter(other => failsInBundler(survey, other))) {
    const message = `Cannot resolve '${request.text}'. ${request.lookups[0]?.finder.name} finds it, but the build does not.`
    problems.push(graph.noteAt(request, message))
  }

  const guesses = new Map<string, Request[]>()
  for (const request of requests.filter(({ target, address }) => target && needsPlugin(address))) {
    const objections = readers.objectionsTo(asWritten(graph, request))
    const objection = objections.find(failsCheck) ?? objections[0]
    if (!objection) continue
    const message = [objection.reason, objection.cure].filter(Boolean).join(' ')
    if (!failsCheck(objection)) addTo(guesses, message, request)
    else problems.push(graph.noteAt(request, `'${request.text}' cannot be followed. ${message}`))
  }
  const unread = [
    ...sources.flatMap(source => noteFault(graph, source)),
    ...noteUnknownModes(graph, survey.host.configFile),
    ...noteOpaqueParts(graph, survey.host.configFile),
    ...noteUnasked(graph, survey.answers),
  ]
  // Each tool that may not follow the aliases in use is named once.
  const guessed = [...guesses].map(([message, group]) =>
    graph.noteAt(
      group[0] as Request,
      `${countOf(group.length, 'alias', 'aliases')} from here on may not be followed. ${message}`,
    ),
  )
  const format = (notes: Note[], opening = ''): string[] =>
    notes.map(one => opening + formatNote(one, graph.shownFrom))
  return {
    fileCount: sources.length,
    problems: format(problems.sort(compareNotes)),
    warnings: [
      ...format(unread, 'Not checked: '),
      ...format(warnings.sort(compareNotes), 'Breaks nothing yet: '),
      ...format(guessed),
    ],
    hasMissingFiles: unresolved.some(
      ({ address }) => address.form !== 'bare' || address.resource.includes(':'),
    ),
  }
}

function failsCheck({ isGuess, sparesCheck }: Objection): boolean {
  return !isGuess && !sparesCheck
}

/** What only a type checker or a test runner finds, in a file that is bundled. */
function failsInBundler({ readers }: Survey, request: Request): boolean {
  const { lookups, file, isOptional, language = '', names = [], feeds, syntax } = request
  if (lookups.length === 0 || isOptional || lookups.some(({ finder }) => finder.role === 'bundler'))
    return false
  // An import of types is gone before the bundler sees the file.
  const mayBeErased =
    (language.includes('ts') && (names.length > 0 || feeds !== undefined)) ||
    isDeclarationFile(request.target ?? '')
  if (
    syntax === 'mock' ||
    isDeclarationFile(file) ||
    (mayBeErased && lookups.some(({ finder }) => finder.role === 'types'))
  )
    return false
  return readers.loading(file).some(({ engine }) => engine === 'bundler')
}

function otherAliasTest(graph: Graph): (request: Request) => boolean {
  const configs = entriesOf(graph.projectDir)
    .filter(({ name }) => mayDefineAliases(name))
    .map(({ name }) => graph.textOf(path.join(graph.projectDir, name)))
  return ({ address }) => {
    const [name = ''] = address.resource.split('/')
    const asKey = new RegExp(`['"^]${escapeRegExp(name)}['"/]`)
    return address.form === 'bare' && configs.some(text => asKey.test(text))
  }
}

function breaksSomething({ graph, readers }: Survey, request: Request): boolean {
  const { address, file, kind } = request
  if (request.isOptional) return false
  // An alias of ours is wrong wherever it stands.
  if (needsPlugin(address) || (address.form === 'bare' && kind === 'module')) return true
  // Such a url() may stand in a mixin that nothing uses. Output exists only after a build.
  const isOutput = isInside(
    graph.build.places.outputDir ?? path.join(graph.projectDir, 'dist'),
    address.place ?? '',
  )
  if (request.mayBePassedOn || isOutput) return false
  // A bundler takes every branch. Node runs some.
  const loaders = readers.loading(file).filter(({ role }) => role !== 'guess')
  return loaders.some(({ engine }) => engine === 'bundler' || !request.isConditional)
}
