import { diffArrays } from 'diff'

/** A stretch of a text, and what another text has in its place. */
export interface Hunk {
  start: number
  end: number
  text: string
}

const LINE = /[^\n]*\n|[^\n]+/g
/** A whole import path is one word, so that two changes to it always meet. */
const WORD = /[^\s'"`()[\]{}<>,;=]+|[^]/g
/** The time of a diff grows with the square of this. */
const MOST_DIFFERENCES = 2000

/** What turns one text into the other: the lines that differ, and within those the words. */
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

/** Undefined where two of them overlap. */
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
  const parts = diffArrays(from.match(unit) ?? [], to.match(unit) ?? [], {
    maxEditLength: MOST_DIFFERENCES,
  })
  if (!parts) return [{ start: 0, end: from.length, text: to }]

  const hunks: Hunk[] = []
  let open: Hunk | undefined
  let offset = 0
  for (const { added, removed, value } of parts) {
    const text = value.join('')
    if (!added && !removed) {
      open = undefined
      offset += text.length
      continue
    }
    if (!open) {
      open = { start: offset, end: offset, text: '' }
      hunks.push(open)
    }
    if (added) open.text += text
    else offset += text.length
    open.end = offset
  }
  return hunks
}
