import type { ObjectExpression } from '@babel/types'
import { propertyValue } from '../../syntax/js/module'
import { keyOf } from '../../syntax/js/parse'
import type { ExistingRoute } from './existing'

const ACCESS_KEY = /role|perm|auth|access|login|guest|public|admin|polic|middleware|beforeEnter/i

export function metaOf({ node }: ExistingRoute): ObjectExpression | undefined {
  const meta = propertyValue(node, 'meta')
  return meta?.type === 'ObjectExpression' ? meta : undefined
}

/** Those of the route, and those of its `meta` as `meta.title`. */
export function keysOf(route: ExistingRoute): string[] {
  const own = route.node.properties.flatMap(property => keyOf(property) ?? [])
  const inMeta = metaOf(route)?.properties.flatMap(property => keyOf(property) ?? []) ?? []
  return [...own, ...inMeta.map(key => `meta.${key}`)]
}

/** The keys that seem to say who may see the page. */
export function accessKeysOf(route: ExistingRoute): string[] {
  return keysOf(route).filter(key => ACCESS_KEY.test(key))
}
