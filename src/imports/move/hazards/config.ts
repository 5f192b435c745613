import { placesOfConfig } from '../../graph/entries'
import { isConfig } from '../../mentions/file-kinds'
import type { Survey } from '../../survey'
import type { MoveView } from '../view'
import type { Hazard } from './types'

/**
 * What a tool starts from or is handed, where no path was mended for it: src/main.js, or a path that
 * the config computes.
 */
export function lostByConfig({ graph, mentions, readers, jest }: Survey, move: MoveView): Hazard[] {
  const { disk } = move.world.table
  const inConfigs = mentions
    .doubts()
    .filter(({ file, standsIn }) => standsIn === 'code' && isConfig(graph, file))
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
  const handed = placesOfConfig(graph)
    .filter(place => !comparedElsewhere.has(place))
    .map(place => ({ name: "the build's config", place }))
  const lostByBuild = [...starts, ...handed].filter(
    ({ place }) => disk.redirectedInBuild(place) !== move.placeAfter(place),
  )
  const lostByJest = jest
    .flatMap(({ setupFiles, nodeFiles }) => [...setupFiles, ...nodeFiles])
    .filter(place => disk.redirected(place) !== move.placeAfter(place))
    .map(place => ({ name: 'Jest', place }))

  return [...lostByBuild, ...lostByJest]
    .filter(({ place }) => move.moves(place))
    .map(({ name, place }) => ({
      cause: `${name} looks for ${graph.nameOf(place)} at that place, by default or by a path that cannot be mended`,
      cure: 'Write the whole path out in its config first',
      outcome: `${graph.nameOf(place)} is no longer where ${name} looks for it. Name ${graph.nameOf(move.placeAfter(place))} in its config.`,
    }))
}
