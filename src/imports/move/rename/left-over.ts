import { hyphenate } from '@vue/shared'
import { escapeRegExp } from '../../../base/regexp'
import { isScript } from '../../find/in-file'
import type { Graph } from '../../graph/graph'
import { findSpelt, isWholeString } from '../../mentions/strings'
import type { Spelt } from '../../mentions/strings'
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
  const names = kebab.includes('-') ? [from, kebab] : [from]
  const stubs = [`${kebab}-stub`, `${from.toLowerCase()}-stub`]
  const pattern = new RegExp(
    `(?<![\\w$-])(${[...stubs, ...names].map(escapeRegExp).join('|')})(?![\\w$-])`,
    'g',
  )
  return findSpelt(graph, pattern).filter(found => {
    const { file, text, before, after } = found
    if (stubs.includes(text)) return !before.endsWith('/')
    const isStubKey = /\bstubs\s*:\s*\{[^}]*$/.test(before) && /^\s*:/.test(after)
    const isTagInString =
      isScript(file) && before.endsWith('<') && /\btemplate\b[^]*['"`]/.test(before)
    const isExpression = /\s(:|v-|@)[\w.:-]+=["']$/.test(before)
    return (
      isStubKey ||
      isTagInString ||
      (isWholeString(found) && !isExpression && !OTHER_ATTRIBUTE.test(before))
    )
  })
}
