import { visit, type JSONVisitor } from 'jsonc-parser'
import type { Span } from './lists'

/** The content of a JSON string, and the keys that lead to it. */
export interface JsonString extends Span {
  value: string
  keys: string[]
  isKey: boolean
}

/** Every key and string of a JSON text, which may have comments and errors. */
export function stringsOfJson(text: string): JsonString[] {
  const strings: JsonString[] = []
  const adding =
    (isKey: boolean): JSONVisitor['onLiteralValue'] =>
    (value, start, length, _line, _column, keys) => {
      if (typeof value !== 'string') return
      const inside = { start: start + 1, end: start + length - 1 }
      strings.push({ ...inside, value, keys: keys().map(String), isKey })
    }
  visit(text, { onObjectProperty: adding(true), onLiteralValue: adding(false) })
  return strings
}
