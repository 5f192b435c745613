import { compareText, isBelow } from '../base/paths'
import { filesBehind } from './graph/graph'
import type { Graph } from './graph/graph'
import { compareNotes, withoutRepeats } from './graph/notes'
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
  const isMeant = (file: string): boolean => file === place || isBelow(place, file)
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

/** Text that may name it and is no request, as in a config or in Pug. */
export function findDoubtsOn({ graph, mentions }: Survey, place: string): Note[] {
  const isMeant = (file: string): boolean => file === place || isBelow(place, file)
  const doubts = mentions
    .doubts()
    .filter(({ standsIn, folder, files }) =>
      standsIn === 'code' || !folder ? files.some(isMeant) : isMeant(folder),
    )
  return withoutRepeats(doubts.map(mention => graph.noteAt(mention, mention.text))).sort(
    compareNotes,
  )
}
