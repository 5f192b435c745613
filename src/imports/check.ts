import path from 'node:path'
import { isInside } from '../base/paths'
import { addTo } from '../base/records'
import { countOf } from '../base/wording'
import { isInUsualScope } from './arguments/scope'
import { asWritten } from './change/prove'
import { compareNotes, formatNote } from './graph/notes'
import type { Note } from './graph/notes'
import type { Request } from './graph/types'
import { explainUnresolved, noteFault, noteUnresolved } from './graph/unresolved'
import { needsPlugin } from './lookup/address'
import type { Survey } from './survey'

export interface CheckReport {
  fileCount: number
  problems: Note[]
  /** Broken requests that break nothing today. */
  warnings: Note[]
  unread: Note[]
  /** Tools that may not follow the aliases in use, each said once. */
  doubts: string[]
  /** Whether a request names a path where there is no file, as after a move by hand. */
  hasMissingFiles: boolean
}

export function checkRequests(survey: Survey): CheckReport {
  const { graph, readers } = survey
  const isCovered = (file: string): boolean =>
    isInUsualScope(graph, file) ||
    (graph.files.has(file) && readers.loading(file).some(({ role }) => role !== 'guess'))
  const sources = [...graph.sources.values()].filter(source => isCovered(source.path))
  const requests = sources.flatMap(source => source.requests)

  const unresolved = requests.filter(
    request =>
      !request.target && request.syntax !== 'declaration' && explainUnresolved(graph, request),
  )
  const note = (group: Request[]): Note[] =>
    noteUnresolved(graph, group, ({ text }) => `Cannot resolve '${text}'.`)
  const problems = note(unresolved.filter(request => breaksSomething(survey, request)))
  const warnings = note(unresolved.filter(request => !breaksSomething(survey, request)))

  const doubts = new Map<string, Request[]>()
  for (const request of requests.filter(({ target, address }) => target && needsPlugin(address))) {
    const objections = readers.objectionsTo(asWritten(graph, request))
    const objection = objections.find(({ isGuess }) => !isGuess) ?? objections[0]
    if (!objection) continue
    const message = [objection.reason, objection.cure].filter(Boolean).join(' ')
    if (objection.isGuess) addTo(doubts, message, request)
    else problems.push(graph.noteAt(request, `'${request.text}' cannot be followed. ${message}`))
  }
  return {
    fileCount: sources.length,
    problems: problems.sort(compareNotes),
    warnings: warnings.sort(compareNotes),
    unread: sources.flatMap(source => noteFault(graph, source)),
    doubts: [...doubts].map(([message, group]) => {
      const first = graph.noteAt(
        group[0] as Request,
        `${countOf(group.length, 'alias', 'aliases')} from here on may not be followed. ${message}`,
      )
      return formatNote(first, graph.projectDir)
    }),
    hasMissingFiles: unresolved.some(
      ({ address }) => address.form !== 'bare' || address.resource.includes(':'),
    ),
  }
}

function breaksSomething({ graph, readers }: Survey, request: Request): boolean {
  const { address, file } = request
  if (request.isOptional) return false
  // An alias of ours is wrong wherever it stands.
  if (needsPlugin(address) || address.form === 'bare') return true
  // Such a url() may stand in a mixin that nothing uses. Output exists only after a build.
  const isOutput = isInside(
    graph.build.outputDir ?? path.join(graph.projectDir, 'dist'),
    address.place ?? '',
  )
  if (request.mayBePassedOn || isOutput) return false
  // webpack bundles every branch. Node runs some.
  const loaders = readers.loading(file).filter(({ role }) => role !== 'guess')
  return loaders.some(({ engine }) => engine === 'bundler' || !request.isConditional)
}
