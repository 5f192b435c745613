import path from 'node:path'
import { Listings } from '../../base/listings'
import { relativePath } from '../../base/paths'
import { addTo } from '../../base/records'
import { filesBehind, type Graph } from '../../project/graph/graph'
import { importsOnlyTypes } from '../../project/names/exports'
import { companionsOf } from '../move/requests/companions'
import { findPairs, SPEC_ENDING } from '../move/requests/specs'

export const FOR_TESTS = /__(tests|mocks|snapshots)__/
const STORY_ENDING = /^\.stor(y|ies)\.\w+$/

/**
 * Gives a function that lists the files which exist only for one file: its specs with their
 * snapshots, mocks, stories and declarations.
 */
export function findCompanionFiles(graph: Graph): (file: string) => string[] {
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

/** The app's own files that a spec runs. Empty for any other kind of file. */
export function testedBy({ sources, files }: Graph, spec: string): string[] {
  const requests = SPEC_ENDING.test(spec) ? (sources.get(spec)?.requests ?? []) : []
  return requests
    .filter(request => request.syntax !== 'mock' && !importsOnlyTypes(request))
    .flatMap(filesBehind)
    .filter(file => files.isUnderRoot(file) && !FOR_TESTS.test(relativePath(files.root, file)))
}
