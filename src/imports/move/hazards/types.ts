import type { Graph } from '../../graph/graph'

/** What a move would break and we cannot mend. Only `--force` lets it through. */
export interface Hazard {
  /** A clause with no full stop. */
  cause: string
  /** What follows if the move is made all the same. */
  outcome: string
}

/** `src/a.js`, or `src/a.js and 3 more`. */
export function nameFiles(graph: Graph, [first = '', ...others]: string[]): string {
  return graph.nameOf(first) + (others.length > 0 ? ` and ${others.length} more` : '')
}
