import path from 'node:path'
import { isComponentRequest } from '../../aliases/match'
import { isInside } from '../../base/paths'
import { stringsIn, valueAt } from '../../base/records'
import { once, remember } from '../../base/remember'
import { isScript } from '../../syntax/find/in-file'
import type { Graph } from '../graph/graph'
import type { Lookup } from '../graph/request'
import { bringsFrom } from '../graph/said'
import { addressOf, needsPlugin } from '../lookup/address'
import type { Address } from '../lookup/address'
import { namedFiles } from './anchored'
import type { WordSetting } from './anchored'
import type { Mention, Named } from './mention'
import type { NameIndex } from './name-index'
import type { Naming } from './naming'
import { Surroundings } from './surroundings'
import { readCopied, readLoaders, readReplaced, readUnresolved } from './unresolved'
import { findWords, resourceOf, spellingsOf } from './words'
import type { Word } from './words'

/** The text of a file that may name one of the project's paths or aliases, but for the requests that we follow. */
export function findMentions(graph: Graph, naming: Naming, file: string, text: string): Mention[] {
  const source = graph.sources.get(file)
  const requests = source?.requests ?? []
  const ofRequests = requests.flatMap(
    request =>
      readUnresolved(graph, naming, request) ??
      readReplaced(graph, naming, request) ??
      readCopied(graph, naming, request) ??
      [],
  )
  const ofLoaders = requests.flatMap(request => readLoaders(graph, naming, request))

  const surroundings = once(() => new Surroundings(graph, file, text))
  const read = remember((word: Word) =>
    readWord(graph, naming, spellingsOf(word, text), surroundings().settingOf(word)),
  )
  // Few words name anything, so only those are read again.
  const words = graph.texts.learn(
    file,
    text,
    `mentions from ${graph.projectDir}`,
    () => pickNaming(findCandidates(graph, naming, file, text, surroundings()), read),
    `${naming.signature()} ${source?.requests.length}`,
  )
  const ofWords = words.flatMap(word => {
    const named = read(word)
    if (!named) return []
    const standsIn =
      roleInExports(graph, file, word.text) ??
      settleRole(graph, file, surroundings().roleOf(word), named)
    return { file, start: word.start, end: word.end, text: word.text, standsIn, ...named }
  })
  return [...ofRequests, ...ofLoaders, ...ofWords]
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
  const words = [
    ...joinedPaths
      .filter(({ start }) => !isPassedOver(start))
      .map(word => ({ ...word, isJoined: true })),
    ...findWords(text, mayBePath, word => index.namesEndingInWord(word)),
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
  spellings: string[],
  setting: WordSetting,
): (Named & { address: Address }) | undefined {
  const addresses = spellings.map(spelling =>
    addressOf(graph.table, resourceOf(spelling), setting.file),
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
  return nothing && { ...nothing, address }
}

/** What a mention does with its files, by where it stands and by what it turned out to name. */
function settleRole(
  graph: Graph,
  file: string,
  role: ReturnType<Surroundings['roleOf']>,
  { folder, pattern, files }: Named,
): Mention['standsIn'] {
  // The plugin tells what it does with each file in there.
  if (folder && role !== 'comment' && isGivenToPlugin(graph, file, folder)) return 'filter'
  // An alias that only some other setting would switch on is still a doubt.
  if (role === 'lookup') return folder && looksUpIn(graph, folder) ? 'filter' : 'code'
  if (role !== 'code' || !folder || !pattern) return role
  // `src/**/*.vue` in a config says nothing of any one file.
  const takesAllCode =
    !pattern.isSpecific &&
    graph.files.holdsRoot(folder) &&
    !graph.files.isUnderRoot(file) &&
    files.some(other => isScript(other) || other.endsWith('.vue'))
  if (!takesAllCode) return role
  return pattern.isGlob ? 'scan' : 'filter'
}

/** A key is only a name. And in a workspace it is known who asks for what a pattern gives out. */
function roleInExports(
  { files, projectDir }: Graph,
  file: string,
  text: string,
): Mention['standsIn'] | undefined {
  const { exports } = files.workspace?.packageAt(projectDir)?.manifest ?? {}
  if (!exports || file !== path.join(projectDir, 'package.json')) return undefined
  if (stringsIn(exports).includes(text)) return text.includes('*') ? 'filter' : undefined
  return valueAt(exports, [text]) === undefined ? undefined : 'comment'
}

function isGivenToPlugin({ builds, said }: Graph, file: string, folder: string): boolean {
  return (
    builds.some(({ places }) => places.configScripts.includes(file)) && bringsFrom(said, folder)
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
  const isOfTests = ({ finder, target }: Lookup): boolean =>
    finder.role === 'tests' && isInside(folder, target)
  return graph.requests().some(({ lookups }) => lookups.some(isOfTests))
}
