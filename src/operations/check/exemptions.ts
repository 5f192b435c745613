import path from 'node:path'
import { readManifest } from '../../base/manifest'
import { mapConcurrent } from '../../base/map-concurrent'
import { entriesOf } from '../../base/paths'
import { escapeRegExp } from '../../base/regexp'
import type { Analysis } from '../../project/analysis'
import { buildsBesideDevelopment } from '../../project/build'
import type { Graph } from '../../project/graph/graph'
import type { Request } from '../../project/graph/request'
import { lintProgramsOf } from '../../project/tool-data'
import { versionControlOf } from '../../project/version-control'
import { CONCURRENCY } from '../../project/workspace/open'
import { preparesBuild } from '../../syntax/shell/purpose'

// The reasons why an import that no resolver finds may still work in the build.

/**
 * The missing files that are likely generated: version control ignores them, and a script runs
 * before the bundler.
 */
export function findGenerated(analysis: Analysis, suspects: Request[]): Set<Request> {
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
export async function findResolvedByPlugins(
  { builds }: Graph,
  failing: Request[],
): Promise<Set<Request>> {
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

/** Gives a test of whether a tool's config, such as Babel's, may define the import's alias. */
export function otherAliasTest({ graph, tools }: Analysis): (request: Request) => boolean {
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
