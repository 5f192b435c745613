import { once, memoize } from '../../base/memoize'
import { mayHaveSideEffects } from '../../project/names/side-effects'
import { Exports } from '../../project/names/exports'
import type { Analysis } from '../../project/analysis'
import { findAutoImported } from './auto-imported'
import type { AutoImported } from './auto-imported'
import { findCompanionFiles } from './companions'
import { findImported } from './in-use'
import { testListable } from './listable'

/** What the search for dead code works on. */
export interface DeadCodeContext extends Analysis {
  exports: Exports
  autoImported: AutoImported
  /** Whether a file may do something by being loaded. */
  hasSideEffects(file: string): boolean
  isListable(file: string): boolean
  /** What exists for one file alone: its specs, mocks, stories and declarations. */
  companionFilesOf(file: string): string[]
  /** For a deletion: the listed files that stay all the same, and those that the user has named. */
  staying: string[]
  named: Set<string>
}

export function createDeadCodeContext(analysis: Analysis): DeadCodeContext {
  const { graph } = analysis
  // A package with no bundler has its entries only now, from those who use it.
  if (graph.build.isPlain) graph.files.setRoot(graph.files.root, [...findImported(analysis)])
  const exports = new Exports(graph)
  const companionFinder = once(() => findCompanionFiles(graph))
  return {
    ...analysis,
    exports,
    hasSideEffects: memoize((file: string) => mayHaveSideEffects(graph, file)),
    autoImported: findAutoImported(graph, exports),
    isListable: memoize(testListable(analysis)),
    companionFilesOf: memoize(file => companionFinder()(file)),
    staying: [],
    named: new Set(),
  }
}
