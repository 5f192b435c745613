import path from 'node:path'
import type { Disk } from '../../base/disk'
import { once } from '../../base/memoize'
import { foldName } from '../../base/paths'
import { countOf } from '../../base/wording'
import type { Graph } from '../../project/graph/graph'
import type { PendingChanges } from '../../project/plugin-queries'
import { pathMapperTo } from '../../project/prove'
import type { Edit, Revision } from '../../project/revision'
import { touchedImports, type Touched } from './touched'

/** A change that a command is about to make, for the tools to confirm. */
export interface Change {
  pathAfter(fsPath: string): string
  /** The files that move, by their paths in the graph. */
  moved: string[]
  touched(): Touched
  pending: PendingChanges
  /** Whether a file is unused, so that the results of its globs do not count. */
  isUnused?(file: string): boolean
}

/** A tool's answer that the change alters. */
export interface Difference {
  /** A clause with no full stop, for the refusal before the change. */
  cause: string
  /** A sentence for the warning, if the change is made anyway. */
  outcome: string
  /** The files concerned, by their paths in the graph. */
  files?: string[]
  /** The component that its tags would no longer find. */
  taggedFile?: string
}

/** Asks the tools again once the change is written. */
export type AskAgain = () => Promise<Difference[]>

/** `edits` are the edits of requests. */
export function changeOf(
  graph: Graph,
  disk: Disk,
  edits: Map<string, Edit[]>,
  revisions: Revision[],
): Change {
  const pathAfter = pathMapperTo(graph, disk)
  const moves = disk === graph.table.disk ? [] : (disk.plan.moves ?? [])
  const moved = graph.files.known().filter(file => pathAfter(file) !== file)
  return {
    pathAfter,
    moved,
    touched: once(() => touchedImports(graph, moved, pathAfter, edits)),
    pending: {
      moves,
      texts: new Map(revisions.map(({ file, after }) => [pathAfter(file), after])),
    },
  }
}

/** Reports only the first difference, with a count of the others. */
export function summarize([first, ...others]: Difference[]): Difference[] {
  if (!first || others.length === 0) return first ? [first] : []
  const more = `, and ${countOf(others.length, 'other answer differs', 'other answers differ')}`
  return [
    { ...first, cause: first.cause + more, outcome: first.outcome.replace(/\.$/, `${more}.`) },
  ]
}

/**
 * Gives a test of whether a text contains a name that the move removes from some path, or adds to
 * it.
 */
export function testNamesMoved({ moved, pathAfter }: Change): (text: string) => boolean {
  const plain = (text: string): string => foldName(text).replace(/[^\p{L}\p{N}]/gu, '')
  const names = new Set<string>()
  for (const file of moved) {
    const [now, next] = [file.split(path.sep), pathAfter(file).split(path.sep)]
    const differing = [
      ...now.filter(one => !next.includes(one)),
      ...next.filter(one => !now.includes(one)),
    ]
    for (const name of differing) names.add(plain(path.parse(name).name))
  }
  names.delete('')
  const pattern = names.size > 0 && new RegExp([...names].join('|'), 'u')
  return text => pattern && pattern.test(plain(text))
}
