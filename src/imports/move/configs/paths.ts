import type { Redirect } from '../../../base/disk'
import type { Span } from '../../../edit/lists'
import type { Edit } from '../../change/revision'
import type { ReadConfig } from '../../configs/find'
import { placesGivenBy } from '../../configs/given-places'
import type { Request } from '../../graph/types'
import type { MoveView } from '../view'
import { meaningOf } from './meaning'
import { readPath, writePath } from './notation'
import { respellPath } from './respell'

/** Text of a config that is known to name the same after the move. */
export interface Settled {
  file: string
  span: Span
  /** Missing where the text holds as it is. */
  edit?: Edit
  redirects: Redirect[]
}

/** Mends each path of the configs that certainly names something which moves. */
export function settlePaths(move: MoveView, configs: ReadConfig[]): Settled[] {
  const { graph } = move
  const given = graph.builds.flatMap(placesGivenBy)
  return configs.flatMap(config => [
    ...config.paths.flatMap(written => {
      const text = readPath(config.text, written)
      const meaning = text && meaningOf(graph, given, written, text)
      const respelt = meaning && respellPath(move, config.file, written, meaning)
      if (!meaning || !respelt) return []
      const { pieces, isInBuild } = written
      const redirects = respelt.moves
        .filter(({ from, to }) => from !== to)
        .map(one => ({ ...one, isInBuild }))
      const span = { start: pieces[0]?.start ?? 0, end: pieces[pieces.length - 1]?.end ?? 0 }
      const settled = { file: config.file, span, redirects }
      if (respelt.text === text) return redirects.length > 0 ? settled : []
      const edit = writePath(config.text, written, respelt.text, /[*?{(]/.test(meaning.rest))
      return edit ? { ...settled, edit } : []
    }),
    ...(graph.sources.get(config.file)?.requests ?? []).flatMap(request =>
      settleResolved(move, config, request),
    ),
  ])
}

/** `require.resolve('./a')` is mended as any request is, and so the config gives the new place. */
function settleResolved(
  move: MoveView,
  { file, text, kind }: ReadConfig,
  request: Request,
): Settled[] {
  const { target, start } = request
  if (
    !target ||
    !move.moves(target) ||
    !/\.resolve\(\s*.$/.test(text.slice(Math.max(0, start - 40), start))
  )
    return []
  return [
    {
      file,
      span: request,
      redirects: [{ from: target, to: move.placeAfter(target), isInBuild: kind === 'build' }],
    },
  ]
}
