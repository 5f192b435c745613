import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { ancestorsOf } from '../../base/paths'
import type { Request } from '../../project/graph/request'
import { addressOf } from '../../project/lookup/address'
import type { MoveView } from './view'

/**
 * Gives a test for the requests that a move certainly leaves on their files, which need no second
 * lookup.
 */
export function testUnaffected(move: MoveView): (request: Request) => boolean {
  if (changesHowToLookUp(move) || fillsProbedPath(move)) return () => false
  return request => {
    const { address, file, kind, lookups } = request
    const { fsPath = '', resource } = address
    // Lookups in packages, and those of other tools, do not all go through our probed disk.
    if (!path.isAbsolute(fsPath) || lookups.some(({ resolver }) => resolver.role !== 'bundler'))
      return false
    const ends = lookups.flatMap(({ importer, target }) => [importer, target])
    if ([file, ...ends].some(end => move.moves(end))) return false
    if (kind === 'folder' && move.touchesContext(request)) return false
    return addressOf(move.resolverContext.table, resource, file).fsPath === fsPath
  }
}

/** Whether a file arrives at a path where a lookup found nothing, or where another file leaves. */
function fillsProbedPath(move: MoveView): boolean {
  const { probedDisk, files } = move.graph
  const arrivals = new Set(move.moved.flatMap(file => ancestorsOf(move.pathAfter(file))))
  return [...arrivals].some(fsPath => probedDisk.wasMissed(fsPath) || files.has(fsPath))
}

function changesHowToLookUp(move: MoveView): boolean {
  const { graph, resolverContext } = move
  const { options } = graph.table.settings
  return (
    !resolverContext.table.disk.redirects.isEmpty ||
    graph.files.links.some(link => move.moves(link)) ||
    move.moved.some(file => [file, move.pathAfter(file)].some(isManifest)) ||
    graph.builds.some(({ table }) => !isDeepStrictEqual(table.settings.options, options))
  )
}

/** A package.json says which file its folder resolves to. */
function isManifest(file: string): boolean {
  return path.basename(file) === 'package.json'
}
