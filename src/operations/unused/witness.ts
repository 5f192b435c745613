import type { Graph } from '../../project/graph/graph'
import type { UnusedReport } from './report'

/** What a build read is in use, whatever the graph says. */
export function withWitness(graph: Graph, report: UnusedReport, read: string[]): UnusedReport {
  const names = new Set(read.map(file => graph.nameOf(graph.files.canonical(file))))
  return {
    ...report,
    unused: report.unused.filter(name => !names.has(name)),
    maybe: report.maybe.filter(({ path }) => !names.has(path)),
    missed: report.unused.filter(name => names.has(name)),
  }
}
