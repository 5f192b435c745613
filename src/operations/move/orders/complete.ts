import { placeAfterMoves } from '../../../base/moves'
import { surveyOf } from '../../../project/survey'
import type { Reading } from '../../../project/survey'
import { MoveView } from '../view'
import { checkWithMore } from './check'
import { findGathered } from './gather'
import { refuseFaults } from './order'
import type { Order, Orders } from './order'
import { findPairs, findSpecMoves } from './specs'

export interface AlongWishes {
  /** Whether to also move what only the moved files use. */
  gather?: boolean
  /** Whether the specs of a separate tree follow their files. */
  specs?: boolean
}

/** With the moves that only the graph or a tool can tell. Throws where one cannot be made. */
export async function completeOrders(
  reading: Reading,
  given: Orders,
  { gather, specs }: AlongWishes,
): Promise<Orders> {
  let orders = given
  const add = (more: Order[]): void => {
    if (more.length === 0) return
    const { pending, faults } = checkWithMore(reading.table, orders, more)
    refuseFaults(faults)
    orders = { ...orders, pending }
  }
  const view = (): MoveView => new MoveView(reading.graph, { moves: orders.pending })

  const pairs = gather || specs ? await findPairs(view()) : []
  if (gather) add(await findGathered(surveyOf(reading, new Map()), view(), orders, pairs))
  if (specs) add(findSpecMoves(view(), pairs, orders.pending))

  const placeAfter = placeAfterMoves(orders.pending)
  const asked = reading.answers.map(({ companionsOf }) => companionsOf?.(placeAfter) ?? [])
  add((await Promise.all(asked)).flat())
  return orders
}
