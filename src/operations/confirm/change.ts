import path from 'node:path'
import type { Disk } from '../../base/disk'
import { foldName } from '../../base/paths'
import { once } from '../../base/memoize'
import { countOf } from '../../base/wording'
import type { PendingChanges } from '../../project/plugin-queries'
import type { Graph } from '../../project/graph/graph'
import { pathMapperTo } from '../../project/prove'
import type { Edit, Revision } from '../../project/revision'
import { touchedImports } from './touched'
import type { Touched } from './touched'

/** What a command is about to do, for the tools to judge. */
export interface Change {
  pathAfter(fsPath: string): string
  /** As the graph knows them. */
  moved: string[]
  touched(): Touched
  pending: PendingChanges
  /** What the globs of such a file give does not count. */
  isUnused?(file: string): boolean
}

/** An answer of a tool that the change alters. */
export interface Difference {
  /** A clause with no full stop, for before the change. */
  cause: string
  /** A sentence for when it is made all the same. */
  outcome: string
  /** Those that it is about, as the graph knows them. */
  files?: string[]
  /** The component that would part from its tags. */
  taggedFile?: string
}

/** Asks again once the change is written. */
export type AskAgain = () => Promise<Difference[]>

/** `edits` are those of requests. */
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

/** The first difference stands for the others. */
export function summarize([first, ...others]: Difference[]): Difference[] {
  if (!first || others.length === 0) return first ? [first] : []
  const more = `, and ${countOf(others.length, 'other answer differs', 'other answers differ')}`
  return [
    { ...first, cause: first.cause + more, outcome: first.outcome.replace(/\.$/, `${more}.`) },
  ]
}

/** Whether a text holds a name that the move takes from some path, or gives to it. */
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
