import path from 'node:path'
import { readManifest } from '../../base/manifest'
import { isPublished } from '../../base/package-exports'
import { isInside } from '../../base/paths'
import { stringsIn, valueAt } from '../../base/records'
import { isCode } from '../../syntax/find/in-file'
import type { Graph } from '../graph/graph'
import { autoImportsFrom } from '../graph/plugin-results'
import type { Lookup } from '../graph/request'
import { findMatchingWords } from './matching-words'
import type { Mention, PathMatch } from './mention'
import type { PathMatcher } from './path-matcher'
import { readCopied, readLoaders, readReplaced, readUnresolved } from './unresolved'
import type { WordContexts } from './word-contexts'

/**
 * Finds the text of a file that may name a project path or alias, apart from the requests that we
 * follow.
 */
export function findMentions(
  graph: Graph,
  matcher: PathMatcher,
  file: string,
  text: string,
): Mention[] {
  const requests = graph.sources.get(file)?.requests ?? []
  const ofRequests = requests.flatMap(
    request =>
      readUnresolved(graph, matcher, request) ??
      readReplaced(graph, matcher, request) ??
      readCopied(graph, matcher, request) ??
      [],
  )
  const ofLoaders = requests.flatMap(request => readLoaders(graph, matcher, request))

  const { words, read, contexts } = findMatchingWords(graph, matcher, file, text)
  const ofWords = words.flatMap(word => {
    const named = read(word)
    if (!named) return []
    const usage =
      roleInExports(graph, file, word.text) ?? usageOf(graph, file, contexts().roleOf(word), named)
    return { file, start: word.start, end: word.end, text: word.text, usage, ...named }
  })
  // An alias target such as `new URL('./app', import.meta.url)` names a folder, but loads no file.
  const classified = ofRequests.map(mention => {
    const role = mention.folder && contexts().roleOf(mention)
    return role === 'lookup' ? { ...mention, usage: usageOf(graph, file, role, mention) } : mention
  })
  return [...classified, ...ofLoaders, ...ofWords]
}

/** What a mention does with its files, judged by where it stands and by what it matched. */
export function usageOf(
  graph: Graph,
  file: string,
  role: ReturnType<WordContexts['roleOf']>,
  { folder, pattern, files }: PathMatch,
): Mention['usage'] {
  // The plugin itself reports what it does with each file in that folder.
  if (folder && role !== 'comment' && isGivenToPlugin(graph, file, folder)) return 'filter'
  // An alias that only some other setting would switch on is still a doubt.
  if (role === 'lookup') return folder && looksUpIn(graph, folder) ? 'filter' : 'code'
  if (role !== 'code' || !folder || !pattern) return role
  // `src/**/*.vue` in a config says nothing about any one file.
  const takesAllCode =
    !pattern.isSpecific &&
    graph.files.holdsRoot(folder) &&
    !graph.files.isUnderRoot(file) &&
    files.some(isCode)
  if (!takesAllCode) return role
  return pattern.isGlob ? 'scan' : 'filter'
}

/**
 * The role of a string in `exports`. A key is only a name, and the package's readers cover what a
 * pattern exports.
 */
function roleInExports(
  { files, projectDir }: Graph,
  file: string,
  text: string,
): Mention['usage'] | undefined {
  if (file !== path.join(projectDir, 'package.json')) return undefined
  const manifest = readManifest(projectDir)
  const { exports } = manifest
  if (!exports || !(files.workspace || isPublished(manifest))) return undefined
  if (stringsIn(exports).includes(text)) return text.includes('*') ? 'filter' : undefined
  return valueAt(exports, [text]) === undefined ? undefined : 'comment'
}

function isGivenToPlugin({ builds, pluginResults }: Graph, file: string, folder: string): boolean {
  return (
    builds.some(({ paths }) => paths.configScripts.includes(file)) &&
    autoImportsFrom(pluginResults, folder)
  )
}

/** Whether requests are known to be looked up in this folder, so that its name is no doubt. */
function looksUpIn(graph: Graph, folder: string): boolean {
  const known = graph.builds.flatMap(({ table: { settings, custom, rootDir }, styles }) => [
    rootDir,
    ...settings.moduleDirs,
    ...settings.projectAliases.flatMap(({ target }) => target ?? []),
    ...custom.map(alias => alias.path),
    ...Object.values(styles).flatMap(({ loadPaths }) => loadPaths),
  ])
  if (known.some(other => path.resolve(other) === folder)) return true
  const isOfTests = ({ resolver, target }: Lookup): boolean =>
    resolver.role === 'tests' && isInside(folder, target)
  return graph.requests().some(({ lookups }) => lookups.some(isOfTests))
}
