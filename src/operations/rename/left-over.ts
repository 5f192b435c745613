import { camelize, hyphenate } from '@vue/shared'
import { escapeRegExp } from '../../base/regexp'
import type { Graph } from '../../project/graph/graph'
import { findSpelt, isWholeString } from '../../project/mentions/strings'
import type { Spelt } from '../../project/mentions/strings'
import { isScript } from '../../syntax/find/in-file'
import type { Rename } from './names'

/** `class="user-card"` and `ref="UserCard"` are no components. */
const OTHER_ATTRIBUTE = /\s(class|id|ref|key|for|data-[\w-]+)=["'][^"']*$/

/**
 * Where text goes by the old name: the `name` option, `keep-alive`, a global registration, a
 * template in a string, a test's stub.
 */
export function findOldName(graph: Graph, { from }: Rename): Spelt[] {
  const kebab = hyphenate(from)
  // One word in lower case is too common a string.
  const names = kebab.includes('-') ? [from, kebab, camelize(kebab)] : [from]
  const stubs = [`${kebab}-stub`, `${from.toLowerCase()}-stub`]
  return findSpelt(graph, anyOf([...stubs, ...names])).filter(found => {
    const { file, text, before, after } = found
    if (stubs.includes(text)) return !before.endsWith('/')
    const isStubKey = /\bstubs\s*:\s*\{[^}]*$/.test(before) && /^\s*:/.test(after)
    const isTagInString =
      isScript(file) && before.endsWith('<') && /\btemplate\b[^]*['"`]/.test(before)
    return isStubKey || isTagInString || isValue(found)
  })
}

/** The strings outside the component that could pick it, in any of the spellings that Vue resolves. */
export function findPickingStrings(graph: Graph, { file, from }: Rename): Spelt[] {
  const pattern = anyOf([from, camelize(hyphenate(from)), hyphenate(from)])
  return findSpelt(graph, pattern).filter(found => found.file !== file && isValue(found))
}

export function isLookUp({ before }: Spelt): boolean {
  return /(\bh|createElement|resolve\w*Component)\(\s*.$/.test(before)
}

function anyOf(names: string[]): RegExp {
  return new RegExp(`(?<![\\w$-])(${names.map(escapeRegExp).join('|')})(?![\\w$-])`, 'g')
}

function isValue(found: Spelt): boolean {
  const isExpression = /\s(:|v-|@)[\w.:-]+=["']$/.test(found.before)
  return isWholeString(found) && !isExpression && !OTHER_ATTRIBUTE.test(found.before)
}
