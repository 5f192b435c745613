import type { Graph } from '../project/graph/graph'

/**
 * Whether `check` and `rewrite` cover a file by default: those of the root and of the test folders.
 */
export function isInUsualScope(graph: Graph, file: string): boolean {
  if (graph.files.isUnderRoot(file)) return graph.files.has(file)
  // End-to-end runners load their files in their own way.
  return /^tests?\/(?!e2e\/)/.test(graph.pathOf(file))
}
