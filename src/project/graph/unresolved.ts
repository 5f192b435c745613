import path from 'node:path'
import { explainFailure } from '../../aliases/explain'
import { matchRequest } from '../../aliases/match'
import { findPackage, isBuiltIn, packageNameOf, readManifest } from '../../base/manifest'
import { exportsOf, isInOutput } from '../../base/package-exports'
import { withoutExtension } from '../../base/paths'
import { addTo } from '../../base/records'
import { isPreprocessed } from '../lookup/by-bundler'
import { isInScript } from '../lookup/specifier'
import type { Graph } from './graph'
import type { Note } from './notes'
import type { Request } from './request'

const URL = /^(\w+:)?\/\/|^data:/

/** Why a request does not resolve. Undefined if we cannot judge that, as for a virtual module. */
export function explainUnresolved(graph: Graph, request: Request): string | undefined {
  const { address, text } = request
  const { form, fsPath, resource } = address
  // A glob is for Stylus or a type checker to expand.
  if (text.includes('*') || graph.picksByText(resource) || request.isVirtual) return undefined
  const isUnwritten = (file: string): boolean =>
    [file, withoutExtension(file), path.dirname(file)].includes(fsPath ?? '')
  if (graph.builds.some(({ paths }) => paths.unwritten?.some(isUnwritten))) return undefined
  const server = graph.builds.find(({ dialect }) => dialect.servesProject)?.dialect
  if (server && form === 'bare' && /^\/(?!@)/.test(resource))
    return `It starts from ${server.name}'s root or its public folder, and neither has that file.`
  const leftOver = graph.build.dialect.explainOtherDialect?.(graph.table, request)
  if (leftOver) return leftOver
  const inSibling = form === 'bare' ? explainInSibling(graph, resource) : undefined
  if (inSibling) return inSibling
  const twin = fsPath && graph.files.inOtherCase(fsPath)
  if (twin) {
    const [file = twin] = graph.files.named(twin)
    return `${graph.nameOf(file)} differs in letter case, which fails on Linux. Correct the case${request.syntax === 'use' ? '' : ', as the rewrite command does'}.`
  }
  const explanation = explainFailure(graph.table, resource)
  if (explanation) return explanation
  if (!fsPath || !path.isAbsolute(fsPath)) return explainInPackage(graph, request)
  const isFolder = graph.table.disk.isFolder(fsPath)
  // `new URL('./src', import.meta.url)` is just the path of that folder. A bundler that serves the
  // project leaves it alone.
  const isLeftAsUrl = request.kind === 'url' && (server || !graph.files.isUnderRoot(request.file))
  if (isFolder && isLeftAsUrl) return undefined
  const problem = isFolder ? 'has no index file' : 'does not exist'
  return `It points to ${graph.nameOf(fsPath)}, which ${problem}.`
}

/**
 * Explains a request into a workspace package. A file in that package's output may just not be
 * built yet.
 */
function explainInSibling({ files }: Graph, resource: string): string | undefined {
  const name = packageNameOf(resource)
  const manifest = files.workspace?.named(name)?.manifest
  const inPackage = resource.slice(name.length + 1)
  if (!manifest || inPackage === '' || isInOutput(inPackage)) return undefined
  if (!manifest.exports) return `${name} has no such file, or is not installed here.`
  const isBuilt = exportsOf(manifest).some(({ target }) => isInOutput(target))
  return isBuilt ? undefined : `${name} exports no such file, or is not installed here.`
}

/** Explains a request for a package, by its name or by an alias. */
function explainInPackage(
  graph: Graph,
  { file, kind, address, specifier }: Request,
): string | undefined {
  const resource = address.fsPath ?? address.resource
  const name = packageNameOf(resource)
  const folder = findPackage(path.dirname(file), name)
  if (URL.test(resource) || isBuiltIn(resource)) return undefined
  if (isPreprocessed(kind) && graph.builds.some(({ styles }) => styles[kind].hasOwnImporter))
    return undefined
  if (folder) {
    // A package may keep its styles at paths that only its loader knows.
    const isForLoader = !isInScript(kind) && (name === resource || readManifest(folder).exports)
    const hasTilde = specifier.hasTilde && kind !== 'attribute' && !graph.build.dialect.takesTilde
    if (hasTilde && name !== resource)
      return `${graph.build.dialect.name} does not accept ~ in a style.`
    return isForLoader ? undefined : `The package ${name} has no such file, or does not export it.`
  }
  if (!isInScript(kind) && kind !== 'attribute' && !specifier.hasTilde)
    return 'It is neither beside its importer, nor in a load path, nor an installed package.'
  const renamed = graph.table.settings.options.prefix + resource.replace(/^[@#~$]+/, '')
  const hint = matchRequest(graph.table, renamed) ? ` Did you mean ${renamed}?` : ''
  return `It is not an alias, and the package ${name} is not installed.${hint}`
}

/** One note for each request, except that all requests for the same missing package share one. */
export function noteUnresolved(
  graph: Graph,
  requests: Request[],
  describe: (request: Request) => string,
  explain = (request: Request): string | undefined => explainUnresolved(graph, request),
): Note[] {
  const groups = new Map<string | Request, Request[]>()
  for (const request of requests) {
    const { form, resource } = request.address
    const isPackage =
      form === 'bare' &&
      !resource.includes(':') &&
      !isPreprocessed(request.kind) &&
      !findPackage(graph.projectDir, packageNameOf(resource))
    addTo(groups, isPackage ? packageNameOf(resource) : request, request)
  }
  return [...groups.values()].map(group => {
    const first = group[0] as Request
    const { size } = new Set(group.map(({ file }) => file))
    const count = size > 1 ? ` ${size} files import ${packageNameOf(first.address.resource)}.` : ''
    return graph.noteAt(first, `${describe(first)} ${explain(first)}${count}`)
  })
}
