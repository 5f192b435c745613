import type { AliasTable } from '../../../aliases/alias'
import { placeAfterMoves } from '../../../base/moves'
import type { Reading } from '../../../project/survey'
import { checkOrders } from './check'
import type { Checked } from './check'
import { withCompanions } from './companions'
import { refuseFaults } from './order'
import type { Order, Orders } from './order'

/** With the moves that some tool wants along with them. */
export async function withToolsCompanions(
  table: AliasTable,
  { answers }: Reading,
  orders: Orders,
): Promise<Orders> {
  const placeAfter = placeAfterMoves(orders.pending)
  const asked = answers.map(({ companionsOf }) => companionsOf?.(placeAfter) ?? [])
  return withMore(table, orders, (await Promise.all(asked)).flat())
}

/** Throws where one of them cannot be made. */
export function withMore(table: AliasTable, orders: Orders, more: Order[]): Orders {
  if (more.length === 0) return orders
  const { pending, faults } = checkWithMore(table, orders, more)
  refuseFaults(faults)
  return { ...orders, pending }
}

/** A file that has a move keeps that. */
export function checkWithMore(table: AliasTable, orders: Orders, more: Order[]): Checked {
  const sources = new Set(orders.pending.map(({ from }) => from))
  const added = withCompanions(more).filter(({ from }) => !sources.has(from))
  return checkOrders(table, { ...orders, pending: [...orders.pending, ...added] })
}
