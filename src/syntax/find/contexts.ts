import type { Node } from '@babel/types'
import { lastOf } from '../../base/records'
import { escapeRegExp } from '../../base/regexp'
import { propertyValue } from '../js/module'
import { spanOf, unwrap } from '../js/parse'
import type { RequireContext } from './request'

/** Stands for a variable among the fixed parts of a request. */
const VARIABLE = undefined
type RequestPart = { start: number; value: string } | typeof VARIABLE

/**
 * The context for the arguments of `require.context`. A computed argument is assumed to match
 * everything.
 */
export function contextOf(recursive: Node | undefined, filter: Node | undefined): RequireContext {
  const isRecursive = recursive?.type !== 'BooleanLiteral' || recursive.value
  if (filter?.type !== 'RegExpLiteral') return { isRecursive, pattern: /^/ }
  try {
    return { isRecursive, pattern: new RegExp(filter.pattern, filter.flags.replace(/[gy]/g, '')) }
  } catch {
    return { isRecursive, pattern: /^/ }
  }
}

/** The context for the options of `import.meta.webpackContext`. */
export function contextOfOptions(options: Node | undefined): RequireContext {
  const option = (name: string): Node | undefined =>
    options?.type === 'ObjectExpression' ? propertyValue(options, name) : undefined
  return contextOf(option('recursive'), option('regExp'))
}

/**
 * Reads `` `@/views/${name}.vue` `` or `'@/views/' + name` as webpack does: a folder, and the files
 * in it that have the fixed start and end. Undefined if the request starts with no folder.
 */
export function readComputed(
  node: Node,
): { start: number; folder: string; context: RequireContext } | undefined {
  const parts = partsOf(node)
  const [first] = parts
  const slash = first?.value.lastIndexOf('/') ?? -1
  if (!first || slash < 1) return undefined
  const opening = first.value.slice(slash + 1)
  const ending = (parts.length > 1 && lastOf(parts)?.value.replace(/\?.*/, '')) || ''
  const pattern = new RegExp(`^\\./${escapeRegExp(opening)}.*${escapeRegExp(ending)}$`)
  return {
    start: first.start,
    folder: first.value.slice(0, slash),
    context: {
      isRecursive: true,
      pattern,
      around: [opening, ending],
      isJoined: node.type === 'BinaryExpression',
    },
  }
}

function partsOf(expression: Node): RequestPart[] {
  const node = unwrap(expression)
  if (node.type === 'BinaryExpression' && node.operator === '+')
    return [...partsOf(node.left), ...partsOf(node.right)]
  if (node.type === 'StringLiteral') return [{ start: spanOf(node).start + 1, value: node.value }]
  if (node.type !== 'TemplateLiteral') return [VARIABLE]
  return node.quasis.map(quasi => ({ start: spanOf(quasi).start, value: quasi.value.cooked ?? '' }))
}
