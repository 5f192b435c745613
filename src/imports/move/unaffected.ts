import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { isInside, stemOf } from '../../base/paths'
import type { Lookup, Request } from '../graph/types'
import { addressOf } from '../lookup/address'
import type { MoveView } from './view'

/**
 * Tells the requests that a move certainly leaves on their files, which saves looking most of them
 * up again. A file that arrives can capture a request only if it, or a folder above it, has the
 * name that the request ends in.
 */
export function testUnaffected(move: MoveView): (request: Request) => boolean {
  if (changesHowToLookUp(move)) return () => false
  const { graph, world } = move
  const arrivingNames = new Set(
    move.moved.flatMap(file => move.placeAfter(file).split(path.sep)).map(stemOf),
  )
  const mayBeCaptured = (place: string): boolean => arrivingNames.has(stemOf(path.basename(place)))

  return request => {
    const { address, file, kind, lookups } = request
    const { place = '', resource } = address
    // A package's name, or a path that is tried in several folders.
    if (!path.isAbsolute(place)) return false
    const ends = lookups.flatMap(({ importer, target }) => [importer, target])
    if ([file, ...ends].some(end => move.moves(end))) return false
    if (kind === 'folder' && move.touchesContext(request)) return false
    // In another mode, or for another tool, it may lead somewhere else altogether.
    const isAtPlace = ({ target }: Lookup): boolean =>
      graph.files.named(place).includes(target) || isInside(place, target)
    if (!lookups.every(isAtPlace)) return false
    if ([place, ...lookups.map(({ target }) => target)].some(mayBeCaptured)) return false
    return addressOf(world.table, resource, file).place === place && graph.files.isOwn(place)
  }
}

function changesHowToLookUp(move: MoveView): boolean {
  const { graph, world } = move
  const { options } = graph.table.settings
  return (
    Boolean(world.table.disk.plan.redirects?.length) ||
    graph.files.links.some(link => move.moves(link)) ||
    move.moved.some(file => [file, move.placeAfter(file)].some(isManifest)) ||
    graph.builds.some(({ table }) => !isDeepStrictEqual(table.settings.options, options))
  )
}

/** It says which file a folder stands for. */
function isManifest(file: string): boolean {
  return path.basename(file) === 'package.json'
}
