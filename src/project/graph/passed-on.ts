import path from 'node:path'
import { STYLE_LANGUAGES } from '../../syntax/find/in-style'
import type { Preprocessor } from '../build'
import { isAlias } from '../lookup/address'
import { isPreprocessed } from '../lookup/by-bundler'
import { StyleIncluders } from './style-includers'
import type { RequestFollower } from './follow'
import type { Graph } from './graph'
import type { GraphContext } from './graph-context'
import type { Lookup, Request } from './request'

// Sass and Stylus may emit a `url()` unchanged. The bundler then resolves it from each compiled
// file, not from the partial.

/** Finds the files that the config injects before each style. */
export async function findPreludes(
  graphContext: GraphContext,
  follower: RequestFollower,
): Promise<Graph['preludes']> {
  const preludes = new Map<string, Preprocessor>()
  const importer = path.join(graphContext.table.rootDir, 'App.vue')
  for (const language of ['sass', 'less', 'stylus'] as const) {
    for (const text of new Set(
      graphContext.builds.flatMap(({ styles }) => styles[language].preludes),
    )) {
      const specifier = { resource: text.replace(/^~/, ''), hasTilde: text.startsWith('~') }
      const lookups = graphContext.files.has(path.normalize(text))
        ? [{ target: path.normalize(text) }]
        : await follower.lookUp(follower.bundlers, language, importer, specifier)
      for (const { target } of lookups) preludes.set(target, language)
    }
  }
  return preludes
}

export async function followPassedOnUrls(graph: Graph, follower: RequestFollower): Promise<void> {
  const urls = graph.requests().filter(request => isPassedOn(graph, request))
  if (urls.length === 0) return
  const styleIncluders = new StyleIncluders(graph)
  const isEither = graph.builds.some(({ styles }) => styles.sass.rebasesUrls === 'either')
  for (const request of urls) {
    const importers = [
      ...new Set([...styleIncluders.includersOf(request), ...(isEither ? [request.file] : [])]),
    ]
    if (isAlias(request.address)) {
      // An alias resolves to the same file from every importer. They are recorded all the same,
      // since a move may have to rewrite the alias as a relative path.
      request.lookups = importers.flatMap(importer =>
        request.lookups.map(lookup => ({ ...lookup, importer })),
      )
      continue
    }
    const lookups: Lookup[] = []
    for (const importer of importers)
      lookups.push(
        ...(await follower.lookUp(follower.bundlers, request.kind, importer, request.specifier)),
      )
    request.lookups = lookups
    request.target = lookups[0]?.target
  }
}

function isPassedOn({ build }: Graph, { mayBePassedOn, language = '' }: Request): boolean {
  const kind = STYLE_LANGUAGES.get(language)
  if (!mayBePassedOn || !kind || !isPreprocessed(kind)) return false
  return build.styles[kind].rebasesUrls !== true
}
