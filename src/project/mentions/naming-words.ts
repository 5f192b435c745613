import { isComponentRequest } from '../../aliases/match'
import { once, remember } from '../../base/remember'
import type { Graph } from '../graph/graph'
import { addressOf, needsPlugin } from '../lookup/address'
import type { Address } from '../lookup/address'
import { namedFiles } from './anchored'
import type { WordSetting } from './anchored'
import type { Named } from './mention'
import type { NameIndex } from './name-index'
import type { Naming } from './naming'
import { Surroundings } from './surroundings'
import { findWords, resourceOf, pathsIn } from './words'
import type { Word } from './words'

interface NamingWords {
  words: Word[]
  read(word: Word): (Named & { address: Address }) | undefined
  surroundings(): Surroundings
}

/** A generated sheet of icons has thousands, and none can lead to a file. */
const DATA_URL = /url\("data:[^"\n$#@]*"\)/g

/** The few words of a text that name something, which a source keeps. */
export function findNamingWords(
  graph: Graph,
  naming: Naming,
  file: string,
  text: string,
): NamingWords {
  const surroundings = once(() => new Surroundings(graph, file, text))
  const read = remember((word: Word) =>
    readWord(graph, naming, pathsIn(word, text), surroundings().settingOf(word)),
  )
  const words = graph.sourceCache.derive(
    file,
    text,
    `words for ${graph.projectDir}`,
    () => pickNaming(findCandidates(graph, naming, file, text, surroundings()), read),
    `${naming.signature()} ${graph.sources.get(file)?.requests.length}`,
  )
  return { words, read, surroundings }
}

/** In the order of the text, the longer first. */
function findCandidates(
  graph: Graph,
  { index }: Naming,
  file: string,
  text: string,
  { takesPlainWords, isPassedOver }: Surroundings,
): Word[] {
  const { joinedPaths = [] } = graph.sources.get(file) ?? {}
  const mayBePath = (word: string, start: number): boolean =>
    looksLikePath(graph, index, word, takesPlainWords) && !isPassedOver(start)
  const searched = text.replace(DATA_URL, url => '\n'.repeat(url.length))
  const words = [
    ...joinedPaths
      .filter(({ start }) => !isPassedOver(start))
      .map(word => ({ ...word, isJoined: true })),
    ...findWords(searched, mayBePath, word => index.namesEndingInWord(word)),
  ]
  return words.sort((a, b) => a.start - b.start || b.end - a.end)
}

function pickNaming(words: Word[], read: (word: Word) => Named | undefined): Word[] {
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

/** A quick test, since it runs on each word of the project. */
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
  // `@click` and `@media` have it too.
  const isKeyword =
    hasPrefix && /^.[\w-]+$/.test(word) && addressOf(table, word, '').form === 'bare'
  if (hasPrefix && !isKeyword) return true
  if (isComponentRequest(table, word)) return true
  if (word.includes('.')) return index.hasExtensionOf(word) || word.includes('*')
  return takesPlainWords && index.knows(word)
}

function readWord(
  graph: Graph,
  naming: Naming,
  specifiers: string[],
  setting: WordSetting,
): (Named & { address: Address }) | undefined {
  const addresses = specifiers.map(specifier =>
    addressOf(graph.table, resourceOf(specifier), setting.file),
  )
  for (const address of addresses) {
    const named = naming.find(address, setting)
    if (named) return { ...named, address }
  }
  const [address] = addresses
  if (!address) return undefined
  // With no prefix, a bare alias is just a word.
  const isPlainWord = graph.table.settings.options.prefix === '' && !/[/:]/.test(address.resource)
  if (needsPlugin(address) && !isPlainWord) return { ...namedFiles('fixed', []), address }
  const isBareStart = /^[./]*$/.test(address.resource) && !setting.plainWords
  const nothing = isBareStart ? undefined : naming.findNothingAt(address.resource, setting.file)
  // A page writes no output, so there such a word is a shell's line or a link.
  const isOfPage =
    /\.(vue|[jt]sx|md|html)$/.test(setting.file) && graph.files.isUnderRoot(setting.file)
  const isMeant = !isOfPage || nothing?.paths.some(fsPath => graph.table.disk.kindOf(fsPath))
  return nothing && isMeant ? { ...nothing, address } : undefined
}
