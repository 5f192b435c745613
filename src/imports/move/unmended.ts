import path from 'node:path'
import { matchRequest } from '../../aliases/match'
import { isInside } from '../../base/paths'
import { isTsConfig } from '../../sync/tsconfig'
import { placeOn } from '../change/prove'
import type { World } from '../change/prove'
import type { Graph } from '../graph/graph'
import type { Note } from '../graph/notes'
import type { Mention } from '../mentions/types'
import type { Survey } from '../survey'

/**
 * Text that names what moves, or is relative to a file that moves, in a place that we do not edit.
 */
export function findUnmended({ graph, mentions }: Survey, world: World): Note[] {
  const placeAfter = placeOn(graph, world.table.disk)
  const moves = (place: string): boolean => placeAfter(place) !== place
  const isAffected = ({ file, files, folder, address, text }: Mention): boolean => {
    if (files.length === 0) return false
    if (address.form === 'component')
      return matchRequest(world.table, address.resource)?.target !== placeAfter(files[0] ?? '')
    const place = folder ?? files[0] ?? ''
    if (address.form === 'relative' && moves(file) && graph.files.isUnderRoot(file)) {
      return (
        path.relative(path.dirname(file), place) !==
        path.relative(path.dirname(placeAfter(file)), placeAfter(place))
      )
    }
    if (!folder) return files.some(moves)
    // A file that stays within the folder is still meant by it.
    return (
      files.some(member => !isInside(folder, placeAfter(member))) ||
      (/[$#@]\{/.test(text) && files.some(moves))
    )
  }
  return graph.files.all

    .flatMap(file => mentions.in(file))
    .filter(
      mention =>
        mention.standsIn !== 'comment' && !isGenerated(graph, mention) && isAffected(mention),
    )
    .map(mention => ({
      ...graph.noteAt(mention, `'${mention.text}' may need the new place.`),
      file: placeAfter(mention.file),
    }))
}

/** The `paths` of our folder aliases are synced. */
function isGenerated({ table }: Graph, { file, folder }: Mention): boolean {
  return isTsConfig(file) && folder !== undefined && path.dirname(folder) === table.rootDir
}
