import type { Analysis } from '../../../project/analysis'
import { describeChange } from '../../confirm/classifications'
import type { NewTags } from '../../rename/plan'
import type { MoveView } from '../view'
import type { Hazard } from './hazard'

/** Asks each reader to classify each file that moves, at its old path and at its new one. */
export function changedClassifications(
  { graph, readers }: Analysis,
  move: MoveView,
  newTags: NewTags,
): Hazard[] {
  const [before, after] = [graph.table.disk, move.resolverContext.table.disk]

  const alsoMoved = [...graph.files.links, ...graph.files.skipped].filter(fsPath =>
    move.moves(fsPath),
  )
  const moved = [...move.ownMoved, ...alsoMoved]
  const paths = moved.map(move.pathAfter)
  const hazards: Hazard[] = []
  for (const { classify, resolvesTags } of readers.all) {
    if (!classify) continue
    const changes = moved.flatMap(file => {
      const now = classify({
        file,
        fsPath: file,
        disk: before,
        all: moved,
        originOf: other => other,
      })
      const next = classify({
        file,
        fsPath: move.pathAfter(file),
        disk: after,
        all: paths,
        originOf: move.originOf,
        renamesOwnTags: newTags.inItself.has(file),
        renamesAllTags: newTags.everywhere.has(file),
      })
      return now === next ? [] : { file, now, next }
    })
    const [first] = changes
    if (first)
      hazards.push({
        ...describeChange(move, first, changes.length - 1),
        files: changes.map(({ file }) => file),
        taggedFile: resolvesTags ? first.file : undefined,
      })
  }
  return hazards
}
