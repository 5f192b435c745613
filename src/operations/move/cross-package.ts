import path from 'node:path'
import { packageNameOf } from '../../base/manifest'
import { exportsOf, isInOutput, subpathFor } from '../../base/package-exports'
import {
  isRelativeRequest,
  relativePath,
  relativeRequest,
  withoutExtension,
} from '../../base/paths'
import { nameOfPackage, type Package, type Workspace } from '../../base/workspace'
import { readValidConfigs } from '../../editor-files/find-config'
import type { Analysis } from '../../project/analysis'
import { asksForOutput, type Lookup, type Request } from '../../project/graph/request'
import type { Edit } from '../../project/revision'
import { resolverOf } from '../../project/workspace/lookups'
import { candidatesAfterMove } from './candidates'
import { describeLackOfInstalled, describeLackOfSibling, manifestOf } from './dependencies'
import { describeUnfixable } from './unfixable'
import { rewriteAs } from './rewrite-request'
import type { MoveView } from './view'

/** With neither an edit nor an obstacle, the request stays as it is. */
interface CrossPackageUpdate {
  edit?: Edit
  obstacle?: string
}

/**
 * Updates a request whose file or target moves to another package, or that imports a moving file by
 * its package's name. Undefined for any other request.
 */
export async function updateCrossPackage(
  analysis: Analysis,
  move: MoveView,
  request: Request,
): Promise<CrossPackageUpdate | undefined> {
  const { workspace } = move.graph.files
  const { file, target, address, text } = request
  const user = workspace?.ownerOf(move.pathAfter(file))
  if (!workspace || !user) return undefined
  const name = packageNameOf(address.resource)
  const named = workspace.named(name)
  // An import of a sibling that is not built yet has no target.
  const holder = target ? workspace.ownerOf(move.pathAfter(target)) : named
  if (!holder) {
    const isOfPackage =
      address.form === 'bare' ||
      (target && move.graph.files.isDependency(target) && !isRelativeRequest(address.resource))
    if (!isOfPackage || !move.leavesPackage(file)) return undefined
    return { obstacle: describeLackOfInstalled(move, request, user, name) }
  }

  const isByName = named !== undefined && (!target || named === workspace.ownerOf(target))
  const changesPackages = move.leavesPackage(file) || move.leavesPackage(target ?? file)
  const losesName = isByName && holder !== user && target && move.moves(target)
  if (!changesPackages && !losesName) return undefined

  if (holder === user) return rewriteWithin(analysis, move, request, isByName ? holder : undefined)

  const lack = changesPackages && describeLackOfSibling(move, user, holder)
  if (lack) {
    const line = target && describeLackOfExport(move, holder, target)
    const cures = line ? `${lack}. ${line}` : lack
    return {
      obstacle: `'${text}' would point into ${nameOfPackage(holder.dir, workspace)}. ${cures}`,
    }
  }
  return target ? rewriteByName(analysis, move, request, holder, isByName) : {}
}

/**
 * Rewrites a request as a relative path. `named` is the package, if the request has imported it by
 * name so far.
 */
async function rewriteWithin(
  analysis: Analysis,
  move: MoveView,
  request: Request,
  named: Package | undefined,
): Promise<CrossPackageUpdate> {
  const { target = '', address, text } = request
  const inPackage = relativePath(named?.dir ?? '', target)
  const isListed = move.graph.files.named(target).includes(target)
  if (named && (!isListed || isInOutput(inPackage) || inPackage === 'package.json'))
    return {
      obstacle: `'${text}' would import its own package's build output. Import from the sources first.`,
    }
  const asItIs = address.form === 'relative' ? [address.resource] : []
  return rewrite(analysis, move, request, [...asItIs, ...relativeSpecifiers(move, request)])
}

function relativeSpecifiers(move: MoveView, request: Request): string[] {
  const usual = candidatesAfterMove(move.resolverContext.table, request, move.pathAfter, 'relative')
  return [...wholePathsFor(move, request), ...usual.filter(isRelativeRequest)]
}

/**
 * A name that package.json maps to a file does not show what a path may omit, so the whole path is
 * tried.
 */
function wholePathsFor(move: MoveView, { file, target = '', address, kind }: Request): string[] {
  const { workspace } = move.graph.files
  const named = workspace?.named(packageNameOf(address.resource))
  if (
    !named ||
    kind !== 'module' ||
    !(named.manifest.exports || packageNameOf(address.resource) === address.resource)
  )
    return []
  const whole = relativeRequest(path.dirname(move.pathAfter(file)), move.pathAfter(target))
  const stem = whole.replace(/(\.d)?\.tsx?$/, '')
  if (stem === whole) return [whole]
  const configs = readValidConfigs(workspace?.ownerOf(move.pathAfter(file))?.dir ?? named.dir)
  const isForNode = configs.some(config =>
    ['module', 'moduleResolution'].some(key =>
      /^node(1[68]|2\d|next)$/i.test(String(config.effective('compilerOptions', key)?.value)),
    ),
  )
  return isForNode ? [`${stem}.js`] : [stem]
}

/**
 * Rewrites a request through the package's exports. If it has none, any path in the package will
 * do.
 */
async function rewriteByName(
  analysis: Analysis,
  move: MoveView,
  request: Request,
  holder: Package,
  isByName: boolean,
): Promise<CrossPackageUpdate> {
  const { file, target = '', address, lookups, text } = request
  const manifest = move.resolverContext.table.disk.manifestOf(holder.dir)
  const inPackage = relativePath(holder.dir, move.pathAfter(target))
  const exported = exportsOf(manifest).flatMap(one => subpathFor(one, inPackage) ?? [])
  const folder = path.dirname(move.pathAfter(lookups[0]?.importer ?? file))
  const deep = (manifest.exports ? [] : relativeSpecifiers(move, request)).map(
    resource => `/${relativePath(holder.dir, path.resolve(folder, resource))}`,
  )
  const workspace = move.graph.files.workspace as Workspace
  const name = workspace.nameFor(workspace.ownerOf(move.pathAfter(file)) as Package, holder)
  const names = [...exported, ...deep].map(subpath => name + subpath)

  const updated = await rewrite(analysis, move, request, [
    ...(isByName ? [address.resource] : []),
    ...names,
    ...(asksForOutput(request)
      ? candidatesAfterMove(move.resolverContext.table, request, move.pathAfter).filter(one =>
          one.startsWith(`${name}/`),
        )
      : []),
  ])
  const lack = updated.obstacle && describeLackOfExport(move, holder, target)
  return lack
    ? { obstacle: `'${text}' would resolve to a file that ${holder.name} does not export. ${lack}` }
    : updated
}

/** Undefined if the package would export the file, or has no `exports`. */
function describeLackOfExport(move: MoveView, holder: Package, file: string): string | undefined {
  const manifest = move.resolverContext.table.disk.manifestOf(holder.dir)
  const inPackage = relativePath(holder.dir, move.pathAfter(file))
  const isExported = exportsOf(manifest).some(one => subpathFor(one, inPackage) !== undefined)
  if (!manifest.exports || isExported) return undefined
  const line = [withoutExtension(inPackage).replace(/^src\//, ''), inPackage]
    .map(side => JSON.stringify(`./${side}`))
    .join(': ')
  return `Add to "exports" in ${manifestOf(move, holder)}: ${line}`
}

async function rewrite(
  analysis: Analysis,
  move: MoveView,
  request: Request,
  candidates: string[],
): Promise<CrossPackageUpdate> {
  const { address, specifier, text } = request
  const followed = { ...request, lookups: lookupsAfter(analysis, move, request) }
  const verdict = await rewriteAs(analysis, move.resolverContext, followed, candidates, resource =>
    resource === address.resource ? specifier.hasTilde : undefined,
  )
  if (!('edit' in verdict)) return { obstacle: describeUnfixable(request, verdict.objection) }
  return verdict.edit.text === text ? {} : verdict
}

/** The bundler of the file's new package must resolve the request too. */
function lookupsAfter(
  { siblings }: Analysis,
  move: MoveView,
  { file, lookups }: Request,
): Lookup[] {
  const home =
    move.leavesPackage(file) &&
    siblings.find(({ graph }) => graph.files.isOwn(move.pathAfter(file)))
  const bundled = lookups.find(({ resolver }) => resolver.role === 'bundler')
  return home && bundled ? [...lookups, { ...bundled, resolver: resolverOf(home.graph) }] : lookups
}
