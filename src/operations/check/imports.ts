import path from 'node:path'
import { isComponentRequest } from '../../aliases/match'
import { findPackage, isBuiltIn, packageNameOf } from '../../base/manifest'
import { memoize } from '../../base/memoize'
import type { Analysis } from '../../project/analysis'
import type { Graph } from '../../project/graph/graph'
import type { Note } from '../../project/graph/notes'
import { isFoundInBuild, type Request } from '../../project/graph/request'
import { explainUnresolved, noteUnresolved } from '../../project/graph/unresolved'
import { isDeclarationFile } from '../../syntax/find/in-file'
import { isInUsualScope } from '../usual-scope'
import { findResolvedByPlugins, findGenerated, otherAliasTest } from './exemptions'
import { noteMissingPreludes } from './preludes'

export interface BrokenImports {
  /** The imports that fail the build. */
  problems: Note[]
  /** Broken imports that the build never resolves. */
  warnings: Note[]
  /** Whether some import names a path where there is no file, as after a move by hand. */
  hasMissingFiles: boolean
}

export async function findBrokenImports(
  analysis: Analysis,
  requests: Request[],
): Promise<BrokenImports> {
  const { graph, readers } = analysis
  const isAliasedElsewhere = otherAliasTest(analysis)
  const failingOn = memoize((request: Request) => readers.failingOn(request))
  const isBundled = (request: Request): boolean =>
    failingOn(request).some(({ isBundle }) => isBundle)
  const isForNode = (file: string): boolean =>
    readers.loading(file).some(({ engine }) => engine === 'node')
  const explain = (request: Request): string | undefined => {
    if (isBundled(request)) return explainInBundle(graph, request)
    const { target, address, file } = request
    if (target) return undefined
    // Node resolves a package by its name, whatever the bundler's aliases make of that name.
    const isInstalled =
      address.form !== 'relative' &&
      findPackage(path.dirname(file), packageNameOf(address.resource))
    return isForNode(file) && isInstalled ? undefined : explainUnresolved(graph, request)
  }

  const suspects = requests.filter(request => request.syntax !== 'declaration' && explain(request))
  const generated = findGenerated(analysis, suspects)
  const fails = (request: Request): boolean =>
    failingOn(request).length > 0 && !isAliasedElsewhere(request) && !generated.has(request)
  const answered = await findResolvedByPlugins(
    graph,
    suspects.filter(request => fails(request) && isBundled(request)),
  )
  const broken = suspects.filter(request => !answered.has(request))

  // A tool's script may have its own packages, and a declaration may name a virtual module.
  const isWorthTelling = ({ file, address }: Request): boolean =>
    address.form !== 'bare' ||
    isComponentRequest(graph.table, address.resource) ||
    (isInUsualScope(graph, file) && !isDeclarationFile(file) && !isForNode(file))
  const note = (group: Request[]): Note[] =>
    noteUnresolved(graph, group, ({ text }) => `Cannot resolve '${text}'.`, explain)
  return {
    problems: [...note(broken.filter(fails)), ...noteMissingPreludes(analysis)],
    warnings: note(broken.filter(request => !fails(request) && isWorthTelling(request))),
    hasMissingFiles: broken.some(
      ({ address }) => address.form !== 'bare' || address.resource.includes(':'),
    ),
  }
}

/** Why the bundler fails on a request. Undefined if we cannot judge that. */
function explainInBundle(graph: Graph, request: Request): string | undefined {
  const { dialect, bundler } = graph.build
  const resolver = request.lookups[0]?.resolver
  // A missing `~` is the only way in which the bundler fails on a file that its resolver finds.
  if (isFoundInBuild(request))
    return `${dialect.loaderNeedingTilde?.(request)} needs a ~ before it.`
  if (request.isVirtual || resolver?.isOnlyInDevelopment)
    return 'Only the development mode finds it.'
  if (resolver) return `${resolver.name} finds it, but the build does not.`
  if (isBuiltIn(request.address.resource) && bundler.resolvesAll)
    return 'It is a Node built-in, and the config has no polyfill or fallback for it.'
  return explainUnresolved(graph, request)
}
