import path from 'node:path'
import { AutoAliasError, UnsafeEdit } from '../../base/errors'
import { didYouMean, nearestNames } from '../../base/wording'
import { keyOf } from '../../syntax/js/parse'
import { majorityOf } from '../../syntax/js/style'
import type { Conventions } from '../conventions'
import type { Name } from '../name'
import { isPage, isSamePath, type ExistingRoute } from './existing'
import type { AppRoutes, RouteTarget } from './find'
import { shapeOfObject } from './print'
import type { RouteFile, Value } from './value-tracer'

/** Where a new route goes, and what it is modelled on. */
export interface Placement {
  /** The array to add to. Missing if `parent` has no `children` yet. */
  array?: Value
  parent?: ExistingRoute
  /**
   * From `--like`: the page to imitate, and the layout route around it if that is to be repeated
   * too.
   */
  like?: { page: ExistingRoute; wrapper?: ExistingRoute }
}

export interface Page {
  name: Name
  file: string
  /** From `--path`, as it was typed. */
  path?: string
  /** From `--title`. */
  title?: string
}

/** A page, the app's routes, and the position of the new route among them. */
export interface RouteJob extends AppRoutes, Placement {
  page: Page
  /** The file that the route goes into. */
  source: RouteFile
  conventions: Conventions
}

export function placeRoute(
  { tracer, routes, topArray }: AppRoutes,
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
    throw new UnsafeEdit(`${labelOf(model, routes)} has no component to copy from`)
  if (!outer.listing) throw new UnsafeEdit(`${labelOf(model, routes)} is not in an array`)
  return { array: outer.listing.array, parent: outer.parent, like: { page, wrapper } }
}

function firstPageOf(route: ExistingRoute): ExistingRoute | undefined {
  return route.children.find(isPage) ?? route.children.map(firstPageOf).find(Boolean)
}

/**
 * In some apps each page has its own layout route. A page modelled on such a page needs one too.
 */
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
 * Finds routes by name, or else by full path. The first slash may be left out, since Git Bash would
 * change it.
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
    // If `--like` gives a path that a layout shares with its index child, the child is meant.
    const index = route.children.find(({ ownPath }) => ownPath === '')
    return flag === '--like' && index && route.name !== typed ? index : route
  }
  if (route) {
    const labels = [route, ...others].map(
      ({ source, node, name }) =>
        name ?? `${path.basename(source.file.path)}:${node.loc?.start.line}`,
    )
    throw new AutoAliasError(
      `${flag} ${typed} fits ${labels.length} routes: ${labels.join(', ')}. Give the one that you mean a name, and use that.`,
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

/** The value that `--parent` and `--like` take for this route. */
export function labelOf(route: ExistingRoute, routes: ExistingRoute[]): string {
  const isPathEnough = route.path !== undefined && matchesOf(routes, route.path).length === 1
  return (isPathEnough ? route.path : route.name) ?? route.path ?? ''
}

/**
 * The pages to model a route on: those of the same array, else those at the same depth, else all.
 * One of the most usual shape comes first.
 */
export function findNeighbours({ routes, array, parent, like }: RouteJob): ExistingRoute[] {
  if (like) return [like.page]
  const pages = routes.filter(isPage)
  const groups = [
    pages.filter(({ listing }) => array && listing?.array.node === array.node),
    pages.filter(page => Boolean(page.parent) === Boolean(parent)),
  ]
  const neighbours = groups.find(group => group.length > 0) ?? pages
  const shapeOf = ({ source, node }: ExistingRoute): string => {
    const order = node.properties
      .map(keyOf)
      .filter(key => key === 'path' || key === 'name' || key === 'component')
    return `${shapeOfObject(source, node).isInline} ${order}`
  }
  const named = neighbours.filter(({ name }) => name !== undefined)
  const usual = majorityOf((named.length > 0 ? named : neighbours).map(shapeOf))
  return [...neighbours].sort((a, b) => Number(shapeOf(b) === usual) - Number(shapeOf(a) === usual))
}
