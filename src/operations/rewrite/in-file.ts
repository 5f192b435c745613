import { lastOf } from '../../base/records'
import type { Analysis } from '../../project/analysis'
import type { Graph } from '../../project/graph/graph'
import type { Note } from '../../project/graph/notes'
import type { Request, SourceFile } from '../../project/graph/request'
import { needsPlugin } from '../../project/lookup/address'
import { firstProved, prove } from '../../project/prove'
import type { Objection } from '../../project/reader'
import { revisionOf, type Edit, type Revision } from '../../project/revision'
import { isScript } from '../../syntax/find/in-file'
import { staysInOneFolder } from '../climbing'
import { isInUsualScope } from '../usual-scope'
import { SpecifierCandidates } from './candidates'
import { withCaseOnDisk } from './letter-case'
import { portingOf, writePortably } from './portable'
import { isTowardAliases, type Target } from './targets'

/** A request that is left as it is, and why. */
export interface KeptImport {
  file: string
  line: number
  objection: Objection
  /** Whether it is one of our aliases, left while the user is leaving the plugin. */
  willBreak: boolean
}

export interface FileRewrite {
  revision?: Revision
  kept: KeptImport[]
  /** Notes on what is not portable, and could not be rewritten. */
  notes: Note[]
}

export interface RewriteScope {
  to: Target
  portable?: boolean
  force?: boolean
  /** The paths that the user gave. */
  named: string[]
}

/** The new specifier of a request, or why it has none. */
interface SpecifierChoice {
  text?: string
  resource?: string
  objection?: Objection
}

const MOVES_AS_A_WHOLE: Objection = {
  reason: 'This ../ import stays inside its folder, so it still works if that folder moves.',
}
const UNREACHED: Objection = {
  reason: 'No known entry loads this script, so another tool may run it.',
  cure: 'Name the file, or pass --force, to rewrite it anyway.',
}
const NO_OTHER_SPECIFIER: Objection = {
  reason: 'No other import path is sure to resolve to the same file.',
}

/** Gives a function that plans the rewrite of one file. */
export function createRewriter(
  analysis: Analysis,
  { to, portable, force, named }: RewriteScope,
): (source: SourceFile) => Promise<FileRewrite> {
  const { graph, readers } = analysis
  const porting = portingOf(analysis)
  const specifierCandidates = new SpecifierCandidates(graph, to)

  const obstacleTo = (request: Request): Objection | undefined => {
    const { file, address } = request
    if (address.form === 'relative' && staysInOneFolder(graph.table, file, address.resource))
      return MOVES_AS_A_WHOLE
    const isUnreached =
      isScript(file) && readers.loading(file).length === 0 && !named.includes(file)
    const isLeaving = !isTowardAliases(to) && address.form !== 'relative'
    return isUnreached && !isLeaving && !force ? UNREACHED : undefined
  }

  const rewrite = async (request: Request): Promise<SpecifierChoice> => {
    const candidates = specifierCandidates.candidates(request)
    // Candidates after the current specifier are no improvement.
    const own = candidates.indexOf(request.address.resource)
    const better = own === -1 ? candidates : candidates.slice(0, own)
    const mustChange = needsPlugin(request.address) && !isTowardAliases(to)
    if (better.length === 0 && !mustChange) return {}
    const obstacle = obstacleTo(request)

    const inFull = (candidate: string): string[] => [
      ...new Set([candidate, porting?.withEnding(graph, request, candidate) ?? candidate]),
    ]
    const found = await firstProved(obstacle ? [] : better.flatMap(inFull), candidate =>
      prove(analysis, graph.resolverContext, request, candidate),
    )
    if ('text' in found) return found
    // The cure for one of our aliases is more useful than that for `@/`.
    const toAliases = found.objections.filter(([other]) => !other.startsWith('@/'))
    const objection = obstacle ?? (lastOf(toAliases) ?? found.objections[0])?.[1]
    const isAliasAlready = needsPlugin(request.address) && own !== -1
    return isAliasAlready ? {} : { objection: objection ?? NO_OTHER_SPECIFIER }
  }

  return async source => {
    const edits: Edit[] = []
    const kept: KeptImport[] = []
    // Outside the scope, only what would break without the plugin is changed.
    const isInScope = named.length > 0 || isInUsualScope(graph, source.path)
    const notes: Note[] = []
    for (const found of source.requests) {
      const cased = await withCaseOnDisk(analysis, found)
      const request = portable && porting ? await porting.asMeant(graph, cased) : cased
      if (!request.target || !(isInScope || needsPlugin(request.address))) continue
      const choice: SpecifierChoice = specifierCandidates.converts(request)
        ? await rewrite(request)
        : {}
      if (choice.objection) kept.push(keep(graph, request, to, choice.objection))
      const resource = choice.resource ?? request.address.resource
      const plan = portable ? porting?.planFor(graph, request, resource) : undefined
      const ported = plan ? await writePortably(analysis, specifierCandidates, request, plan) : {}
      if (ported.advice) notes.push(graph.noteAt(request, `'${request.text}': ${ported.advice}`))
      const text = ported.text ?? choice.text ?? request.text
      if (text !== found.text) edits.push({ ...request, text })
    }
    return { revision: edits.length > 0 ? revisionOf(source, edits) : undefined, kept, notes }
  }
}

export function keep(graph: Graph, request: Request, to: Target, objection: Objection): KeptImport {
  const willBreak = needsPlugin(request.address) && !isTowardAliases(to)
  return { file: request.file, line: graph.lineOf(request), objection, willBreak }
}
