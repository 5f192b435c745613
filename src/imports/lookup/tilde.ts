import { isAtLeast } from '../../base/manifest'
import type { RequestKind } from '../find/types'
import { isFoundBy } from '../graph/graph'
import type { Graph } from '../graph/graph'
import type { Request } from '../graph/types'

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
  if (!(request.kind in LOADERS) || loaderNeedingTilde(graph, request)) return false
  const hasNone = !request.spelling.hasTilde && isAlias(request)
  return hasNone || isFoundBy('Vite', request) || hasDroppedTildes(graph)
}

const isAlias = ({ address }: Request): boolean =>
  address.form !== 'relative' && address.form !== 'bare'

const habits = new WeakMap<Graph, boolean>()

/** As after `rewrite --portable`. Sass tells nothing, since we write a folder alias so in any case. */
function hasDroppedTildes(graph: Graph): boolean {
  if (!habits.has(graph)) {
    const inStyles = [...graph.requests()].filter(({ kind }) => kind in LOADERS)
    const telling = inStyles.filter(
      request => isAlias(request) && (request.kind !== 'sass' || request.address.form === 'root'),
    )
    habits.set(graph, telling.length > 0 && !inStyles.some(({ spelling }) => spelling.hasTilde))
  }
  return habits.get(graph) === true
}
