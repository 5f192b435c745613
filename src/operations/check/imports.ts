import path from 'node:path'
import { isComponentRequest } from '../../aliases/match'
import { testMayExist } from '../../base/find-file'
import { findPackage, isBuiltIn, packageNameOf, readManifest } from '../../base/manifest'
import { mapConcurrent } from '../../base/map-concurrent'
import { entriesOf, withoutExtension } from '../../base/paths'
import { escapeRegExp } from '../../base/regexp'
import { memoize } from '../../base/memoize'
import { buildsBesideDevelopment } from '../../project/build'
import type { Preprocessor } from '../../project/build'
import type { Graph } from '../../project/graph/graph'
import type { Note } from '../../project/graph/notes'
import type { Request } from '../../project/graph/request'
import { isFoundInBuild } from '../../project/graph/request'
import { explainUnresolved, noteUnresolved } from '../../project/graph/unresolved'
import { addressOf, isAlias } from '../../project/lookup/address'
import type { Analysis } from '../../project/analysis'
import { lintProgramsOf } from '../../project/tool-data'
import { versionControlOf } from '../../project/version-control'
import { CONCURRENCY } from '../../project/workspace/open'
import { extensionOf, isDeclarationFile } from '../../syntax/find/in-file'
import { STYLE_LANGUAGES } from '../../syntax/find/in-style'
import { preparesBuild } from '../../syntax/shell/purpose'
import { isInUsualScope } from '../usual-scope'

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
  const answered = await findAnsweredByPlugins(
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
    return `${dialect.loaderNeedingTilde?.(request)} needs a ~ ahead of it.`
  if (request.isVirtual || resolver?.isOnlyInDevelopment)
    return 'Only the development mode finds it.'
  if (resolver) return `${resolver.name} finds it, but the build does not.`
  if (isBuiltIn(request.address.resource) && bundler.resolvesAll)
    return 'It is a module of Node, and the config puts nothing in its place.'
  return explainUnresolved(graph, request)
}

/**
 * The missing files that are likely generated: version control ignores them, and a script runs
 * before the bundler.
 */
function findGenerated(analysis: Analysis, suspects: Request[]): Set<Request> {
  const { projectDir, table, tools } = analysis
  const missing = suspects.filter(
    ({ target, address }) => !target && path.isAbsolute(address.fsPath ?? ''),
  )
  if (missing.length === 0) return new Set()
  if (!preparesBuild(readManifest(projectDir), lintProgramsOf(tools))) return new Set()
  const pathsOf = ({ address }: Request): string[] =>
    ['', ...table.settings.extensions].map(ending => address.fsPath + ending)
  const ignored = versionControlOf(analysis).wouldIgnore(projectDir, missing.flatMap(pathsOf))
  return new Set(missing.filter(request => pathsOf(request).some(fsPath => ignored.has(fsPath))))
}

/**
 * The failing requests that a plugin resolves after all. Asking takes seconds, so it is the last
 * step before a failure.
 */
async function findAnsweredByPlugins({ builds }: Graph, failing: Request[]): Promise<Set<Request>> {
  const names = failing.filter(
    ({ kind, address }) => (kind === 'module' || kind === 'attribute') && address.form === 'bare',
  )
  if (names.length === 0) return new Set()
  const imports = names.map(({ file, address }) => ({ importer: file, request: address.resource }))
  const answers = await mapConcurrent(
    [...buildsBesideDevelopment(builds)],
    CONCURRENCY,
    async ({ bundler }) => bundler.resolvesAll?.(imports),
  )
  return new Set(names.filter((_request, index) => answers.some(answer => answer?.[index])))
}

function otherAliasTest({ graph, tools }: Analysis): (request: Request) => boolean {
  const configs = entriesOf(graph.projectDir)
    .filter(({ name }) => tools.some(({ aliasConfigs }) => aliasConfigs?.test(name)))
    .map(({ name }) => graph.textOf(path.join(graph.projectDir, name)))
  return ({ address }) => {
    const [name = ''] = address.resource.split('/')
    const asKey = new RegExp(`['"^]${escapeRegExp(name)}['"/]`)
    // If Babel's module-resolver has a `root`, any name may be a folder of the project.
    return (
      address.form === 'bare' &&
      configs.some(text => asKey.test(text) || /module-resolver[^]*\broot\b/.test(text))
    )
  }
}

/**
 * Notes for the missing files that the config injects before each style of a language that the app
 * uses.
 */
function noteMissingPreludes({ graph, host }: Analysis): Note[] {
  const mayExist = testMayExist()
  const languages = [...graph.sources.values()].flatMap(
    source => source.blockLanguages ?? extensionOf(source.path),
  )
  const inUse = new Set(languages.map(language => STYLE_LANGUAGES.get(language)))
  const texts = Object.entries(graph.build.styles).flatMap(([kind, { preludes }]) =>
    inUse.has(kind as Preprocessor) ? preludes : [],
  )
  return texts.flatMap(text => {
    const address = addressOf(graph.table, text.replace(/^~/, ''), host.configFile)
    // Only an alias can be checked: a relative path is resolved from each style, and a variable may
    // be anything.
    const { fsPath = '' } = isAlias(address) && !/[$*{]/.test(text) ? address : {}
    if (!path.isAbsolute(fsPath) || [fsPath, withoutExtension(fsPath)].some(mayExist)) return []
    const start = Math.max(0, graph.textOf(host.configFile).indexOf(text))
    return graph.noteAt(
      { file: host.configFile, start },
      `Cannot resolve '${text}', which comes before each style. ${graph.nameOf(fsPath)} does not exist.`,
    )
  })
}
