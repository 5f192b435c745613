import { isAtLeast } from '../../base/manifest'
import type { RequestKind } from '../../syntax/find/request'
import { isFoundBy } from '../graph/graph'
import type { Graph } from '../graph/graph'
import type { Request } from '../graph/request'
import { isAlias } from './address'

/** The loader of each kind of request, and its first version that follows an alias with no `~`. */
const LOADERS: Partial<Record<RequestKind, [name: string, since: number]>> = {
  'style-url': ['css-loader', 6],
  css: ['css-loader', 6],
  sass: ['sass-loader', 9],
  less: ['less-loader', 7],
  stylus: ['stylus-loader', 4],
}

/** The loader that wants a `~` ahead of an alias or a package in this request, if any does. */
export function loaderNeedingTilde(
  { build, projectDir }: Graph,
  request: Request,
): string | undefined {
  const [name, since] = LOADERS[request.kind] ?? []
  if (!name || !since || build.bundler === 'Vite') return undefined
  const isSassUrl = request.kind === 'style-url' && /^s[ac]ss$/.test(request.language ?? '')
  if (isSassUrl && build.styles.sass.rebasesUrls === true) return 'resolve-url-loader'
  // They put the way to an imported file ahead of each url() in it that has no `~`.
  const rebasing = /^(less|styl)/.exec(request.language ?? '')?.[0]
  if (request.kind === 'style-url' && rebasing && !request.block)
    return rebasing === 'less' ? 'less-loader' : 'stylus-loader'
  // The service brings its own css-loader, whichever one is at the top.
  const isRecent =
    name === 'css-loader'
      ? isAtLeast(projectDir, '@vue/cli-service', 5)
      : isAtLeast(projectDir, name, since)
  return isRecent ? undefined : name
}

/** Whether a new spelling must have no `~`. Otherwise it gets one where Vue CLI 4.5 would need it. */
export function goesWithoutTilde(graph: Graph, request: Request): boolean {
  if (!(request.kind in LOADERS)) return false
  const isSass = request.kind === 'sass'
  const isAliasWithoutTilde = !request.spelling.hasTilde && isAlias(request.address)
  // An old sass-loader finds the partial of such a request as it is, so it needs none either.
  if (loaderNeedingTilde(graph, request) && !(isSass && isAliasWithoutTilde)) return false
  if (isFoundBy('Vite', request) || (isAliasWithoutTilde && !isSass)) return true
  const habit = habitByGraph.get(graph) ?? habitOf(graph)
  habitByGraph.set(graph, habit)
  return isSass ? habit.dropsInSass : habit.dropsElsewhere
}

/** Many apps write Sass with no `~` in any case, so that says nothing of the other styles. */
interface Habit {
  dropsInSass: boolean
  dropsElsewhere: boolean
}

const habitByGraph = new WeakMap<Graph, Habit>()

/** As after `rewrite --portable`, the styles may have aliases and no `~` at all. */
function habitOf(graph: Graph): Habit {
  const inStyles = [...graph.requests()].filter(({ kind }) => kind in LOADERS)
  const hasTilde = inStyles.some(({ spelling }) => spelling.hasTilde)
  const aliases = hasTilde ? [] : inStyles.filter(({ address }) => isAlias(address))
  return {
    dropsInSass: aliases.some(({ kind }) => kind === 'sass'),
    dropsElsewhere: aliases.some(({ kind }) => kind !== 'sass'),
  }
}
