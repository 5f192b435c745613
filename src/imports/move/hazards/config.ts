import { placesOfConfig } from '../../graph/entries'
import { isConfig } from '../../mentions/file-kinds'
import type { Survey } from '../../survey'
import type { MoveView } from '../view'
import type { Hazard } from './types'

/**
 * What a tool starts from or is handed, where no text names it: src/main.js, or a path that the
 * config computes. Text that does name it is listed as a doubt instead.
 */
export function lostByConfig({ graph, mentions, readers }: Survey, move: MoveView): Hazard[] {
  const inConfigs = mentions
    .doubts()
    .filter(({ file, standsIn }) => standsIn === 'code' && isConfig(graph, file))
  const named = new Set(inConfigs.flatMap(({ pattern, places }) => (pattern ? [] : places)))
  // These have a comparison of their own, which lets a harmless move through.
  const comparedElsewhere = new Set([
    ...inConfigs.flatMap(({ pattern, files }) => (pattern?.isGlob ? files : [])),
    ...readers.all.flatMap(({ role, treats, entries }) =>
      role === 'guess' && treats ? entries : [],
    ),
  ])
  const starts = readers.all
    .filter(({ role, engine }) => role === 'app' && engine !== 'node')
    .flatMap(({ name, entries }) => entries.map(place => ({ name, place })))
  const handed = placesOfConfig(graph).map(place => ({ name: "the build's config", place }))
  return [...starts, ...handed.filter(({ place }) => !comparedElsewhere.has(place))]
    .filter(({ place }) => move.moves(place) && !named.has(place))
    .map(({ name, place }) => ({
      cause: `${name} looks for ${graph.nameOf(place)} at that place`,
      outcome: `${graph.nameOf(place)} is no longer where ${name} looks for it. Name ${graph.nameOf(move.placeAfter(place))} in its config.`,
    }))
}
