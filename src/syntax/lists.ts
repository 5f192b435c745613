import { lastOf } from '../base/records'
import { eolOf, indentAt, indentOf, lineStartOf, reindent, splice } from './layout'

export interface Span {
  start: number
  end: number
}

/** An object or array of JS or JSON, from its opening bracket to just after its closing one. */
export interface ListSpan extends Span {
  items: Span[]
}

const TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y
const REST_OF_LINE = /(?:[ \t]*(?:\/\/.*|\/\*[^]*?\*\/))*(?:[ \t]*(?=[\r\n]))?/y

function skip(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset
  return offset + (pattern.exec(text)?.[0].length ?? 0)
}

/** The next offset that is not white space or a comment. */
export function afterTrivia(text: string, offset: number): number {
  return skip(TRIVIA, text, offset)
}

/** The offset of the comma that follows the item. */
export function commaAfter(text: string, item: Span | undefined): number | undefined {
  const next = item && afterTrivia(text, item.end)
  return next !== undefined && text[next] === ',' ? next : undefined
}

export function hasTrailingComma(text: string, list: ListSpan): boolean {
  return commaAfter(text, lastOf(list.items)) !== undefined
}

export function startsLine(text: string, offset: number): boolean {
  return text.slice(lineStartOf(text, offset), offset).trim() === ''
}

/**
 * Adds an item before `items[index]`, laid out like its neighbours. Characters are only added,
 * never replaced. `item` has `\n` line ends and two-space indents. `commaIfEmpty` decides on a
 * trailing comma where no neighbour can.
 */
export function insertItem(
  text: string,
  list: ListSpan,
  index: number,
  item: string,
  commaIfEmpty = false,
  unit = indentOf(text) ?? '  ',
): string {
  const eol = eolOf(text)
  const laidOut = (indent: string): string => reindent(item, unit).replace(/\n/g, eol + indent)
  const previous = list.items[index - 1]
  const next = list.items[index]
  const neighbour = next ?? previous

  if (!neighbour) {
    const outer = indentAt(text, list.start)
    const at = skip(REST_OF_LINE, text, list.start + 1)
    const closing = /[\r\n]/.test(text.slice(at, list.end)) ? '' : eol + outer
    return splice(
      text,
      at,
      at,
      eol + outer + unit + laidOut(outer + unit) + (commaIfEmpty ? ',' : '') + closing,
    )
  }

  const comma = commaAfter(text, previous)
  const ownLine = list.items.find(({ start }) => startsLine(text, start))
  if (!ownLine) {
    const inline = laidOut(indentAt(text, neighbour.start))
    return next
      ? splice(text, next.start, next.start, `${inline}, `)
      : splice(text, neighbour.end, neighbour.end, `, ${inline}`)
  }

  // The item goes after the comments that end the previous line, and before those that introduce
  // the next item.
  const indent = indentAt(text, ownLine.start)
  const previousEnd = comma === undefined ? previous?.end : comma + 1
  const at = skip(REST_OF_LINE, text, previousEnd ?? list.start + 1)
  const gap = standApart(text, list) ? eol : ''
  const [above, below] = previous ? [gap, ''] : ['', gap]
  const added = splice(
    text,
    at,
    at,
    above + eol + indent + laidOut(indent) + (next || comma !== undefined ? ',' : '') + below,
  )
  return previous && comma === undefined ? splice(added, previous.end, previous.end, ',') : added
}

/** Whether every item has an empty line before the next. */
function standApart(text: string, { items }: ListSpan): boolean {
  const gaps = items.slice(1).map((item, index) => text.slice(items[index]?.end, item.start))
  return gaps.length > 1 && gaps.every(gap => /\n[ \t]*\r?\n/.test(gap))
}

/**
 * Removes an item with its comma, and its line when nothing else is on it. Comments around it stay.
 */
export function removeItem(text: string, list: ListSpan, index: number): string {
  const item = list.items[index] as Span
  const ownComma = commaAfter(text, item)
  const withoutOwnComma = ownComma === undefined ? text : splice(text, ownComma, ownComma + 1, '')
  const lineEnd = /[ \t]*(\r\n|\n|\r)/y
  lineEnd.lastIndex = item.end
  const isWholeLine = startsLine(text, item.start) && lineEnd.test(withoutOwnComma)
  const hasSpaceBefore = !startsLine(text, item.start) && text[item.start - 1] === ' '
  const start = isWholeLine ? lineStartOf(text, item.start) : item.start - (hasSpaceBefore ? 1 : 0)
  // Removing the first item of `{a, b}` also removes the space after its comma.
  const takesSpace = !hasSpaceBefore && text.startsWith(', ', item.end)
  const end = item.end + (takesSpace ? 1 : 0)
  const removed = splice(withoutOwnComma, start, isWholeLine ? lineEnd.lastIndex : end, '')
  const previousComma = ownComma === undefined ? commaAfter(text, list.items[index - 1]) : undefined
  return previousComma === undefined
    ? removed
    : splice(removed, previousComma, previousComma + 1, '')
}
