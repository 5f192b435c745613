import type { AliasTable } from '../../../aliases/alias'
import { AutoAliasError } from '../../../base/errors'
import { Listings } from '../../../base/listings'
import { relativePath, withoutExtension } from '../../../base/paths'
import type { Project } from '../../../project/project'
import { checkOrders } from './check'
import { companionsOf, withCompanions } from './companions'
import { refuseFaults } from './order'
import type { Fault, Order, Orders } from './order'
import { parsePlan } from './plan-file'
import type { ParsedPlan } from './plan-file'
import { findSources } from './sources'
import { Targets } from './targets'

/** The paths as they are given to `mv`, or the text of a plan. */
export type TypedMoves = { from: string[]; to: string } | { plan: string }

/** Throws with every fault at once. */
export function readOrders(project: Project, typed: TypedMoves): Orders {
  const { table } = project
  const { moves, faults }: ParsedPlan =
    'plan' in typed
      ? parsePlan(typed.plan)
      : { moves: typed.from.map(from => ({ from, to: typed.to })), faults: [] }
  const listings = new Listings()
  const sources = eachNoting(faults, moves, move => findSources(table, move, listings))
  const targets = new Targets(table, listings, sources, 'from' in typed && moves.length > 1)
  const found = eachNoting(faults, sources, source => [targets.orderFor(source)])

  const done = found.filter(({ isDone }) => isDone)
  const named = found.filter(({ isDone, isMatch }) => !isDone && !isMatch)
  const matched = withoutOverridden(
    found.filter(({ isMatch }) => isMatch),
    named,
    listings,
  )
  const all = oneForEachSource(table, [...named, ...matched], faults)
  const checked = checkOrders(project, { pending: withCompanions(all, listings), done }, listings)
  refuseFaults([...faults, ...checked.faults])
  return { pending: checked.pending, done }
}

/** An item for which `read` throws becomes a fault. */
function eachNoting<Item extends { line?: number }, Result>(
  faults: Fault[],
  items: Item[],
  read: (item: Item) => Result[],
): Result[] {
  return items.flatMap(item => {
    try {
      return read(item)
    } catch (error) {
      if (!(error instanceof AutoAliasError)) throw error
      faults.push({ line: item.line, message: error.message })
      return []
    }
  })
}

/**
 * A line that names a file overrides a pattern. And `api/*.js` matches cart.spec.js too, which
 * must stay the spec of cart.js: the pattern may only give it another extension.
 */
function withoutOverridden(matched: Order[], named: Order[], listings: Listings): Order[] {
  if (matched.length === 0) return []
  const namedPaths = new Set(named.map(({ from }) => from))
  const open = matched.filter(({ from }) => !namedPaths.has(from))
  const companions = [...open, ...named].flatMap(order => companionsOf(order, listings))
  const paths = new Map(companions.map(({ from, to }) => [from, withoutExtension(to)]))
  return open.filter(({ from, to }) => !paths.has(from) || paths.get(from) === withoutExtension(to))
}

function oneForEachSource({ settings }: AliasTable, orders: Order[], faults: Fault[]): Order[] {
  const bySource = new Map<string, Order>()
  for (const order of orders) {
    const earlier = bySource.get(order.from)
    if (!earlier) bySource.set(order.from, order)
    else if (earlier.to !== order.to) {
      const [from, to] = [order.from, earlier.to].map(fsPath =>
        relativePath(settings.projectDir, fsPath),
      )
      const by = earlier.line === undefined ? '' : `, by line ${earlier.line}`
      faults.push({ line: order.line, message: `${from} goes to ${to} already${by}.` })
    }
  }
  return [...bySource.values()]
}
