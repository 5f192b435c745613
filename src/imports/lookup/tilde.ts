import { isAtLeast } from '../../base/manifest'
import type { RequestKind } from '../find/types'
import { isFoundBy } from '../graph/graph'
import type { Graph } from '../graph/graph'
import type { Request } from '../graph/types'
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
  const isAliasWithoutTilde = !request.spelling.hasTilde && isAlias(request.address)
  // Whatever the version, that is how its partial is found today.
  if (isAliasWithoutTilde && request.kind === 'sass') return true
  if (loaderNeedingTilde(graph, request)) return false
  if (isAliasWithoutTilde || isFoundBy('Vite', request)) return true
  const hasDropped = droppedByGraph.get(graph) ?? hasDroppedTildes(graph)
  droppedByGraph.set(graph, hasDropped)
  return hasDropped
}

const droppedByGraph = new WeakMap<Graph, boolean>()

/** As after `rewrite --portable`. A folder alias in Sass tells nothing, since it never has one. */
function hasDroppedTildes(graph: Graph): boolean {
  const inStyles = [...graph.requests()].filter(({ kind }) => kind in LOADERS)
  if (inStyles.some(({ spelling }) => spelling.hasTilde)) return false
  return inStyles.some(
    ({ address, kind }) => isAlias(address) && (kind !== 'sass' || address.form === 'root'),
  )
}
