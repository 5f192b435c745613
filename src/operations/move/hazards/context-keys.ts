import { escapeRegExp } from '../../../base/regexp'
import type { Graph } from '../../../project/graph/graph'
import { findSpelt, isWholeString } from '../../../project/mentions/strings'
import type { Spelt } from '../../../project/mentions/strings'
import type { Context } from '../../../syntax/find/request'

/** The strings by which code may ask a context for these files. `keys` has each file's path in it. */
export function findAskingStrings(
  graph: Graph,
  context: Context,
  keys: Map<string, string>,
): Spelt[] {
  const fileOf = new Map(
    [...keys].flatMap(([file, key]) => spellingsOf(key, context).map(spelling => [spelling, file])),
  )
  if (fileOf.size === 0) return []
  const longestFirst = [...fileOf.keys()].sort((a, b) => b.length - a.length)
  const pattern = new RegExp(
    `(?<![\\w./-])(${longestFirst.map(escapeRegExp).join('|')})(?![\\w./-])`,
    'g',
  )
  return findSpelt(graph, pattern).filter(found => {
    // Data, such as a menu in YAML, may have no quotes.
    const isBareData = !graph.sources.has(found.file) && found.text.includes('/')
    // A component's own `name` asks for nothing.
    return found.file !== fileOf.get(found.text) && (isWholeString(found) || isBareData)
  })
}

/** What a variable may hold, for `shop/Shop.vue` or `shop/index.vue`. */
function spellingsOf(key: string, { around: [opening, ending] = ['', ''] }: Context): string[] {
  const variable = key.slice(opening.length, key.length - ending.length)
  const stem = variable.replace(/\.\w+$/, '')
  const names = [variable, stem, stem.replace(/\/index$/, '')].filter(Boolean)
  return [...new Set(names)].flatMap(name => [name, `./${name}`, `/${name}`])
}
