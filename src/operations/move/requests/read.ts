import type { AliasTable } from '../../../aliases/alias'
import { AutoAliasError } from '../../../base/errors'
import { Listings } from '../../../base/listings'
import { relativePath, withoutExtension } from '../../../base/paths'
import type { Project } from '../../../project/project'
import { checkMoveRequests } from './check'
import { companionsOf, withCompanions } from './companions'
import {
  refuseProblems,
  type MoveRequest,
  type MoveRequests,
  type PlanProblem,
} from './move-request'
import { parsePlan, type ParsedPlan } from './plan-file'
import { findSources } from './sources'
import { Targets } from './targets'

/** The paths as they are given to `mv`, or the text of a plan. */
export type TypedMoves = { from: string[]; to: string } | { plan: string }

/** Turns the typed moves into checked ones. Throws with every problem at once. */
export function readMoveRequests(project: Project, typed: TypedMoves): MoveRequests {
  const { table } = project
  const { moves, problems }: ParsedPlan =
    'plan' in typed
      ? parsePlan(typed.plan)
      : { moves: typed.from.map(from => ({ from, to: typed.to })), problems: [] }
  const listings = new Listings()
  const sources = eachNoting(problems, moves, move => findSources(table, move, listings))
  const targets = new Targets(table, listings, sources, 'from' in typed && moves.length > 1)
  const found = eachNoting(problems, sources, source => [targets.requestFor(source)])

  const done = found.filter(({ isDone }) => isDone)
  const named = found.filter(({ isDone, isMatch }) => !isDone && !isMatch)
  const matched = withoutOverridden(
    found.filter(({ isMatch }) => isMatch),
    named,
    listings,
  )
  const all = oneForEachSource(table, [...named, ...matched], problems)
  const checked = checkMoveRequests(
    project,
    { pending: withCompanions(all, listings), done },
    listings,
  )
  refuseProblems([...problems, ...checked.problems])
  return { pending: checked.pending, done }
}

/** Maps the items with `read`. An item for which it throws is added to the problems instead. */
function eachNoting<Item extends { line?: number }, Result>(
  problems: PlanProblem[],
  items: Item[],
  read: (item: Item) => Result[],
): Result[] {
  return items.flatMap(item => {
    try {
      return read(item)
    } catch (error) {
      if (!(error instanceof AutoAliasError)) throw error
      problems.push({ line: item.line, message: error.message })
      return []
    }
  })
}

/**
 * A line that names a file overrides a pattern. And `api/*.js` matches cart.spec.js too, which
 * must stay the spec of cart.js: the pattern may only give it another extension.
 */
function withoutOverridden(
  matched: MoveRequest[],
  named: MoveRequest[],
  listings: Listings,
): MoveRequest[] {
  if (matched.length === 0) return []
  const namedPaths = new Set(named.map(({ from }) => from))
  const open = matched.filter(({ from }) => !namedPaths.has(from))
  const companions = [...open, ...named].flatMap(request => companionsOf(request, listings))
  const paths = new Map(companions.map(({ from, to }) => [from, withoutExtension(to)]))
  return open.filter(({ from, to }) => !paths.has(from) || paths.get(from) === withoutExtension(to))
}

function oneForEachSource(
  { settings }: AliasTable,
  requests: MoveRequest[],
  problems: PlanProblem[],
): MoveRequest[] {
  const bySource = new Map<string, MoveRequest>()
  for (const request of requests) {
    const earlier = bySource.get(request.from)
    if (!earlier) bySource.set(request.from, request)
    else if (earlier.to !== request.to) {
      const [from, to] = [request.from, earlier.to].map(fsPath =>
        relativePath(settings.projectDir, fsPath),
      )
      const by = earlier.line === undefined ? '' : `, by line ${earlier.line}`
      problems.push({ line: request.line, message: `${from} goes to ${to} already${by}.` })
    }
  }
  return [...bySource.values()]
}
