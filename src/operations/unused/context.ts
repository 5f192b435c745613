import { memoize, once } from '../../base/memoize'
import type { Analysis } from '../../project/analysis'
import { Exports } from '../../project/names/exports'
import { mayHaveSideEffects } from '../../project/names/side-effects'
import { findAutoImported, type AutoImported } from './auto-imported'
import { findCompanionFiles } from './companions'
import { findImported } from './in-use'
import { testListable } from './listable'

/** An analysis, with the indexes that the search for dead code needs. */
export interface DeadCodeContext extends Analysis {
  exports: Exports
  autoImported: AutoImported
  /** Whether loading a file may have side effects. */
  hasSideEffects(file: string): boolean
  isListable(file: string): boolean
  /** The files that exist only for one file: its specs, mocks, stories and declarations. */
  companionFilesOf(file: string): string[]
  /**
   * For a deletion: the listed files that stay after all, and the files that the user has named.
   */
  staying: string[]
  named: Set<string>
}

export function createDeadCodeContext(analysis: Analysis): DeadCodeContext {
  const { graph } = analysis
  // A package with no bundler gets its entries only now, from the packages that use it.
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
