import path from 'node:path'
import { isComponentRequest } from '../../aliases/match'
import { findPackage, isBuiltIn, packageNameOf } from '../../base/manifest'
import { mapSome } from '../../base/map-some'
import { entriesOf } from '../../base/paths'
import { escapeRegExp } from '../../base/regexp'
import { remember } from '../../base/remember'
import type { Graph } from '../../project/graph/graph'
import type { Note } from '../../project/graph/notes'
import type { Request } from '../../project/graph/request'
import { isFoundByBundler } from '../../project/graph/request'
import { explainUnresolved, noteUnresolved } from '../../project/graph/unresolved'
import type { Survey } from '../../project/survey'
import { AT_ONCE } from '../../project/workspace/open'
import { mayDefineAliases } from '../../syntax/file-kinds'
import { isDeclarationFile } from '../../syntax/find/in-file'
import { isInUsualScope } from '../usual-scope'

export interface BrokenImports {
  /** The build fails on these. */
  problems: Note[]
  /** It never looks these up. */
  warnings: Note[]
  /** Whether one names a path where there is no file, as after a move by hand. */
  hasMissingFiles: boolean
}

export async function findBrokenImports(
  survey: Survey,
  requests: Request[],
): Promise<BrokenImports> {
  const { graph, readers } = survey
  const isAliasedElsewhere = otherAliasTest(graph)
  const failingOn = remember((request: Request) => readers.failingOn(request))
  const isBundled = (request: Request): boolean =>
    failingOn(request).some(({ isBundle }) => isBundle)
  const isForNode = (file: string): boolean =>
    readers.loading(file).some(({ engine }) => engine === 'node')
  const explain = (request: Request): string | undefined => {
    const { lookups, address, file, isVirtual } = request
    if (isVirtual) return undefined
    if (!isBundled(request)) {
      if (lookups.length > 0) return undefined
      // Node takes a package by its name, whatever the bundler's aliases make of that.
      const isInstalled =
        address.form !== 'relative' &&
        findPackage(path.dirname(file), packageNameOf(address.resource))
      return isForNode(file) && isInstalled ? undefined : explainUnresolved(graph, request)
    }
    // The one way in which the bundler fails on what its resolver finds.
    if (isFoundByBundler(request))
      return `${graph.build.dialect.loaderNeedingTilde?.(request)} needs a ~ ahead of it.`
    if (lookups[0]) return `${lookups[0].finder.name} finds it, but the build does not.`
    const mayLackBuiltIn = isBuiltIn(address.resource) && graph.build.bundler.resolvesAll
    return mayLackBuiltIn
      ? 'It is a module of Node, and the config puts nothing in its place.'
      : explainUnresolved(graph, request)
  }

  const suspects = requests.filter(request => request.syntax !== 'declaration' && explain(request))
  const fails = (request: Request): boolean =>
    !request.isOptional && !isAliasedElsewhere(request) && failingOn(request).length > 0
  const answered = await findAnsweredByPlugins(
    graph,
    suspects.filter(request => fails(request) && isBundled(request)),
  )
  const broken = suspects.filter(request => !answered.has(request))

  // A tool's script has packages of its own, and a declaration may name a virtual module.
  const isWorthTelling = ({ file, address }: Request): boolean =>
    address.form !== 'bare' ||
    isComponentRequest(graph.table, address.resource) ||
    (isInUsualScope(graph, file) && !isDeclarationFile(file) && !isForNode(file))
  const note = (group: Request[]): Note[] =>
    noteUnresolved(graph, group, ({ text }) => `Cannot resolve '${text}'.`, explain)
  return {
    problems: note(broken.filter(fails)),
    warnings: note(broken.filter(request => !fails(request) && isWorthTelling(request))),
    hasMissingFiles: broken.some(
      ({ address }) => address.form !== 'bare' || address.resource.includes(':'),
    ),
  }
}

/** A plugin may stand in for any name. Asking takes seconds, so it is the last step before a failure. */
async function findAnsweredByPlugins({ builds }: Graph, failing: Request[]): Promise<Set<Request>> {
  const names = failing.filter(
    ({ kind, address }) => (kind === 'module' || kind === 'attribute') && address.form === 'bare',
  )
  if (names.length === 0) return new Set()
  const imports = names.map(({ file, address }) => ({ importer: file, request: address.resource }))
  const answers = await mapSome([...builds], AT_ONCE, async ({ bundler }) =>
    bundler.resolvesAll?.(imports),
  )
  return new Set(names.filter((_request, index) => answers.some(answer => answer?.[index])))
}

function otherAliasTest(graph: Graph): (request: Request) => boolean {
  const configs = entriesOf(graph.projectDir)
    .filter(({ name }) => mayDefineAliases(name))
    .map(({ name }) => graph.textOf(path.join(graph.projectDir, name)))
  return ({ address }) => {
    const [name = ''] = address.resource.split('/')
    const asKey = new RegExp(`['"^]${escapeRegExp(name)}['"/]`)
    // With a `root` there, any name may be a folder of the project.
    return (
      address.form === 'bare' &&
      configs.some(text => asKey.test(text) || /module-resolver[^]*\broot\b/.test(text))
    )
  }
}
