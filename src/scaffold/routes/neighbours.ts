import { keyOf } from '../../syntax/js/parse'
import { majorityOf } from '../../syntax/js/style'
import { isPage } from './existing'
import type { ExistingRoute } from './existing'
import type { RouteJob } from './page'
import { shapeOfObject } from './print'

/**
 * The pages of the same array, else those at the same depth, else all. One in the most usual shape
 * comes first.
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
