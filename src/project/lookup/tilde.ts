import type { RequestKind } from '../../syntax/find/request'
import type { Graph } from '../graph/graph'
import type { Request } from '../graph/request'
import { isAlias } from './address'

const IN_STYLE: RequestKind[] = ['style-url', 'css', 'sass', 'less', 'stylus']

/**
 * Whether a new specifier must have no `~`. Otherwise it gets one where an old loader would need
 * it.
 */
export function goesWithoutTilde(graph: Graph, request: Request): boolean {
  if (!IN_STYLE.includes(request.kind)) return false
  const isSass = request.kind === 'sass'
  const isAliasWithoutTilde = !request.specifier.hasTilde && isAlias(request.address)
  // An old sass-loader already resolves this alias without a `~`, so the new specifier needs none
  // either.
  if (graph.build.dialect.loaderNeedingTilde?.(request) && !(isSass && isAliasWithoutTilde))
    return false
  const takesNone = request.lookups.some(
    ({ resolver }) => resolver.dialect && !resolver.dialect.takesTilde,
  )
  if (takesNone || (isAliasWithoutTilde && !isSass)) return true
  const habit = habitByGraph.get(graph) ?? habitOf(graph)
  habitByGraph.set(graph, habit)
  return isSass ? habit.dropsInSass : habit.dropsElsewhere
}

/**
 * Whether the project writes aliases without `~`. Sass counts separately, since many apps omit the
 * `~` only there.
 */
interface Habit {
  dropsInSass: boolean
  dropsElsewhere: boolean
}

const habitByGraph = new WeakMap<Graph, Habit>()

/** After `rewrite --portable`, the styles have aliases and no `~` at all. */
function habitOf(graph: Graph): Habit {
  const inStyles = graph.requests().filter(({ kind }) => IN_STYLE.includes(kind))
  const hasTilde = inStyles.some(({ specifier }) => specifier.hasTilde)
  const aliases = hasTilde ? [] : inStyles.filter(({ address }) => isAlias(address))
  return {
    dropsInSass: aliases.some(({ kind }) => kind === 'sass'),
    dropsElsewhere: aliases.some(({ kind }) => kind !== 'sass'),
  }
}
