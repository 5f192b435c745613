import path from 'node:path'
import { explainFailure } from '../../aliases/explain'
import { packageNameOf } from '../../base/manifest'
import { addTo } from '../../base/records'
import type { Graph } from './graph'
import type { Note } from './notes'
import type { Request, SourceFile } from './types'

/**
 * Why a request does not resolve. Undefined where that is not ours to say, as for a package with no
 * scope.
 */
export function explainUnresolved(graph: Graph, { address, text }: Request): string | undefined {
  const { form, place, resource } = address
  // A glob is for Stylus or TypeScript to expand.
  if (text.includes('*') || graph.build.picksByText(resource)) return undefined
  const explanation = explainFailure(graph.table, resource)
  if (explanation || form === 'bare' || !place || !path.isAbsolute(place)) return explanation
  const problem = graph.table.disk.isFolder(place) ? 'has no index file' : 'does not exist'
  return `It stands for ${graph.nameOf(place)}, which ${problem}.`
}

/** One note for each request, but one for all those into the same missing package. */
export function noteUnresolved(
  graph: Graph,
  requests: Request[],
  describe: (request: Request) => string,
): Note[] {
  const groups = new Map<string | Request, Request[]>()
  for (const request of requests) {
    const { form, resource } = request.address
    const isPackage = form === 'bare' && !resource.includes(':')
    addTo(groups, isPackage ? packageNameOf(resource) : request, request)
  }
  return [...groups.values()].map(group => {
    const first = group[0] as Request
    const { size } = new Set(group.map(({ file }) => file))
    const count = size > 1 ? ` ${size} files import ${packageNameOf(first.address.resource)}.` : ''
    return graph.noteAt(first, `${describe(first)} ${explainUnresolved(graph, first)}${count}`)
  })
}

export function noteFault(graph: Graph, { path: file, fault }: SourceFile): Note[] {
  return fault
    ? [graph.noteAt({ file, start: fault.offset }, `The whole file: ${fault.reason}.`)]
    : []
}
