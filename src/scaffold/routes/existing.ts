import type { Node, ObjectExpression } from '@babel/types'
import { unlessThrown, UnsafeEdit } from '../../base/errors'
import { propertyValue } from '../../syntax/js/module'
import { keyOf, stringOf } from '../../syntax/js/parse'
import type { Value, ValueTracer } from './value-tracer'

const ACCESS_KEY = /role|perm|auth|access|login|guest|public|admin|polic|middleware|beforeEnter/i

/** A route that is written as an object literal. */
export interface ExistingRoute extends Value {
  node: ObjectExpression
  /** The route's `path` as it is written. */
  ownPath?: string
  /** The full path, joined with the paths of the route's parents. */
  path?: string
  name?: string
  /** What the route shows: its `component`, or the default one of its named views. */
  component?: Node
  /** The value of `children`, whether or not routes can be read from it. */
  childList?: Node
  parent?: ExistingRoute
  children: ExistingRoute[]
  /** The array that lists the route, and its element there: the object itself, or a name for it. */
  listing?: { array: Value; element: Node }
}

/** Every route that can be read from these values, through spreads, imports and children. */
export function collectRoutes(
  tracer: ValueTracer,
  values: Value[],
  top?: ExistingRoute,
): ExistingRoute[] {
  // An array that another one contains is not top-level, in whichever order they are declared.
  const nested = new Set(
    values.flatMap(value =>
      read(tracer, [value]).flatMap(route => (route.parent ? [route.node] : [])),
    ),
  )
  const isTopLevel = (value: Value): boolean =>
    !nested.has(read(tracer, [value])[0]?.node as ObjectExpression)
  return read(tracer, values.filter(isTopLevel), top && { ...top, children: [] })
}

function read(tracer: ValueTracer, values: Value[], top?: ExistingRoute): ExistingRoute[] {
  const routes: ExistingRoute[] = []
  const seen = new Set<Node>()
  const visit = (
    value: Value,
    parent?: ExistingRoute,
    listing?: ExistingRoute['listing'],
  ): void => {
    const { source, node } = followIfReadable(tracer, value)
    if (seen.has(node)) return
    seen.add(node)
    if (node.type === 'ArrayExpression') {
      for (const element of node.elements) {
        if (element?.type === 'SpreadElement') visit({ source, node: element.argument }, parent)
        else if (element)
          visit({ source, node: element }, parent, { array: { source, node }, element })
      }
    }
    if (
      node.type === 'CallExpression' &&
      node.callee.type === 'MemberExpression' &&
      keyOf(node.callee) === 'concat'
    ) {
      for (const part of [node.callee.object, ...node.arguments])
        visit({ source, node: part }, parent)
    }
    if (node.type !== 'ObjectExpression' || !propertyValue(node, 'path')) return
    const textOf = (key: string): string | undefined => {
      const property = propertyValue(node, key)
      return property && stringOf(source.module.valueOf(property))
    }
    const ownPath = textOf('path')
    const path = ownPath === undefined ? undefined : joinPaths(parent, ownPath)
    const route: ExistingRoute = {
      source,
      node,
      ownPath,
      path,
      name: textOf('name'),
      component: componentOf(node),
      childList: propertyValue(node, 'children'),
      parent,
      children: [],
      listing,
    }
    routes.push(route)
    parent?.children.push(route)
    if (route.childList) visit({ source, node: route.childList }, route)
  }
  for (const value of values) visit(value, top)
  return routes
}

export function joinPaths(parent: ExistingRoute | undefined, own: string): string {
  if (own.startsWith('/') || (own === '*' && !parent)) return own
  const above = parent?.path ?? ''
  return own === '' ? above || '/' : `${above.replace(/\/$/, '')}/${own}`
}

/** Whether a route shows its own page, and has no children. */
export function isPage({ component, childList }: ExistingRoute): boolean {
  return component !== undefined && !childList
}

function componentOf(route: ObjectExpression): Node | undefined {
  const views = viewsOf(route)
  return propertyValue(route, 'component') ?? (views && propertyValue(views, 'default'))
}

export function viewsOf(route: ObjectExpression): ObjectExpression | undefined {
  const views = propertyValue(route, 'components')
  return views?.type === 'ObjectExpression' ? views : undefined
}

/** A file that does not parse hides its own routes, but does not stop us from adding one. */
function followIfReadable(tracer: ValueTracer, value: Value): Value {
  return unlessThrown(UnsafeEdit, () => tracer.follow(value)) ?? value
}

/** vue-router ignores letter case, a trailing slash, and the names of parameters. */
export function isSamePath(a: string, b: string): boolean {
  const essence = (path: string): string =>
    path
      .toLowerCase()
      .replace(/:\w+/g, ':')
      .replace(/(?<=.)\/$/, '')
  return essence(a) === essence(b)
}

/**
 * Whether an earlier route would match `path` first: a catch-all, or `/users/:id` for `/users/new`.
 */
export function wouldCapture(pattern: string, path: string): boolean {
  if (/^\/?(\*|:\w+\(\.[*+]\)[*+]?)$/.test(pattern)) return true
  const segments = path.split('/')
  const parts = pattern.split('/')
  const wildcard = parts.findIndex(part => part === '*' || /\(\.[*+]\)/.test(part))
  const fixed = wildcard === -1 ? parts : parts.slice(0, wildcard)
  const hasRightLength = wildcard !== -1 || parts.length === segments.length
  return (
    hasRightLength &&
    fixed.every((part, index) => part === segments[index] || /^:\w+\??$/.test(part))
  )
}

export function metaOf({ node }: ExistingRoute): ObjectExpression | undefined {
  const meta = propertyValue(node, 'meta')
  return meta?.type === 'ObjectExpression' ? meta : undefined
}

/** The keys of the route, and those of its `meta` as `meta.title`. */
export function keysOf(route: ExistingRoute): string[] {
  const own = route.node.properties.flatMap(property => keyOf(property) ?? [])
  const inMeta = metaOf(route)?.properties.flatMap(property => keyOf(property) ?? []) ?? []
  return [...own, ...inMeta.map(key => `meta.${key}`)]
}

/** The keys that seem to say who may see the page. */
export function accessKeysOf(route: ExistingRoute): string[] {
  return keysOf(route).filter(key => ACCESS_KEY.test(key))
}
