import path from 'node:path'
import { AutoAliasError, UnsafeEdit } from '../../base/errors'
import { didYouMean, nearestNames } from '../../base/wording'
import { isPage, isSamePath } from './existing'
import type { ExistingRoute } from './existing'
import type { RouteSurvey, RouteTarget } from './find'
import type { Value } from './value-tracer'

/** Where a new route goes, and what it is modelled on. */
export interface Placement {
  /** The array to add to. Missing where `parent` has no `children` yet. */
  array?: Value
  parent?: ExistingRoute
  /**
   * From `--like`: the page to imitate, and the layout route around it if that is to be repeated
   * too.
   */
  like?: { page: ExistingRoute; wrapper?: ExistingRoute }
}

export function placeRoute(
  { tracer, routes, topArray }: RouteSurvey,
  target: RouteTarget,
): Placement {
  if (target.like !== undefined) return placeLike(findRoute(routes, target.like, '--like'), routes)
  if (target.parent === undefined) return { array: topArray() }
  const parent = findRoute(routes, target.parent, '--parent')
  const { source, node, childList } = parent
  const array = childList && tracer.follow({ source, node: childList })
  const isHidden = !childList && node.properties.some(({ type }) => type === 'SpreadElement')
  if (isHidden || (array && array.node.type !== 'ArrayExpression'))
    throw new UnsafeEdit(`the children of ${target.parent} are computed`)
  return { array, parent }
}

function placeLike(model: ExistingRoute, routes: ExistingRoute[]): Placement {
  const wrapper = model.children.length > 0 ? model : sectionAround(model, routes)
  const page = wrapper === model ? firstPageOf(model) : model
  const outer = wrapper ?? model
  if (!page || !isPage(page))
    throw new UnsafeEdit(`${labelOf(model, routes)} shows no page to imitate`)
  if (!outer.listing) throw new UnsafeEdit(`${labelOf(model, routes)} stands in no array`)
  return { array: outer.listing.array, parent: outer.parent, like: { page, wrapper } }
}

function firstPageOf(route: ExistingRoute): ExistingRoute | undefined {
  return route.children.find(isPage) ?? route.children.map(firstPageOf).find(Boolean)
}

/** In some apps each page has a layout route of its own. A page like that one needs the same. */
export function sectionAround(
  { parent, ownPath }: ExistingRoute,
  routes: ExistingRoute[],
): ExistingRoute | undefined {
  if (parent?.children.length !== 1) return undefined
  const layoutOf = ({ source, node, component }: ExistingRoute): string =>
    source.module.sourceOf(component ?? node)
  const isRepeated = routes.some(
    other => other !== parent && other.children.length > 0 && layoutOf(other) === layoutOf(parent),
  )
  const isIndex = parent.path !== '/' && (ownPath === 'index' || ownPath === '')
  return isRepeated || isIndex ? parent : undefined
}

/**
 * By its name, else by its full path. The first slash may be left out, since Git Bash would change
 * it.
 */
function matchesOf(routes: ExistingRoute[], typed: string): ExistingRoute[] {
  const named = routes.filter(({ name }) => name === typed)
  const fullPath = typed.startsWith('/') ? typed : `/${typed}`
  const found =
    named.length > 0
      ? named
      : routes.filter(({ path }) => path !== undefined && isSamePath(path, fullPath))
  // A child with an empty path shares that of its parent, and a redirect that of a layout.
  const outermost = found.filter(({ parent }) => !parent || !found.includes(parent))
  const showing = outermost.filter(({ component, childList }) => component ?? childList)
  return showing.length > 0 ? showing : outermost
}

function findRoute(routes: ExistingRoute[], typed: string, flag: string): ExistingRoute {
  const [route, ...others] = matchesOf(routes, typed)
  if (route && others.length === 0) {
    // The page is meant, where `--like` names a layout whose first child shares its path among
    // several.
    const index = route.children.find(({ ownPath }) => ownPath === '')
    return flag === '--like' && index && route.name !== typed ? index : route
  }
  if (route) {
    const places = [route, ...others].map(
      ({ source, node, name }) =>
        name ?? `${path.basename(source.file.path)}:${node.loc?.start.line}`,
    )
    throw new AutoAliasError(
      `${flag} ${typed} fits ${places.length} routes: ${places.join(', ')}. Give the one that you mean a name, and use that.`,
    )
  }
  const known = routes.flatMap(({ path, name }) => [path ?? [], name ?? []].flat())
  const parents = routes.filter(({ childList }) => childList).map(other => labelOf(other, routes))
  const help =
    didYouMean(nearestNames(typed, new Set(known))) ||
    (parents.length > 0 ? ` These have children: ${parents.join(', ')}.` : '')
  throw new AutoAliasError(
    `${flag} ${typed} is neither the full path nor the name of a route.${help}`,
  )
}

/** What `--parent` and `--like` would take for this route. */
export function labelOf(route: ExistingRoute, routes: ExistingRoute[]): string {
  const isPathEnough = route.path !== undefined && matchesOf(routes, route.path).length === 1
  return (isPathEnough ? route.path : route.name) ?? route.path ?? ''
}
