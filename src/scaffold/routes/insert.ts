import type { Node } from '@babel/types'
import { listOf } from '../../syntax/js/module'
import { splice } from '../../syntax/layout'
import { insertItem } from '../../syntax/lists'
import { collectRoutes, wouldCapture } from './existing'
import type { ExistingRoute } from './existing'
import type { RouteSurvey } from './find'
import { placeAddition } from './imports'
import type { Addition } from './imports'
import type { Placement } from './placement'
import { printList, shapeOfObject } from './print'
import type { Value, ValueTracer } from './value-tracer'
import type { RouteWriter } from './write-route'

export function insertRoute(
  code: string,
  fullPath: string,
  { trailingCommas, unit }: RouteWriter,
  { tracer }: RouteSurvey,
  placement: Placement,
): string {
  const { array, parent } = placement
  if (array?.node.type !== 'ArrayExpression') {
    const { source, node } = parent as ExistingRoute
    const list =
      shapeOfObject(source, node).isInline && !code.includes('\n')
        ? `[${code}]`
        : printList(code, trailingCommas)
    return insertItem(
      source.file.text,
      listOf(node, node.properties),
      node.properties.length,
      `children: ${list}`,
      false,
      unit,
    )
  }
  const elements = array.node.elements.filter(element => element !== null)
  const index = insertionIndex(tracer, { ...placement, array }, elements, fullPath)
  return insertItem(
    array.source.file.text,
    listOf(array.node, elements),
    index,
    code,
    trailingCommas,
    unit,
  )
}

/**
 * After the model, or else the last route written here, but before any that would capture the path.
 */
function insertionIndex(
  tracer: ValueTracer,
  { array, parent, like }: Placement & { array: Value },
  elements: Node[],
  fullPath: string,
): number {
  const captures = (element: Node): boolean => {
    const node = element.type === 'SpreadElement' ? element.argument : element
    const routes = collectRoutes(tracer, [{ source: array.source, node }], parent)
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
