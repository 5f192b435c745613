import type { Survey } from '../../../project/survey'
import { describeChange } from '../../confirm/treatments'
import type { NewTags } from '../../rename/plan'
import type { MoveView } from '../view'
import type { Hazard } from './hazard'

/** Asks each reader what it makes of each file that moves, at its old place and at its new one. */
export function changedTreatments(
  { graph, readers }: Survey,
  move: MoveView,
  newTags: NewTags,
): Hazard[] {
  const [before, after] = [graph.table.disk, move.world.table.disk]

  const alsoMoved = [...graph.files.links, ...graph.files.passedOver].filter(place =>
    move.moves(place),
  )
  const moved = [...move.ownMoved, ...alsoMoved]
  const places = moved.map(move.placeAfter)
  const hazards: Hazard[] = []
  for (const { treats, goesByTags } of readers.all) {
    if (!treats) continue
    const changes = moved.flatMap(file => {
      const now = treats({ file, place: file, disk: before, all: moved, originOf: other => other })
      const next = treats({
        file,
        place: move.placeAfter(file),
        disk: after,
        all: places,
        originOf: move.originOf,
        callsItselfAnew: newTags.inItself.has(file),
        hasNewTags: newTags.everywhere.has(file),
      })
      return now === next ? [] : { file, now, next }
    })
    const [first] = changes
    if (first)
      hazards.push({
        ...describeChange(move, first, changes.length - 1),
        files: changes.map(({ file }) => file),
        taggedFile: goesByTags ? first.file : undefined,
      })
  }
  return hazards
}
