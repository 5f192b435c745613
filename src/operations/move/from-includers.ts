import path from 'node:path'
import { isBelow } from '../../base/paths'
import { StyleIncluders } from '../../project/graph/style-includers'
import type { Mention } from '../../project/mentions/mention'
import { splitPattern } from '../../project/mentions/patterns'
import { isStyle } from '../../syntax/find/in-file'
import type { MoveView } from './view'

/**
 * A path that a partial computes, as in `url($name + '.png')`, is resolved from each file that the
 * partial is compiled into. This gives a test of whether it still finds the same files from each.
 */
export function testFromIncluders(move: MoveView): (mention: Mention) => boolean {
  let styleIncluders: StyleIncluders | undefined
  return mention => {
    // A path through an alias is the same from every file.
    if (!isStyle(mention.file) || mention.anchor === 'fixed') return true
    const includers = (styleIncluders ??= new StyleIncluders(move.graph)).includersOf(mention)
    const movesFile = [...mention.files, ...mention.farther].some(file => move.moves(file))
    return includers
      .filter(includer => movesFile || move.moves(includer))
      .every(includer =>
        pathsFrom(move, mention, path.dirname(includer)).every(fsPath =>
          move.keepsPathFromFile(includer, fsPath),
        ),
      )
  }
}

function pathsFrom(
  { graph }: MoveView,
  { address, files, farther }: Mention,
  folder: string,
): string[] {
  const { form, resource } = address
  const [fixed] = splitPattern(resource)
  const start = form === 'relative' ? path.resolve(folder, fixed) : folder
  const named = [...files, ...farther].filter(file => isBelow(start, file))
  const isPath = start !== folder && graph.table.disk.kindOf(start) !== undefined
  return isPath ? [start, ...named] : named
}
