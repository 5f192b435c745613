import { lastOf } from '../../../base/records'
import type { Redirect } from '../../../base/redirects'
import type { ReadConfig } from '../../../project/configs/find'
import { pathsInConfig } from '../../../project/configs/loaded-paths'
import type { WrittenPath } from '../../../project/configs/written-path'
import type { Graph } from '../../../project/graph/graph'
import { autoImportsFrom } from '../../../project/graph/plugin-results'
import type { Request } from '../../../project/graph/request'
import type { Edit } from '../../../project/revision'
import type { Span } from '../../../syntax/lists'
import type { MoveView } from '../view'
import { writePath } from './notation'
import { resolveWrittenPath, type ResolvedPath } from './resolve-path'
import { rewriteConfigPath } from './rewrite-path'

/** A span of a config that is known to name the same thing after the move. */
export interface ConfigUpdate {
  file: string
  span: Span
  /** Missing if the text needs no change. */
  edit?: Edit
  redirects: Redirect[]
}

/** Updates each config path that certainly names something which moves. */
export function updateConfigPaths(move: MoveView, configs: ReadConfig[]): ConfigUpdate[] {
  const { graph } = move
  const given = unexplainedPaths(graph, configs)
  return configs.flatMap(config => {
    const requests = graph.sources.get(config.file)?.requests ?? []
    return [
      ...config.paths.flatMap(written => updateConfigPath(move, config, written, given) ?? []),
      ...requests.flatMap(request => redirectResolved(move, config, request) ?? []),
    ]
  })
}

/**
 * The paths of the loaded config that no literal path accounts for. Only these can reveal a
 * computed base.
 */
function unexplainedPaths(graph: Graph, configs: ReadConfig[]): string[] {
  const stated = configs.flatMap(({ text, paths }) =>
    paths
      .filter(({ isInBuild }) => isInBuild)
      .flatMap(written => resolveWrittenPath(graph, text, written, [])?.fsPath ?? []),
  )
  return graph.builds.flatMap(pathsInConfig).filter(fsPath => !stated.includes(fsPath))
}

function updateConfigPath(
  move: MoveView,
  { file, kind, text: source }: ReadConfig,
  written: WrittenPath,
  given: string[],
): ConfigUpdate | undefined {
  const resolved = resolveWrittenPath(move.graph, source, written, given)
  const rewritten = resolved && rewriteConfigPath(move, file, written, resolved)
  if (!resolved || !rewritten) return undefined
  // A package cannot export a file that has moved to another package.
  if (
    kind === 'manifest' &&
    written.notation !== 'word' &&
    rewritten.moves.some(({ from }) => move.leavesPackage(from))
  )
    return undefined
  const { pieces, isInBuild } = written
  const { mark } = resolved.start
  const ofText = mark ? [{ from: mark + resolved.fixed, to: mark + rewritten.text }] : []
  const redirects = [...rewritten.moves, ...ofText]
    .filter(({ from, to }) => from !== to)
    .map(one => ({ ...one, isInBuild }))
  const span = { start: pieces[0]?.start ?? 0, end: lastOf(pieces)?.end ?? 0 }
  if (rewritten.text === resolved.fixed + resolved.rest)
    return redirects.length > 0 ? { file, span, redirects } : undefined
  const edit = writePath(source, written, rewritten.text, isPattern(move.graph, written, resolved))
  return edit && { file, span, redirects, edit }
}

/**
 * Whether the path's tool may read a bracket as part of a pattern, even if the path has none today.
 */
function isPattern(graph: Graph, written: WrittenPath, { fsPath, rest }: ResolvedPath): boolean {
  const { isGlob, role, isInBuild } = written

  const picksFiles =
    role === 'filter' || (role === 'scan' && (graph.someBundler('picksByGlob') || !isInBuild))
  const isOfPlugin = role !== 'lookup' && isInBuild && autoImportsFrom(graph.pluginResults, fsPath)
  return isGlob || picksFiles || isOfPlugin || /[*?{(]/.test(rest)
}

/** `require.resolve('./a')` is updated like any request, so the config will give the new path. */
function redirectResolved(
  move: MoveView,
  { file, text, kind }: ReadConfig,
  request: Request,
): ConfigUpdate | undefined {
  const { target, start } = request
  const isResolved =
    request.kind === 'url' || /\.resolve\(\s*.$/.test(text.slice(Math.max(0, start - 40), start))
  if (!isResolved || !target || !move.moves(target)) return undefined
  // `new URL('./src/lib', import.meta.url)` gives the folder, although the graph resolves it to the
  // index file.
  const paths = [target, request.address.fsPath ?? target].filter(fsPath => move.moves(fsPath))
  const redirects = paths.map(from => ({
    from,
    to: move.pathAfter(from),
    isInBuild: kind === 'build',
  }))
  return { file, span: request, redirects }
}
