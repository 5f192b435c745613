import { isComponentRequest } from '../../aliases/match'
import { memoize, once } from '../../base/memoize'
import type { Graph } from '../graph/graph'
import { addressOf, needsPlugin, type Address } from '../lookup/address'
import { matchOfFiles, type WordContext } from './anchored'
import type { PathMatch } from './mention'
import type { NameIndex } from './name-index'
import type { PathMatcher } from './path-matcher'
import { WordContexts } from './word-contexts'
import { findWords, pathsIn, resourceOf, type Word } from './words'

interface MatchingWords {
  words: Word[]
  read(word: Word): (PathMatch & { address: Address }) | undefined
  contexts(): WordContexts
}

/** Data URLs are blanked out: a generated icon sheet has thousands, and none can name a file. */
const DATA_URL = /url\("data:[^"\n$#@]*"\)/g

/** The few words of a text that match a project path. The result is cached for each file. */
export function findMatchingWords(
  graph: Graph,
  matcher: PathMatcher,
  file: string,
  text: string,
): MatchingWords {
  const contexts = once(() => new WordContexts(graph, file, text))
  const read = memoize((word: Word) =>
    readWord(graph, matcher, pathsIn(word, text), contexts().contextOf(word)),
  )
  const words = graph.sourceCache.derive(
    file,
    text,
    `words for ${graph.projectDir}`,
    () => pickMatching(findCandidates(graph, matcher, file, text, contexts()), read),
    `${matcher.signature()} ${graph.sources.get(file)?.requests.length}`,
  )
  return { words, read, contexts }
}

/** Sorted by position, and the longer first. */
function findCandidates(
  graph: Graph,
  { index }: PathMatcher,
  file: string,
  text: string,
  { takesPlainWords, isSkipped }: WordContexts,
): Word[] {
  const { joinedPaths = [] } = graph.sources.get(file) ?? {}
  const mayBePath = (word: string, start: number): boolean =>
    looksLikePath(graph, index, word, takesPlainWords) && !isSkipped(start)
  const searched = text.replace(DATA_URL, url => '\n'.repeat(url.length))
  const words = [
    ...joinedPaths
      .filter(({ start }) => !isSkipped(start))
      .map(word => ({ ...word, isJoined: true })),
    ...findWords(searched, mayBePath, word => index.namesEndingInWord(word)),
  ]
  return words.sort((a, b) => a.start - b.start || b.end - a.end)
}

function pickMatching(words: Word[], read: (word: Word) => PathMatch | undefined): Word[] {
  let [last, explainedUpTo] = [{ start: 0, end: 0 }, 0]
  return words.filter(word => {
    if (word.end <= explainedUpTo || (word.start === last.start && word.end === last.end))
      return false
    last = word
    const named = read(word)
    // The words inside a path are no paths of their own.
    if (named?.files.length) explainedUpTo = word.end
    return named !== undefined
  })
}

/** A quick first test, since this runs on every word of the project. */
function looksLikePath(
  { table }: Graph,
  index: NameIndex,
  word: string,
  takesPlainWords: boolean,
): boolean {
  const { prefix } = table.settings.options
  const hasPrefix = prefix !== '' && word.startsWith(prefix) && word !== prefix
  if (!takesPlainWords && !hasPrefix && !/[/\\.:]/.test(word)) return false
  const isClosingTag = /^\/[\w-]*$/.test(word)
  if (word === '//') return false
  if (/[/\\]/.test(word)) return takesPlainWords || !isClosingTag
  // `@click` and `@media` start with the prefix too.
  const isKeyword =
    hasPrefix && /^.[\w-]+$/.test(word) && addressOf(table, word, '').form === 'bare'
  if (hasPrefix && !isKeyword) return true
  if (isComponentRequest(table, word)) return true
  if (word.includes('.')) return index.hasExtensionOf(word) || word.includes('*')
  return takesPlainWords && index.knows(word)
}

function readWord(
  graph: Graph,
  matcher: PathMatcher,
  specifiers: string[],
  setting: WordContext,
): (PathMatch & { address: Address }) | undefined {
  const addresses = specifiers.map(specifier =>
    addressOf(graph.table, resourceOf(specifier), setting.file),
  )
  for (const address of addresses) {
    const named = matcher.find(address, setting)
    if (named) return { ...named, address }
  }
  const [address] = addresses
  if (!address) return undefined
  // With no prefix, a bare alias is just a word.
  const isPlainWord = graph.table.settings.options.prefix === '' && !/[/:]/.test(address.resource)
  if (needsPlugin(address) && !isPlainWord) return { ...matchOfFiles('fixed', []), address }
  const isBareStart = /^[./]*$/.test(address.resource) && !setting.plainWords
  const nothing = isBareStart ? undefined : matcher.findNothingAt(address.resource, setting.file)
  // A page writes no files, so there a relative path to nothing is a shell line or a link.
  const isOfPage =
    /\.(vue|[jt]sx|md|html)$/.test(setting.file) && graph.files.isUnderRoot(setting.file)
  const isMeant = !isOfPage || nothing?.paths.some(fsPath => graph.table.disk.kindOf(fsPath))
  return nothing && isMeant ? { ...nothing, address } : undefined
}
