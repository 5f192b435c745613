import { differencesBetween, LINE } from '../differences'

/** A range of one text, and what another text has instead. */
export interface Hunk {
  start: number
  end: number
  text: string
}

/** A whole import path is one word, so that two changes to it always conflict. */
const WORD = /[^\s'"`()[\]{}<>,;=]+|[^]/g

/** The hunks that turn one text into the other: a diff by lines, refined by words. */
export function hunksBetween(from: string, to: string): Hunk[] {
  return diffBy(LINE, from, to).flatMap(lines =>
    diffBy(WORD, from.slice(lines.start, lines.end), lines.text).map(({ start, end, text }) => ({
      start: lines.start + start,
      end: lines.start + end,
      text,
    })),
  )
}

export function wordsOf(text: string): string[] {
  return text.match(WORD) ?? []
}

/** Undefined if two hunks overlap. */
export function applyHunks(text: string, hunks: Hunk[]): string | undefined {
  let result = ''
  let offset = 0
  for (const hunk of [...hunks].sort((a, b) => a.start - b.start)) {
    if (hunk.start < offset) return undefined
    result += text.slice(offset, hunk.start) + hunk.text
    offset = hunk.end
  }
  return result + text.slice(offset)
}

function diffBy(unit: RegExp, from: string, to: string): Hunk[] {
  const items = from.match(unit) ?? []
  let offset = 0
  const offsets = [0, ...items.map(item => (offset += item.length))]
  return differencesBetween(items, to.match(unit) ?? []).map(({ start, end, added }) => ({
    start: offsets[start] ?? 0,
    end: offsets[end] ?? 0,
    text: added.join(''),
  }))
}
