import { readAnyText } from '../../base/any-text'
import { memoize, once } from '../../base/memoize'
import { countLeading } from '../../base/sorted'
import { extensionOf } from '../../syntax/find/in-file'
import { findUsesIn } from '../../syntax/uses/in-file'
import type { FreeUse } from '../../syntax/uses/use'
import type { Preprocessor } from '../build'
import type { GraphContext } from './graph-context'
import type { Note } from './notes'
import { allImplicitImports, emptyPluginResults, type PluginResults } from './plugin-results'
import type { Position, Request, SourceFile } from './request'

/** The import graph: every request of a project, and the file that each one resolves to. */
export interface Graph extends GraphContext {
  readonly sources: ReadonlyMap<string, SourceFile>
  /** The files that the config injects before each style of a language. */
  readonly preludes: ReadonlyMap<string, Preprocessor>
  readonly pluginResults: PluginResults
  requests(): readonly Request[]
  /**
   * Every file that a request or a plugin resolves to. Memoized, so call it only after the plugins
   * have answered.
   */
  targets(): ReadonlySet<string>
  /** The tags and free names of a source. */
  usesIn(file: string): FreeUse[]
  /**
   * The entries and every file that they reach, through plugins and through the requests that
   * `passes` accepts.
   */
  reach(entries: Iterable<string>, passes?: (request: Request) => boolean): Set<string>
  /** Empty for a binary file, and for one that cannot be read. */
  textOf(file: string): string
  lineOf(position: Position): number
  /** Formats a position as `src/main.js:3`. */
  formatPosition(position: Position): string
  noteAt(position: Position, message: string): Note
}

export function createGraph(
  graphContext: GraphContext,
  sources: Graph['sources'],
  preludes: Graph['preludes'],
): Graph {
  const textOf = (file: string): string =>
    sources.get(file)?.text ?? readAnyText(graphContext.table.disk.contentOf(file)).text
  const lineBreaksOf = memoize((file: string) =>
    Array.from(textOf(file).matchAll(/\r\n?|\n/g), ({ index }) => index),
  )
  const lineOf = ({ file, start }: Position): number =>
    countLeading(lineBreaksOf(file), offset => offset < start) + 1
  const pluginResults = emptyPluginResults()
  const requests = once(() => [...sources.values()].flatMap(source => source.requests))

  return {
    ...graphContext,
    pluginResults,
    usesIn: memoize(file => {
      const source = sources.get(file)
      if (!source || source.parseError) return []
      const [{ text }, extension] = [source, extensionOf(file)]
      return graphContext.sourceCache.derive(file, text, 'uses', () => findUsesIn(text, extension))
    }),
    sources,
    preludes,
    requests,
    targets: once(
      () =>
        new Set([
          ...requests().flatMap(onceForEachList()),
          ...allImplicitImports(pluginResults).map(({ target }) => target),
        ]),
    ),
    reach(entries, passes = () => true) {
      const reached = new Set(entries)
      const newFilesBehind = onceForEachList()
      for (const file of reached) {
        for (const request of sources.get(file)?.requests ?? []) {
          if (passes(request)) for (const next of newFilesBehind(request)) reached.add(next)
        }
        for (const { target } of pluginResults.implicitImports.get(file) ?? []) reached.add(target)
      }
      return reached
    },
    textOf,
    lineOf,
    formatPosition: position => `${graphContext.nameOf(position.file)}:${lineOf(position)}`,
    noteAt: (position, message) => ({ file: position.file, line: lineOf(position), message }),
  }
}

export function filesBehind({ kind, members, lookups }: Request): string[] {
  return kind === 'folder' ? members : lookups.map(({ target }) => target)
}

/** Gives a `filesBehind` that skips any list of context members which it has already returned. */
export function onceForEachList(): typeof filesBehind {
  const given = new Set<string[]>()
  return request => {
    if (request.kind !== 'folder') return filesBehind(request)
    if (given.has(request.members)) return []
    given.add(request.members)
    return request.members
  }
}

/**
 * Whether a resolver other than a test runner's finds the request. The type checker counts, since
 * the build runs it.
 */
export function isFoundForBuild({ lookups }: Request): boolean {
  return lookups.some(({ resolver }) => resolver.role !== 'tests')
}
