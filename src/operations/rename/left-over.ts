import { hyphenate } from '@vue/shared'
import { addTo } from '../../base/records'
import type { Graph } from '../../project/graph/graph'
import { findSpelt, isWholeString } from '../../project/mentions/strings'
import type { Spelt } from '../../project/mentions/strings'
import { isScript } from '../../syntax/find/in-file'
import { spellingsOfTag } from '../../syntax/find/tags'
import type { Rename } from './names'

/** `class="user-card"` and `ref="UserCard"` are no components. */
const OTHER_ATTRIBUTE = /\s(class|id|ref|key|for|data-[\w-]+)=["'][^"']*$/

/** Where some spelling of each old name stands. */
export type SpeltNames = Map<string, Spelt[]>

const stubsOf = (name: string): string[] => [
  `${hyphenate(name)}-stub`,
  `${name.toLowerCase()}-stub`,
]
const among = (spelt: SpeltNames, texts: string[]): Spelt[] =>
  [...new Set(texts)].flatMap(text => spelt.get(text) ?? [])

export function findSpeltNames(graph: Graph, renames: Rename[]): SpeltNames {
  const texts = renames.flatMap(({ from }) => [...spellingsOfTag(from), ...stubsOf(from)])
  const spelt: SpeltNames = new Map()
  for (const found of findSpelt(graph, texts, /[\w$-]/)) addTo(spelt, found.text, found)
  return spelt
}

/**
 * Where text goes by the old name: the `name` option, `keep-alive`, a global registration, a
 * template in a string, a test's stub.
 */
export function findOldName(spelt: SpeltNames, { from }: Rename): Spelt[] {
  // One word in lower case is too common a string.
  const names = hyphenate(from).includes('-') ? spellingsOfTag(from) : [from]
  const stubs = stubsOf(from)
  return among(spelt, [...stubs, ...names]).filter(found => {
    const { file, text, before, after } = found
    if (stubs.includes(text)) return !before.endsWith('/')
    const isStubKey = /\bstubs\s*:\s*\{[^}]*$/.test(before) && /^\s*:/.test(after)
    const isTagInString =
      isScript(file) && before.endsWith('<') && /\btemplate\b[^]*['"`]/.test(before)
    return isStubKey || isTagInString || isValue(found)
  })
}

/** The strings outside the component that could pick it, in any of the spellings that Vue resolves. */
export function findPickingStrings(spelt: SpeltNames, { file, from }: Rename): Spelt[] {
  return among(spelt, spellingsOfTag(from)).filter(found => found.file !== file && isValue(found))
}

export function isLookUp({ before }: Spelt): boolean {
  return /(\bh|createElement|resolve\w*Component)\(\s*.$/.test(before)
}

function isValue(found: Spelt): boolean {
  const isExpression = /\s(:|v-|@)[\w.:-]+=["']$/.test(found.before)
  return isWholeString(found) && !isExpression && !OTHER_ATTRIBUTE.test(found.before)
}
