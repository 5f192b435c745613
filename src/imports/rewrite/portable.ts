import path from 'node:path'
import { requestByRoot } from '../../aliases/spell'
import { isAtLeast, packageNameOf } from '../../base/manifest'
import { isBelow, isRelativeRequest, relativePath, relativeRequest } from '../../base/paths'
import { findAsVite, VITE_EXTENSIONS } from '../../tools/vite/find-file'
import { prove } from '../change/prove'
import type { Graph } from '../graph/graph'
import type { Request } from '../graph/types'
import { addressOf, isAlias } from '../lookup/address'
import { isInScript } from '../lookup/spelling'
import { loaderNeedingTilde } from '../lookup/tilde'
import type { Survey } from '../survey'

/** The text that both bundlers follow, or what the user must do for that. Neither, where it is as good as it gets. */
export type Portable = { text?: string; advice?: string }

/** `resource` is the request's own, or the one that the rewrite gives it. */
export async function spellPortably(
  survey: Survey,
  request: Request,
  resource: string,
): Promise<Portable> {
  const { graph } = survey
  const { kind, syntax } = request
  if (syntax === 'declaration' || kind === 'folder' || kind === 'url') return {}
  const plan = isInScript(kind)
    ? planInScript(graph, request, resource)
    : planInAsset(graph, request, resource)
  if (!('resources' in plan)) return plan

  let reason = 'No spelling leads both bundlers to its file.'
  for (const candidate of plan.resources) {
    const verdict = await prove(survey, graph.world, request, candidate, false)
    if ('text' in verdict) return verdict
    reason = verdict.objection?.reason ?? reason
  }
  return {
    advice: `${reason} For Vite, name ${graph.nameOf(request.target ?? '')} in full, with no ~.`,
  }
}

type Plan = { advice?: string } | { resources: string[] }

/** The resource with the ending that Vite would not try, or as it is. */
export function withEnding(graph: Graph, request: Request, resource: string): string {
  const plan = request.kind === 'module' ? planInScript(graph, request, resource) : {}
  return ('resources' in plan && plan.resources[0]) || resource
}

function planInScript(graph: Graph, request: Request, resource: string): Plan {
  const { table, files } = graph
  const { target = '', language = '', lookups } = request
  const { form, place } = addressOf(table, resource, request.file)
  const isBundled = lookups.some(({ finder }) => finder.tool === 'bundler')
  if (form === 'component' || !isBundled) return {}
  if (!place || !path.isAbsolute(place)) {
    if (!files.has(target)) return planInPackage(resource, target)
    // Only webpack's `resolve.modules` finds `utils/date`.
    const isFromModules = table.settings.moduleDirs.some(folder => isBelow(folder, target))
    return isFromModules ? { resources: pathsTo(graph, request) } : {}
  }

  const leadsThere = (other: string): boolean => {
    const found = findAsVite(other, VITE_EXTENSIONS, table.disk)
    return found !== undefined && files.canonical(table.disk.realPathOf(found)) === target
  }
  if (leadsThere(place)) return {}
  if (/\.tsx?$/.test(target) && language.includes('ts')) {
    return {
      advice: `Vite would take another file than ${graph.nameOf(target)}, and TypeScript refuses its extension. Rename one of the two.`,
    }
  }
  const ending = isBelow(place, target)
    ? `/${relativePath(place, target)}`
    : path.basename(target).slice(path.basename(place).length)
  return { resources: [resource.replace(/\/$/, '') + ending, ...pathsTo(graph, request)] }
}

/** `kit/src/Knob` for Knob.vue. The entry of a package is its own business. */
function planInPackage(resource: string, target: string): Plan {
  const extension = path.extname(target)
  const isTried = VITE_EXTENSIONS.includes(extension) || resource.endsWith(extension)
  if (isTried || resource === packageNameOf(resource)) return {}
  return { resources: [resource + extension, `${resource.replace(/\/$/, '')}/index${extension}`] }
}

function planInAsset(graph: Graph, request: Request, resource: string): Plan {
  const { kind, spelling } = request
  const address = addressOf(graph.table, resource, request.file)
  const { form } = address
  if (kind === 'stylus' && isAlias(address)) {
    // Vite follows no alias there.
    return { resources: pathsTo(graph, request).filter(isRelativeRequest) }
  }
  const isRespelt = resource !== spelling.resource
  if (!spelling.hasTilde && (!isRespelt || form === 'relative')) return {}
  // Any other attribute would be a plain URL without it. Vue takes it off under Vite too.
  if (kind === 'attribute') return /^[.@]/.test(resource) ? { resources: [resource] } : {}

  const loader = form === 'relative' ? undefined : loaderNeedingTilde(graph, request)
  const others = graph.files.has(request.target ?? '') ? pathsTo(graph, request).slice(0, 1) : []
  if (!loader) return { resources: [resource, ...others] }
  if (loader === 'sass-loader' && isAtLeast(graph.projectDir, loader, 8))
    return { resources: [withWholeName(resource, request.target ?? '')] }
  return { advice: `This version of ${loader} needs the ~. For Vite, take it off.` }
}

/** With no `~`, sass-loader 8 adds neither the `_` of a partial nor `/index`. */
function withWholeName(resource: string, target: string): string {
  const { name, ext } = path.parse(target)
  const written = path.posix.basename(resource)
  const namesFile = written.replace(/^_|\.\w+$/g, '') === name.replace(/^_/, '')
  const folder = namesFile ? resource.slice(0, -written.length) : `${resource}/`
  return folder + name + (written.endsWith(ext) ? ext : '')
}

/** The target by `@/` and by a relative path, with its extension where Vite needs that. */
function pathsTo({ table }: Graph, { target = '', file }: Request): string[] {
  const stem = target.replace(/\.[jt]sx?$/, '')
  const place = findAsVite(stem, VITE_EXTENSIONS, table.disk) === target ? stem : target
  return [requestByRoot(table, place), relativeRequest(path.dirname(file), place)].flatMap(
    text => text ?? [],
  )
}
