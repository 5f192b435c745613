import path from 'node:path'
import { queryOf } from '../../project/graph/ask-bundlers'
import type { Graph } from '../../project/graph/graph'
import { parseSpecifiers } from '../../project/lookup/specifier'
import { stemOf } from '../../project/mentions/name-index'
import { keyOfQuery, type Query } from '../../project/plugin-queries'
import type { Edit } from '../../project/revision'

/**
 * Each import query that the change could affect, by its key, with the same query after the change.
 */
export type Touched = Map<string, { before: Query; after: Query }>

export function touchedImports(
  graph: Graph,
  moved: string[],
  pathAfter: (fsPath: string) => string,
  edits: Map<string, Edit[]>,
): Touched {
  // Matched by name, not by where we think that an import leads: the bundler may know better.
  const stems = new Set(moved.flatMap(file => [file, pathAfter(file)]).flatMap(stemsOf))
  const touched: Touched = new Map()
  for (const [file, { requests }] of graph.sources) {
    const editsAt = new Map(edits.get(file)?.map(edit => [edit.start, edit]))
    for (const request of requests) {
      const edit = editsAt.get(request.start)
      const name = request.specifier.resource.replace(/\/$/, '').replace(/.*[/:]/, '')
      const isTouched = edit || pathAfter(file) !== file || stems.has(stemOf(name))
      const query = isTouched && queryOf(request)
      if (!query) continue
      const [specifier = request.specifier] = edit
        ? parseSpecifiers({ ...request, text: edit.text })
        : []
      const after = { ...query, file: pathAfter(file), text: specifier.resource + specifier.suffix }
      touched.set(keyOfQuery(query), { before: query, after })
    }
  }
  return touched
}

function stemsOf(file: string): string[] {
  const stem = stemOf(path.basename(file))
  return stem === 'index' ? [stem, stemOf(path.basename(path.dirname(file))), '.'] : [stem]
}
