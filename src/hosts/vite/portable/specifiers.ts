import path from 'node:path'
import { isAtLeast, packageNameOf } from '../../../base/manifest'
import { isBelow, relativePath, relativeRequest } from '../../../base/paths'
import type { Graph } from '../../../project/graph/graph'
import type { Request } from '../../../project/graph/request'
import { addressOf, isAlias, needsPlugin } from '../../../project/lookup/address'
import { bundlerResolver } from '../../../project/lookup/by-bundler'
import { isInScript } from '../../../project/lookup/specifier'
import type { PortingPlan } from '../../../project/tool'
import { isVite } from '../dialect'
import { findAsVite, VITE_EXTENSIONS } from '../find-file'

interface PortingDraft extends Omit<PortingPlan, 'fsPath'> {
  /** Whether to fall back on any form of the target that the rewrite allows. */
  takesAnyForm?: boolean
}

export function planFor(graph: Graph, request: Request, resource: string): PortingPlan {
  const { kind, syntax, target = '' } = request
  if (syntax === 'declaration' || kind === 'folder') return {}
  const plan = (isInScript(kind) ? planInScript : planInAsset)(graph, request, resource)
  const { resources = [], takesAnyForm } = plan
  if (resources.length === 0 && !takesAnyForm) return { advice: plan.advice }
  return {
    resources,
    fsPath: takesAnyForm && graph.files.has(target) ? shortestPathOf(graph, target) : undefined,
    advice: `For Vite, name ${graph.nameOf(target)} in full, with no ~.`,
  }
}

/** Our plugin adds `.vue` to an alias, and Vite does not add it to a path. */
export function withEnding(graph: Graph, request: Request, resource: string): string {
  const mayLackEnding = request.kind === 'module' && graph.builds.some(isVite)
  const plan = mayLackEnding ? planInScript(graph, request, resource) : {}
  return plan.resources?.[0] ?? resource
}

function planInScript(graph: Graph, request: Request, resource: string): PortingDraft {
  const { table, files } = graph
  const { target = '', language = '', lookups, kind } = request
  const address = addressOf(table, resource, request.file)
  const { form, fsPath } = address
  const isBundled = lookups.some(({ resolver }) => resolver.role === 'bundler')
  if (form === 'component' || !isBundled) return {}
  if (!fsPath || !path.isAbsolute(fsPath)) {
    if (!files.has(target)) return planInPackage(resource, target)
    return { takesAnyForm: kind !== 'url' && isInModuleFolder(graph, target) }
  }

  // In `new URL()`, our Vite plugin follows whole file names only.
  const extensions = kind === 'url' && needsPlugin(address) ? [] : VITE_EXTENSIONS
  const found = findAsVite(fsPath, extensions, table.disk)
  if (found && files.canonical(table.disk.realPathOf(found)) === target) return {}
  if (kind === 'module' && /\.tsx?$/.test(target) && language.includes('ts')) {
    return {
      advice: `Vite would load a file other than ${graph.nameOf(target)}, and TypeScript refuses its extension. Rename one of the two.`,
    }
  }
  const ending = isBelow(fsPath, target)
    ? `/${relativePath(fsPath, target)}`
    : path.basename(target).slice(path.basename(fsPath).length)
  return { resources: [resource.replace(/\/$/, '') + ending], takesAnyForm: true }
}

/**
 * Adds the extension to a path in a package, such as `kit/src/Knob` for Knob.vue. A package's own
 * entry is left alone.
 */
function planInPackage(resource: string, target: string): PortingDraft {
  const extension = path.extname(target)
  const isTried = VITE_EXTENSIONS.includes(extension) || resource.endsWith(extension)
  if (isTried || resource === packageNameOf(resource)) return {}
  return { resources: [resource + extension, `${resource.replace(/\/$/, '')}/index${extension}`] }
}

function planInAsset(graph: Graph, request: Request, resource: string): PortingDraft {
  const { kind, specifier, target = '', file, language = '' } = request
  const address = addressOf(graph.table, resource, file)
  const byPath = relativeRequest(path.dirname(file), target)
  // Vite follows no alias in a Stylus import.
  if (kind === 'stylus' && isAlias(address)) return { resources: [byPath] }
  if (kind === 'attribute') {
    // Only a path or an `@` can drop its `~`. Any other would become a plain URL, and Vue strips
    // the `~` under Vite too.
    return specifier.hasTilde && /^[.@]/.test(resource) ? { resources: [resource] } : {}
  }

  const needsOtherForm = isFoundByWebpackAlone(graph, request, resource)
  const inPackage = /^(?:\.\/)?node_modules\/(.+)/.exec(resource)?.[1]
  const getsTilde = resource !== specifier.resource && address.form !== 'relative'
  if (!specifier.hasTilde && !getsTilde && !needsOtherForm && !inPackage) return {}

  const staysRelative = address.form === 'relative' && !needsOtherForm && !inPackage
  const loader = staysRelative ? undefined : graph.build.dialect.loaderNeedingTilde?.(request)
  const wanted = inPackage ?? resource
  if (!loader) return { resources: needsOtherForm ? [] : [wanted], takesAnyForm: true }
  // Both bundlers resolve such a url() from the file that contains it.
  if (kind === 'style-url' && language === 'less' && graph.files.has(target))
    return { resources: [byPath] }
  if (loader === 'sass-loader' && isAtLeast(graph.projectDir, loader, 8))
    return needsOtherForm ? { takesAnyForm: true } : { resources: [withWholeName(wanted, target)] }
  return needsOtherForm
    ? {
        advice: `Vite would not find ${graph.nameOf(target)} by this path. Write its path from @/.`,
      }
    : { advice: `This version of ${loader} needs the ~. For Vite, remove the ~.` }
}

/**
 * Whether only webpack resolves a style's request: through `resolve.modules`, from the project's
 * folder, or from the file that imports a partial.
 */
function isFoundByWebpackAlone(graph: Graph, request: Request, resource: string): boolean {
  const { address, target = '', mayBePassedOn, specifier } = request
  if (resource !== address.resource || !graph.files.has(target)) return false
  if (address.form === 'relative') return Boolean(mayBePassedOn) && address.fsPath !== target
  if (address.form !== 'bare') return false
  const startsInProject = graph.files.isUnderRoot(path.resolve(graph.projectDir, resource))
  return specifier.hasTilde ? isInModuleFolder(graph, target) : startsInProject
}

/** Only webpack's `resolve.modules` finds `utils/date`. */
function isInModuleFolder({ table }: Graph, target: string): boolean {
  return table.settings.moduleDirs.some(folder => isBelow(folder, target))
}

/** With no `~`, sass-loader 8 adds neither the `_` of a partial nor `/index`. */
function withWholeName(resource: string, target: string): string {
  const { name, ext } = path.parse(target)
  const written = path.posix.basename(resource)
  const namesFile = written.replace(/^_|\.\w+$/g, '') === name.replace(/^_/, '')
  const folder = namesFile ? resource.slice(0, -written.length) : `${resource}/`
  return folder + name + (written.endsWith(ext) ? ext : '')
}

/** The target without its extension, if Vite does not need that. */
function shortestPathOf({ table }: Graph, target: string): string {
  const stem = target.replace(/\.[jt]sx?$/, '')
  return findAsVite(stem, VITE_EXTENSIONS, table.disk) === target ? stem : target
}

/**
 * Our resolver for Vite gives the package.json for a path in a package whose file it cannot find.
 */
const isFound = (target: string): boolean => path.basename(target) !== 'package.json'

/**
 * After the switch to Vite: if the request no longer resolves, gives it the file that webpack
 * resolved it to.
 */
export async function asWebpackHadIt(graph: Graph, request: Request): Promise<Request> {
  const { kind, file: importer, specifier, lookups } = request
  if (!isVite(graph.build) || lookups.some(({ target }) => isFound(target))) return request
  const resolver = bundlerResolver(graph.build, true, graph.learnedAliases)
  const start = specifier.resource.replace(/\/$/, '')
  const endings = isInScript(kind) ? ['.vue', '/index.vue'] : ['']
  for (const ending of endings) {
    const wanted = { resource: start + ending, hasTilde: false }
    const found = await graph.resolverContext.locate(resolver, kind, importer, wanted)
    const target = found && graph.files.canonical(found.file)
    if (target && isFound(target))
      return { ...request, target, lookups: [{ resolver, importer, target }] }
  }
  return request
}
