import type { Node } from '@babel/types'
import { listOf } from '../../syntax/js/module'
import { splice } from '../../syntax/layout'
import { insertItem } from '../../syntax/lists'
import { collectRoutes, wouldCapture } from './existing'
import type { ExistingRoute } from './existing'
import { placeAddition } from './imports'
import type { Addition } from './imports'
import type { RouteJob } from './page'
import { printList, shapeOfObject } from './print'
import type { RouteWriter } from './write-route'

export function insertRoute(
  job: RouteJob,
  code: string,
  { fullPath, trailingCommas, unit }: RouteWriter,
): string {
  const { array, parent, source } = job
  const { text } = source.file
  if (array?.node.type !== 'ArrayExpression') {
    const { node } = parent as ExistingRoute
    const isInline = shapeOfObject(source, node).isInline && !code.includes('\n')
    const children = `children: ${isInline ? `[${code}]` : printList(code, trailingCommas)}`
    const properties = listOf(node, node.properties)
    return insertItem(text, properties, properties.items.length, children, false, unit)
  }
  const elements = array.node.elements.filter(element => element !== null)
  const index = insertionIndex(job, elements, fullPath)
  return insertItem(text, listOf(array.node, elements), index, code, trailingCommas, unit)
}

/**
 * After the model, or else the last route written here, but before any that would capture the path.
 */
function insertionIndex(
  { tracer, source, parent, like }: RouteJob,
  elements: Node[],
  fullPath: string,
): number {
  const captures = (element: Node): boolean => {
    const node = element.type === 'SpreadElement' ? element.argument : element
    const routes = collectRoutes(tracer, [{ source, node }], parent)
    return routes.some(other => other.path !== undefined && wouldCapture(other.path, fullPath))
  }
  const captor = elements.findIndex(captures)
  const model = elements.indexOf((like?.wrapper ?? like?.page)?.listing?.element as Node)
  if (model !== -1 && (captor === -1 || model < captor)) return model + 1
  if (captor !== -1) return captor
  // Spreads at the end stay there: what they hold is often computed, and may end in a catch-all.
  const lastWritten = elements.map(element => element.type !== 'SpreadElement').lastIndexOf(true)
  return lastWritten === -1 ? elements.length : lastWritten + 1
}

/**
 * The additions are placed by the original text. One that lies below the route has moved by the
 * route's length.
 */
export function withAdditions(
  original: string,
  withRoute: string,
  additions: Addition[],
  unit: string,
): string {
  const placed = additions
    .map(addition => placeAddition(original, addition, unit))
    .sort((a, b) => b.offset - a.offset)
  return placed.reduce((text, { offset, added }) => {
    const at = withRoute.startsWith(original.slice(0, offset))
      ? offset
      : offset + withRoute.length - original.length
    return splice(text, at, at, added)
  }, withRoute)
}
