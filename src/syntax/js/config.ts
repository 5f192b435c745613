import type { Node } from '@babel/types'
import { UnsafeEdit } from '../../base/errors'
import { lastOf } from '../../base/records'
import { splice } from '../layout'
import { insertItem, removeItem, startsLine } from '../lists'
import { locateKey } from './config-object'
import { JsModule, listOf } from './module'
import { keyOf, spanOf, stringOf, unwrap } from './parse'
import { isIdentifier, printKey, printObject, printValue, quote } from './print'
import { styleOf } from './style'

/**
 * The source of a nested key's value in a config file, and whether it is plain data. Undefined if
 * the key is missing.
 */
export function readJsValue(
  text: string,
  keys: string[],
): { source: string; isLiteral: boolean } | undefined {
  const module = new JsModule(text, 'js')
  const { object, index } = locateKey(module, keys)
  const property = object.properties[index]
  const value = property?.type === 'ObjectProperty' ? property.value : property
  return value && { source: module.sourceOf(value), isLiteral: isLiteral(value) }
}

/**
 * Sets a nested key of a config file, or removes it when `value` is undefined. A computed value is
 * never replaced.
 */
export function setJsValue(text: string, keys: string[], value: unknown): string {
  const module = new JsModule(text, 'js')
  const { object, rest, index, inheritsFrom } = locateKey(module, keys)
  const list = listOf(object, object.properties)
  const style = styleOf(text, module.ast)
  const mark = style.quote ?? "'"

  const property = object.properties[index]
  if (property) {
    if (property.type !== 'ObjectProperty' || !isLiteral(property.value))
      throw new UnsafeEdit(`its "${lastOf(keys)}" is computed`)
    if (value === undefined) return removeItem(text, list, index)
    const { start, end } = spanOf(property.value)
    const comments =
      module.ast.comments?.filter(
        comment => (comment.start ?? 0) > start && (comment.end ?? 0) < end,
      ) ?? []
    if (comments.length > 0)
      throw new UnsafeEdit(`replacing its "${lastOf(keys)}" would lose a comment`)
    return splice(text, start, end, printValue(value, mark))
  }
  if (value === undefined) return text

  const layout = {
    isInline: list.items.length > 0 && !list.items.some(({ start }) => startsLine(text, start)),
    trailingComma: style.trailingCommas ?? false,
  }
  // A new key overrides the one that a spread supplies, so it starts with a copy of that one.
  const print = ([key = '', ...below]: string[], inherited?: string): string => {
    if (below.length === 0) return `${printKey(key, mark)}: ${printValue(value, mark)}`
    const member =
      inherited && `(${inherited} || {})${isIdentifier(key) ? `.${key}` : `[${quote(key, mark)}]`}`
    return `${printKey(key, mark)}: ${printObject([...(member ? [`...${member}`] : []), print(below, member)], layout)}`
  }
  const inherited =
    inheritsFrom &&
    (inheritsFrom.type === 'LogicalExpression'
      ? `(${module.sourceOf(inheritsFrom)})`
      : module.sourceOf(inheritsFrom))
  return insertItem(text, list, list.items.length, print(rest, inherited), layout.trailingComma)
}

function isLiteral(expression: Node | null): boolean {
  const node = expression && unwrap(expression)
  switch (node?.type) {
    case 'BooleanLiteral':
    case 'NumericLiteral':
    case 'NullLiteral':
      return true
    case 'ArrayExpression':
      return node.elements.every(isLiteral)
    case 'ObjectExpression':
      return node.properties.every(
        item =>
          item.type === 'ObjectProperty' && keyOf(item) !== undefined && isLiteral(item.value),
      )
    default:
      return stringOf(node) !== undefined
  }
}
