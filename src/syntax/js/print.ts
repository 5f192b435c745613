import { isRecord } from '../../base/records'

export type Quote = '"' | "'"

/** A string literal that holds exactly this text. */
export function quote(text: string, mark: Quote): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\u2028/g, '\\u2028')
    .replace(/\u2029/g, '\\u2029')
  if (mark === '"') return `"${escaped}"`
  // JSON escapes the double quote and not the single one. Here it is the other way round.
  const swapped: Record<string, string> = { '\\"': '"', "'": "\\'" }
  return `'${escaped.replace(/\\.|'/g, found => swapped[found] ?? found)}'`
}

export function isIdentifier(text: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(text)
}

export function printKey(key: string, mark: Quote): string {
  // A plain `__proto__: x` sets the prototype.
  if (key === '__proto__') return `[${quote(key, mark)}]`
  return isIdentifier(key) ? key : quote(key, mark)
}

/** JSON-like data as JS, on one line. */
export function printValue(value: unknown, mark: Quote): string {
  if (typeof value === 'string') return quote(value, mark)
  if (Array.isArray(value)) return `[${value.map(item => printValue(item, mark)).join(', ')}]`
  if (!isRecord(value)) return String(value)
  const properties = Object.entries(value).map(
    ([key, item]) => `${printKey(key, mark)}: ${printValue(item, mark)}`,
  )
  return properties.length === 0 ? '{}' : `{ ${properties.join(', ')} }`
}

/** An object literal from its printed properties, with `\n` line ends and two-space indents. */
export function printObject(
  properties: string[],
  { isInline, trailingComma }: { isInline: boolean; trailingComma: boolean },
): string {
  if (isInline) return `{ ${properties.join(', ')} }`
  return `{\n  ${properties.join(',\n').replace(/\n/g, '\n  ')}${trailingComma ? ',' : ''}\n}`
}
