import { countOf } from '../../../base/wording'
import type { Survey } from '../../survey'
import type { MoveView } from '../view'
import type { Hazard } from './types'

/** Asks each reader what it makes of each file that moves, at its old place and at its new one. */
export function changedTreatments({ graph, readers }: Survey, move: MoveView): Hazard[] {
  const [before, after] = [graph.table.disk, move.world.table.disk]
  const originOf = (place: string): string => before.placeAfter(after.contentOf(place))
  const alsoMoved = [...graph.files.links, ...graph.files.passedOver].filter(place =>
    move.moves(place),
  )
  const hazards: Hazard[] = []
  for (const { treats } of readers.all) {
    if (!treats) continue
    const changes = [...move.moved, ...alsoMoved].flatMap(file => {
      const now = treats({ file, place: file, disk: before, originOf: other => other })
      const next = treats({ file, place: move.placeAfter(file), disk: after, originOf })
      return now === next ? [] : { file, now, next }
    })
    const [first] = changes
    if (first) hazards.push(describeChange(move, first, changes.length - 1))
  }
  return hazards
}

/** How a file is treated before a move and after it. Each completes "The file is ...". */
export interface Change {
  file: string
  now?: string
  next?: string
}

export function describeChange(
  { graph, placeAfter }: MoveView,
  { file, now, next }: Change,
  more: number,
): Hazard {
  const [from, to] = [graph.nameOf(file), graph.nameOf(placeAfter(file))]
  const others = more > 0 ? `, and likewise ${countOf(more, 'other file')}` : ''
  if (!now)
    return { cause: `${to} would be ${next}${others}`, outcome: `${to} is now ${next}${others}.` }
  if (!next)
    return {
      cause: `${from} is ${now}, and ${to} would not be${others}`,
      outcome: `${to} is no longer ${now}${others}.`,
    }
  return {
    cause: `${from} is ${now}, and would be ${next}${others}`,
    outcome: `${to} was ${now}, and is now ${next}${others}.`,
  }
}
