import path from 'node:path'
import { compareText, isInside } from '../base/paths'
import { filesBehind } from './graph/graph'
import type { Graph } from './graph/graph'
import type { Note } from './graph/notes'
import type { Survey } from './survey'

/** As `alias uses --json` prints it. */
export interface Use {
  file: string
  line: number
  request: string
  /** False for a context or a computed import, whose code may never ask for the file. */
  certain: boolean
}

/** Each request that leads to the file or into the folder, sorted by file and line. */
export function findUses(graph: Graph, place: string): Use[] {
  const isMeant = (file: string): boolean => file === place || file.startsWith(place + path.sep)
  const uses: Use[] = []
  for (const request of graph.requests()) {
    if (!filesBehind(request).some(isMeant) && !isMeant(request.target ?? '')) continue
    uses.push({
      file: graph.nameOf(request.file),
      line: graph.lineOf(request),
      request: request.text,
      certain: request.kind !== 'folder',
    })
  }
  return uses.sort((a, b) => compareText(a.file, b.file) || a.line - b.line)
}

/** Text that names it and is no request, as in a config or in Pug. */
export function findNamings({ graph, mentions }: Survey, place: string): Note[] {
  return graph.files.all
    .flatMap(file => mentions.in(file))
    .filter(
      ({ standsIn, folder, files }) =>
        standsIn === 'code' && (folder ? [folder] : files).some(file => isInside(place, file)),
    )
    .map(mention => graph.noteAt(mention, mention.text))
}
