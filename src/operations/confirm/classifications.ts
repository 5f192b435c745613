import { countOf } from '../../base/wording'
import type { Graph } from '../../project/graph/graph'
import type { Difference } from './change'

/** How a file is classified before a move and after it. Each completes "The file is ...". */
export interface Classifications {
  file: string
  now?: string
  next?: string
}

export function describeChange(
  { graph, pathAfter }: { graph: Graph; pathAfter(fsPath: string): string },
  { file, now, next }: Classifications,
  more: number,
): Difference {
  const [from, to] = [graph.nameOf(file), graph.nameOf(pathAfter(file))]
  const others = more > 0 ? `, and likewise ${countOf(more, 'other file')}` : ''
  if (!now)
    return { cause: `${to} would be ${next}${others}`, outcome: `${to} is now ${next}${others}.` }
  if (!next)
    return {
      cause: `${from} is ${now}, and ${to} would not be${others}`,
      outcome: `${to} is no longer ${now}${others}.`,
    }
  return {
    cause: `${from} is ${now}, and would be ${next}${others}`,
    outcome: `${to} was ${now}, and is now ${next}${others}.`,
  }
}

/** Names files for a message: `src/a.js`, or `src/a.js and 3 more`. */
export function nameFiles(graph: Graph, [first = '', ...others]: string[]): string {
  return graph.nameOf(first) + (others.length > 0 ? ` and ${others.length} more` : '')
}
