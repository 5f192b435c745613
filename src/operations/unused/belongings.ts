import path from 'node:path'
import { Listings } from '../../base/listings'
import { addTo } from '../../base/records'
import type { Graph } from '../../project/graph/graph'
import { companionsOf } from '../move/orders/companions'
import { findPairs } from '../move/orders/specs'

const STORY_ENDING = /^\.stor(y|ies)\.\w+$/

/** Gives what exists for one file alone: its specs with their snapshots, mocks, stories and declarations. */
export function findBelongings(graph: Graph): (file: string) => string[] {
  const listings = new Listings()
  const specsOf = new Map<string, string[]>()
  const pairs = findPairs(graph, ({ requests }) => requests.flatMap(({ target }) => target ?? []))
  for (const { spec, subject } of pairs) addTo(specsOf, subject, spec)

  const storiesOf = (file: string): string[] => {
    const { dir, name } = path.parse(file)
    const stems = name === 'index' ? [name, path.basename(dir)] : [name]
    const isOfIt = (story: string): boolean =>
      graph.sources.get(story)?.requests.some(({ target }) => target === file) ?? false
    return stems.flatMap(stem =>
      listings
        .filesStartingWith(dir, stem)
        .filter(other => STORY_ENDING.test(other.slice(stem.length)))
        .map(other => path.join(dir, other))
        .filter(story => file.endsWith('.vue') || isOfIt(story)),
    )
  }
  return file => {
    const all = new Set([file, ...(specsOf.get(file) ?? []), ...storiesOf(file)])
    for (const one of all)
      for (const { from } of companionsOf({ from: one, to: one }, listings)) all.add(from)
    return [...all].slice(1)
  }
}
