import { applyHunks, hunksBetween } from './hunks'
import type { Hunk } from './hunks'
import { eolOf, lineStartOf, withEol } from './layout'

export interface TakenOut {
  text: string
  /** Names and paths that only the edit brought in, and that later work has taken up. */
  stillUsed: string[]
}

/** A comma with no item ahead of it. */
const STRAY_COMMA = /[[{(,]\s*,/g

/**
 * The present text without the edit that turned `before` into `after`, and with all that was done
 * since. Undefined where the two cannot be told apart.
 */
export function takeOut(before: string, after: string, present: string): TakenOut | undefined {
  // Git or an editor may have converted the line ends.
  const asNow = (text: string): string =>
    eolOf(present) === eolOf(after) ? text : withEol(text, eolOf(present))
  const [original, edited] = [asNow(before), asNow(after)]
  const ours = hunksBetween(edited, original)
  const theirs = hunksBetween(edited, present)

  const placed: Hunk[] = []
  for (const hunk of ours) {
    const isOutAlready = theirs.some(other => isSame(hunk, other))
    if (isOutAlready) continue
    const start = startBeside(hunk, theirs) ?? startByLines(hunk, edited, present)
    if (start === undefined) return undefined
    placed.push({ start, end: start + hunk.end - hunk.start, text: hunk.text })
  }
  const text = applyHunks(present, placed)
  // We wrote the first item of a list, and another was put after it.
  if (text === undefined || countStrayCommas(text) > countStrayCommas(present)) return undefined
  return {
    text,
    stillUsed: wordsBrought(ours, edited, original).filter(word => text.includes(word)),
  }
}

/** The words that the edit put in the place of others, and that the file did not have. */
function wordsBrought(ours: Hunk[], edited: string, original: string): string[] {
  const replacing = ours.filter(({ text }) => text !== '')
  const words = new Set(replacing.map(({ start, end }) => edited.slice(start, end)))
  return [...words].filter(word => /\w/.test(word) && !original.includes(word))
}

function isSame(a: Hunk, b: Hunk): boolean {
  return a.start === b.start && a.end === b.end && a.text === b.text
}

/** Where the other changes have pushed the hunk. Undefined if one of them reaches into it. */
function startBeside({ start, end }: Hunk, others: Hunk[]): number | undefined {
  const meets = (other: Hunk): boolean =>
    start === end
      ? other.start <= start && start <= other.end
      : other.start < end && start < other.end
  if (others.some(meets)) return undefined
  return others
    .filter(other => other.end <= start)
    .reduce((offset, other) => offset + other.text.length - (other.end - other.start), start)
}

/** A line that was moved, as by sorting the imports, is known by its text if no other has it. */
function startByLines({ start, end }: Hunk, edited: string, present: string): number | undefined {
  const first = lineStartOf(edited, start)
  const lineEnd = edited.indexOf('\n', Math.max(start, end - 1))
  const lines = edited.slice(first, lineEnd === -1 ? undefined : lineEnd + 1)
  if (onlyPlaceOf(lines, edited) === undefined) return undefined
  const found = onlyPlaceOf(lines, present)
  return found === undefined ? undefined : found + start - first
}

function onlyPlaceOf(lines: string, text: string): number | undefined {
  // With a break ahead of both, only the start of a line matches, and at its own offset.
  const [wanted, padded] = [`\n${lines}`, `\n${text}`]
  const index = padded.indexOf(wanted)
  return index !== -1 && index === padded.lastIndexOf(wanted) ? index : undefined
}

function countStrayCommas(text: string): number {
  return text.match(STRAY_COMMA)?.length ?? 0
}
