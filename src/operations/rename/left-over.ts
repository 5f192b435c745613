import { hyphenate } from '@vue/shared'
import { addTo } from '../../base/records'
import type { Graph } from '../../project/graph/graph'
import { findTexts, isWholeString, type TextMatch } from '../../project/mentions/strings'
import { isScript } from '../../syntax/find/in-file'
import { tagNamesOf } from '../../syntax/find/tags'
import type { Rename } from './names'

/** Attributes such as `class="user-card"` and `ref="UserCard"`, which name no component. */
const OTHER_ATTRIBUTE = /\s(class|id|ref|key|for|data-[\w-]+)=["'][^"']*$/

/** The occurrences of each way to write each old name. */
export type NameOccurrences = Map<string, TextMatch[]>

const stubsOf = (name: string): string[] => [
  `${hyphenate(name)}-stub`,
  `${name.toLowerCase()}-stub`,
]
const among = (occurrences: NameOccurrences, texts: string[]): TextMatch[] =>
  [...new Set(texts)].flatMap(text => occurrences.get(text) ?? [])

export function findNameOccurrences(graph: Graph, renames: Rename[]): NameOccurrences {
  const texts = renames.flatMap(({ from }) => [...tagNamesOf(from), ...stubsOf(from)])
  const occurrences: NameOccurrences = new Map()
  for (const found of findTexts(graph, texts, /[\w$-]/)) addTo(occurrences, found.text, found)
  return occurrences
}

/**
 * The text that depends on the old name: the `name` option, `keep-alive`, a global registration, a
 * template in a string, a test's stub.
 */
export function findOldName(occurrences: NameOccurrences, { from }: Rename): TextMatch[] {
  // A single word in lower case is too common a string to count.
  const names = hyphenate(from).includes('-') ? tagNamesOf(from) : [from]
  const stubs = stubsOf(from)
  return among(occurrences, [...stubs, ...names]).filter(found => {
    const { file, text, before, after } = found
    if (stubs.includes(text)) return !before.endsWith('/')
    const isStubKey = /\bstubs\s*:\s*\{[^}]*$/.test(before) && /^\s*:/.test(after)
    const isTagInString =
      isScript(file) && before.endsWith('<') && /\btemplate\b[^]*['"`]/.test(before)
    return isStubKey || isTagInString || isValue(found)
  })
}

/** The strings outside the component that could refer to it, in any casing that Vue resolves. */
export function findReferringStrings(
  occurrences: NameOccurrences,
  { file, from }: Rename,
): TextMatch[] {
  return among(occurrences, tagNamesOf(from)).filter(found => found.file !== file && isValue(found))
}

export function isLookUp({ before }: TextMatch): boolean {
  return /(\bh|createElement|resolve\w*Component)\(\s*.$/.test(before)
}

function isValue(found: TextMatch): boolean {
  const isExpression = /\s(:|v-|@)[\w.:-]+=["']$/.test(found.before)
  return isWholeString(found) && !isExpression && !OTHER_ATTRIBUTE.test(found.before)
}
