import { compareText } from '../../base/paths'
import { addTo } from '../../base/records'
import { filesBehind } from '../../project/graph/graph'
import type { Position } from '../../project/graph/request'
import type { RequestBinding } from '../../project/names/exports'
import type { DeadCodeContext } from './context'
import type { LiveSet } from './live'

/** A file that is imported, but whose imports nothing uses. */
export interface IdleFile {
  path: string
  reason: string
  /** Where the file is imported. */
  at: { file: string; line: number }[]
}

export function describeIdle(
  { graph, exports, isListable }: DeadCodeContext,
  used: Set<string>,
  live: LiveSet,
): Map<string, IdleFile> {
  const idle = new Set([...used].filter(file => !live.files.has(file) && isListable(file)))
  if (idle.size === 0) return new Map()
  const bindingsTo = new Map<string, RequestBinding[]>()
  for (const imported of live.idleBindings())
    for (const file of exports.trace(imported)) addTo(bindingsTo, file, imported)
  const positionsOf = new Map<string, Position[]>()
  for (const request of graph.requests().filter(({ file }) => idle.has(file)))
    for (const file of filesBehind(request)) addTo(positionsOf, file, request)

  return new Map(
    [...idle].sort(compareText).map(file => {
      const bindings = bindingsTo.get(file) ?? []
      const positions =
        bindings.length > 0 ? bindings.map(({ request }) => request) : (positionsOf.get(file) ?? [])
      const lines = new Map(
        positions.map(position => [
          graph.formatPosition(position),
          { file: graph.nameOf(position.file), line: graph.lineOf(position) },
        ]),
      )
      const at = [...lines.values()].sort((a, b) => compareText(a.file, b.file) || a.line - b.line)
      return [file, { path: graph.nameOf(file), reason: reasonOf(bindings), at }]
    }),
  )
}

function reasonOf(bindings: RequestBinding[]): string {
  if (bindings.length === 0) return 'Only idle files load it.'
  if (bindings.some(({ binding }) => binding.registrations))
    return 'It is registered, but no tag uses it.'
  return bindings.every(({ binding }) => binding.exportedAs)
    ? 'It is re-exported, but nothing imports that export.'
    : 'It is imported, but not used.'
}
