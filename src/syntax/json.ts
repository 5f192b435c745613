import {
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from 'jsonc-parser'
import { UnsafeEdit } from '../base/errors'
import { eolOf, lineStartOf, positionOf, splice } from './layout'
import { insertItem, removeItem, type ListSpan, type Span } from './lists'

// jsonc-parser's own `modify` reformats the lines next to an edit, so only its parser is used.

/**
 * White space that TypeScript accepts and jsonc-parser does not. Each character is replaced by one
 * space, so offsets stay the same.
 */
const ODD_SPACE = /[\u00a0\u1680\u2000-\u200b\u202f\u205f\u3000\ufeff\v\f]/

/** A byte that is not UTF-8, as `decode` keeps it, and then a backslash. */
const HALF_A_CHARACTER = /[\udc80-\udcff]\\/u

/** Undefined for a file with nothing but comments. */
function parseObject(text: string): Node | undefined {
  const errors: ParseError[] = []
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true })
  const [error] = errors
  if (error) {
    const odd =
      error.offset + text.slice(error.offset, error.offset + error.length).search(ODD_SPACE)
    if (odd >= error.offset) return parseObject(splice(text, odd, odd + 1, ' '))
    const { line, column } = positionOf(text, error.offset)
    const problem = printParseErrorCode(error.error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase()
    if (
      HALF_A_CHARACTER.test(
        text.slice(lineStartOf(text, error.offset), error.offset + error.length),
      )
    ) {
      throw new UnsafeEdit(
        `line ${line} is in Shift-JIS, GBK or Big5, and half of a character reads as a backslash, so save it as UTF-8`,
      )
    }
    throw new UnsafeEdit(`it is not valid JSON (${problem} at line ${line}, column ${column})`)
  }
  if (root && root.type !== 'object') throw new UnsafeEdit('it does not contain a JSON object')
  return root
}

export function readJson(text: string): Record<string, unknown> {
  const root = parseObject(text)
  return root ? getNodeValue(root) : {}
}

const spanOf = (node: Node): Span => ({ start: node.offset, end: node.offset + node.length })
const listOf = (object: Node): ListSpan => ({
  ...spanOf(object),
  items: (object.children ?? []).map(spanOf),
})
const keysOf = (object: Node): string[] =>
  (object.children ?? []).map(property => property.children?.[0]?.value)

/**
 * The deepest object on the way to the last key, and the keys that are left. Of duplicate keys the
 * last counts.
 */
function descend(object: Node, keys: string[]): { object: Node; rest: string[]; index: number } {
  const [key = '', ...below] = keys
  const index = keysOf(object).lastIndexOf(key)
  const value = object.children?.[index]?.children?.[1]
  if (!value || below.length === 0) return { object, rest: keys, index }
  const element = value.type === 'array' ? value.children?.[Number(below[0])] : undefined
  if (element?.type === 'object') return descend(element, below.slice(1))
  if (value.type !== 'object') throw new UnsafeEdit(`its "${key}" is not an object`)
  return descend(value, below)
}

function print(value: unknown): string {
  return Array.isArray(value) ? `[${value.map(print).join(', ')}]` : JSON.stringify(value, null, 2)
}

function printProperty([key, ...below]: string[], value: unknown, isInline: boolean): string {
  if (below.length === 0) return `${JSON.stringify(key)}: ${print(value)}`
  const inner = printProperty(below, value, isInline)
  return `${JSON.stringify(key)}: ${isInline ? `{ ${inner} }` : `{\n  ${inner.replace(/\n/g, '\n  ')}\n}`}`
}

/**
 * Sets one value, creating the objects on the way. A new key goes before the first one that
 * `goesBefore` accepts, else last.
 */
export function setJsonValue(
  text: string,
  keys: string[],
  value: unknown,
  goesBefore: (key: string) => boolean = () => false,
): string {
  const root = parseObject(text)
  if (!root) {
    const eol = eolOf(text)
    return setJsonValue(`${text}${/(^|[\r\n])$/.test(text) ? '' : eol}{}${eol}`, keys, value)
  }
  const { object, rest, index } = descend(root, keys)
  const existing = object.children?.[index]?.children?.[1]
  if (existing) {
    const { start, end } = spanOf(existing)
    const isSame = JSON.stringify(getNodeValue(existing)) === JSON.stringify(value)
    return isSame ? text : splice(text, start, end, print(value).replace(/\n\s*/g, ' '))
  }
  const list = listOf(object)
  const isInline = list.items.length > 0 && !/[\r\n]/.test(text.slice(list.start, list.end))
  const before = rest.length === 1 ? keysOf(object).findIndex(goesBefore) : -1
  return insertItem(
    text,
    list,
    before === -1 ? list.items.length : before,
    printProperty(rest, value, isInline),
  )
}

export function removeJsonValue(text: string, keys: string[]): string {
  const root = parseObject(text)
  const found = root && descend(root, keys)
  return found && found.index !== -1
    ? removeJsonValue(removeItem(text, listOf(found.object), found.index), keys)
    : text
}
