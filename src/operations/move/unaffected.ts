import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { ancestorsOf } from '../../base/paths'
import type { Request } from '../../project/graph/request'
import { addressOf } from '../../project/lookup/address'
import type { MoveView } from './view'

/** Tells the requests that a move certainly leaves on their files, which need no second look-up. */
export function testUnaffected(move: MoveView): (request: Request) => boolean {
  if (changesHowToLookUp(move) || fillsProbedPath(move)) return () => false
  return request => {
    const { address, file, kind, lookups } = request
    const { fsPath = '', resource } = address
    // Packages, and what other tools find, are not all looked for on our disk.
    if (!path.isAbsolute(fsPath) || lookups.some(({ resolver }) => resolver.role !== 'bundler'))
      return false
    const ends = lookups.flatMap(({ importer, target }) => [importer, target])
    if ([file, ...ends].some(end => move.moves(end))) return false
    if (kind === 'folder' && move.touchesContext(request)) return false
    return addressOf(move.resolverContext.table, resource, file).fsPath === fsPath
  }
}

/** Whether something arrives where a look-up tried in vain, or where a file gives way to it. */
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

/** It says which file a folder stands for. */
function isManifest(file: string): boolean {
  return path.basename(file) === 'package.json'
}
