import { Disk } from '../../../base/disk'
import { pathAfterMoves } from '../../../base/moves'
import { remember } from '../../../base/remember'
import { analysisOf } from '../../../project/analysis'
import type { ParsedProject } from '../../../project/analysis'
import { MoveView } from '../view'
import { checkOrders, checkWithMore } from './check'
import { withCompanions } from './companions'
import { findGathered } from './gather'
import { refuseFaults } from './order'
import type { Order, Orders } from './order'
import { findPairsBefore, findSpecMoves } from './specs'

export interface AlongWishes {
  /** Whether to also move what only the moved files use. */
  gather?: boolean
  /** Whether the specs of a separate tree follow their files. */
  specs?: boolean
}

export interface CompleteOrders {
  pending: Order[]
  /** The moves that `specs` would add. */
  specsLeft: Order[]
}

/** With the moves that only the graph or a tool can tell. Throws where one cannot be made. */
export async function completeOrders(
  parsedProjects: ParsedProject[],
  given: Orders,
  { gather, specs }: AlongWishes,
): Promise<CompleteOrders> {
  let orders = given
  const specsLeft: Order[] = []
  for (const parsed of parsedProjects) {
    const { graph } = parsed
    const add = (more: Order[]): void => {
      if (more.length === 0) return
      const { pending, faults } = checkWithMore(parsed, orders, more)
      refuseFaults(faults)
      orders = { ...orders, pending }
    }
    // The moves were read before a sibling's root was known.
    if (graph.projectDir !== graph.shownFrom) refuseFaults(checkOrders(parsed, orders).faults)
    const viewOf = remember(
      ({ pending }: Orders) => new MoveView(graph, new Disk({ moves: pending })),
    )

    const pairs = await findPairsBefore(viewOf(orders))
    if (gather)
      add(await findGathered(analysisOf(parsed, new Map()), viewOf(orders), orders, pairs))
    const ofSpecs = findSpecMoves(viewOf(orders), pairs, orders.pending)
    if (specs) add(ofSpecs)
    else specsLeft.push(...ofSpecs)

    const pathAfter = pathAfterMoves(orders.pending)
    const asked = parsed.toolReports.map(({ companionsOf }) => companionsOf?.(pathAfter) ?? [])
    add((await Promise.all(asked)).flat())
  }
  return { pending: withoutNeedless(orders.pending), specsLeft }
}

/** A file need only be told to stay where it would go along with its folder, or with another file. */
function withoutNeedless(orders: Order[]): Order[] {
  const moving = orders.filter(({ from, to }) => from !== to)
  if (moving.length === orders.length) return orders
  const pathAfter = pathAfterMoves(withCompanions(moving))
  return orders.filter(({ from }) => pathAfter(from) !== from)
}
