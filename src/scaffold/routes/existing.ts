import type { Node } from '@babel/types'
import { UnsafeEdit } from '../../base/errors'
import { propertyValue } from '../../edit/js-module'
import { stringOf } from '../../edit/js-parse'
import type { Value, ValueTracer } from './value-tracer'

export interface ExistingRoute {
  /** From the top, with the paths of its parents. */
  path?: string
  name?: string
  file: string
}

/** Every route that can be read from these values, through spreads, imports and children. */
export function collectRoutes(tracer: ValueTracer, values: Value[]): ExistingRoute[] {
  const routes: ExistingRoute[] = []
  const seen = new Set<Node>()
  const visit = (value: Value, parentPath: string): void => {
    const { source, node } = followIfReadable(tracer, value)
    if (seen.has(node)) return
    seen.add(node)
    if (node.type === 'ArrayExpression') {
      for (const element of node.elements) {
        if (element)
          visit(
            { source, node: element.type === 'SpreadElement' ? element.argument : element },
            parentPath,
          )
      }
    }
    if (node.type !== 'ObjectExpression') return
    const textOf = (key: string): string | undefined => {
      const property = propertyValue(node, key)
      return property && stringOf(source.module.valueOf(property))
    }
    const own = textOf('path')
    if (own === undefined && !propertyValue(node, 'path')) return
    const path =
      own === undefined || /^[/*]/.test(own) ? own : `${parentPath.replace(/\/$/, '')}/${own}`
    routes.push({ path, name: textOf('name'), file: source.file.path })
    const children = propertyValue(node, 'children')
    if (children) visit({ source, node: children }, path ?? parentPath)
  }
  for (const value of values) visit(value, '')
  return routes
}

/** A neighbour that does not parse hides its routes, but does not stop ours. */
function followIfReadable(tracer: ValueTracer, value: Value): Value {
  try {
    return tracer.follow(value)
  } catch (error) {
    if (error instanceof UnsafeEdit) return value
    throw error
  }
}

/** vue-router minds neither letter case, a last slash, nor the names of parameters. */
export function isSamePath(a: string, b: string): boolean {
  const essence = (path: string): string =>
    path
      .toLowerCase()
      .replace(/:\w+/g, ':')
      .replace(/(?<=.)\/$/, '')
  return essence(a) === essence(b)
}

/**
 * Whether a route that stands earlier would take the visits to `path`: a catch-all, or `/users/:id`
 * for `/users/new`.
 */
export function wouldCapture(pattern: string, path: string): boolean {
  if (/^\/?(\*|:\w+\(\.[*+]\)[*+]?)$/.test(pattern)) return true
  const segments = path.split('/')
  const parts = pattern.split('/')
  const wildcard = parts.findIndex(part => part === '*' || /\(\.[*+]\)/.test(part))
  const fixed = wildcard === -1 ? parts : parts.slice(0, wildcard)
  return (
    (wildcard !== -1 || parts.length === segments.length) &&
    fixed.every((part, index) => part === segments[index] || /^:\w+\??$/.test(part))
  )
}
