import path from 'node:path'
import type { Analysis } from '../../../project/analysis'
import type { Load, Loading } from '../../../project/build'
import { filesBehind } from '../../../project/graph/graph'
import type { Request } from '../../../project/graph/request'
import { isPreprocessed } from '../../../project/lookup/by-bundler'
import { describeChange, type Classifications } from '../../confirm/classifications'
import type { MoveView } from '../view'
import type { Hazard } from './hazard'

/** One way in which the bundler loads a file, before the move and after it. */
interface LoadChange {
  file: string
  before: Load
  after: Load
}

/**
 * The bundler's rules must give each file to the same loaders, with the same options, in each mode.
 */
export async function changedLoading(analysis: Analysis, move: MoveView): Promise<Hazard[]> {
  const asked = loadsThatMove(analysis, move)
  if (asked.length === 0) return []
  for (const build of analysis.graph.builds) {
    const [today = [], planned = []] = await Promise.all([
      build.bundler.loadingOf?.(asked.map(({ before }) => before)),
      build.bundler.loadingOf?.(
        asked.map(({ after }) => after),
        move.resolverContext.table.disk.redirects.all,
      ),
    ])
    const changes = asked.flatMap((item, index) => {
      const [now, next] = [today[index], planned[index]]
      return (now && next && compare(item, now, next)) ?? []
    })
    const [first] = changes
    const files = [...new Set(changes.map(({ file }) => file))]
    if (first) return [{ ...describeChange(move, first, files.length - 1), files }]
  }
  return []
}

function compare(
  { file, before, after }: LoadChange,
  now: Loading,
  next: Loading,
): Classifications | undefined {
  if (now.isCssModule !== next.isCssModule && next.isLoadable)
    return { file, now: describeStyle(now), next: describeStyle(next) }
  if (now.signature === next.signature && now.isLoadable === next.isLoadable) return undefined
  if (now.isLoadable && !next.isLoadable)
    return { file, now: describe(now), next: 'of a type that the build has no loader for' }
  // A new extension is what the user asked for, so other loaders are expected.
  if (path.extname(before.file) !== path.extname(after.file)) return undefined
  const isSameChain = describe(now) === describe(next)
  return {
    file,
    now: describe(now),
    next: isSameChain ? 'loaded with other options' : describe(next),
  }
}

function describe({ names }: Loading): string {
  return names.length > 0 ? `loaded by ${names.join(', ')}` : 'loaded as it is'
}

function describeStyle({ isCssModule }: Loading): string {
  return isCssModule ? 'loaded as a CSS module' : 'loaded as a global style'
}

function loadsThatMove({ graph, readers }: Analysis, move: MoveView): LoadChange[] {
  const bundler = readers.all.find(({ engine }) => engine === 'bundler')
  const asked: LoadChange[] = []
  const ask = (file: string, query = '', importer?: string, ending = ''): void => {
    if (!move.moves(file) && !(importer && move.moves(importer))) return
    const after = {
      file: move.pathAfter(file) + ending,
      query,
      importer: importer && move.pathAfter(importer),
    }
    asked.push({ file, before: { file: file + ending, query, importer }, after })
  }
  for (const entry of bundler?.entries ?? []) ask(entry)
  for (const file of bundler?.reached ?? []) {
    const { requests = [], blockLanguages = [] } = graph.sources.get(file) ?? {}
    // vue-loader matches each block as if it were a file of that language.
    for (const language of blockLanguages) ask(file, '', undefined, `.${language}`)
    for (const request of requests.filter(goesThroughRules)) {
      const query = request.specifier.suffix.replace(/#.*/, '')
      const mayMove = request.kind !== 'folder' || move.moves(file) || move.touchesContext(request)
      for (const target of mayMove ? filesBehind(request) : []) ask(target, query, file)
    }
  }
  return asked
}

function goesThroughRules({ kind, specifier, lookups, syntax }: Request): boolean {
  const isBundled =
    lookups.some(({ resolver }) => resolver.role === 'bundler') && syntax !== 'comment'
  // A preprocessor reads its own imports, and so does css-loader.
  return isBundled && !isPreprocessed(kind) && kind !== 'css' && specifier.loaders === ''
}
