import { eolOf, lineStartOf, positionOf, withEol } from '../../syntax/layout'
import { applyHunks, hunksBetween, wordsOf } from './hunks'
import type { Hunk } from './hunks'
import { removalOfReformatted } from './reformatted'

export interface MergeResult {
  text: string
  /** Names and paths that only the edit brought in, and that later work has taken up. */
  stillUsed: string[]
}

/** The line of the present text at which the edit and later work cannot be told apart. */
export interface Conflict {
  line: number
}

/** A comma with no item ahead of it. */
const STRAY_COMMA = /[[{(,]\s*,/g

/**
 * The present text without the edit that turned `before` into `after`, and with all that was done
 * since.
 */
export function reverseMerge(
  before: string,
  after: string,
  present: string,
): MergeResult | Conflict {
  // Git or an editor may have converted the line ends.
  const asNow = (text: string): string =>
    eolOf(present) === eolOf(after) ? text : withEol(text, eolOf(present))
  const [original, edited] = [asNow(before), asNow(after)]
  const ours = hunksBetween(edited, original)
  const theirs = hunksBetween(edited, present)

  const conflictAt = ({ start }: Hunk): Conflict => ({
    line: positionOf(present, shifted(start, theirs)).line,
  })

  const shiftedHunks: Hunk[] = []
  for (const hunk of ours) {
    const isOutAlready = theirs.some(other => isSame(hunk, other))
    if (isOutAlready) continue
    const start = startBeside(hunk, theirs) ?? startByText(hunk, edited, present)
    const moved =
      start === undefined ? undefined : { ...hunk, start, end: start + hunk.end - hunk.start }
    const found =
      moved ?? (hunk.text === '' ? removalOfReformatted(hunk, edited, present) : undefined)
    if (found) shiftedHunks.push(found)
    else if (!isDeleted(hunk, theirs) || present.includes(edited.slice(hunk.start, hunk.end)))
      return conflictAt(hunk)
  }
  const text = applyHunks(present, shiftedHunks)
  // We wrote the first item of a list, and another was put after it.
  if (text === undefined || countStrayCommas(text) > countStrayCommas(present))
    return conflictAt(ours[0] as Hunk)

  const remainingOf = ({ start, end }: Hunk): string[] =>
    wordsOf(edited.slice(start, end)).filter(
      word => /\w/.test(word) && !original.includes(word) && text.includes(word),
    )
  // What we added has been moved, or copied: a path of it is still there.
  const stray = ours.find(hunk => hunk.text === '' && remainingOf(hunk).some(isPath))
  if (stray) return conflictAt(stray)
  const replacing = ours.filter(hunk => hunk.text !== '')
  return { text, stillUsed: [...new Set(replacing.flatMap(remainingOf))] }
}

const isPath = (word: string): boolean => /[/:]\w/.test(word)

/** The lines that we edited are gone, and nothing stands in their place. */
function isDeleted({ start, end }: Hunk, others: Hunk[]): boolean {
  return others.some(
    other => other.start < start && end < other.end && start < end && other.text.trim() === '',
  )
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
  return others.some(meets) ? undefined : shifted(start, others)
}

function shifted(offset: number, hunks: Hunk[]): number {
  return hunks
    .filter(({ end }) => end <= offset)
    .reduce((sum, { start, end, text }) => sum + text.length - (end - start), offset)
}

/** What was moved, as by sorting the imports, is known by its lines or its path, if nothing else has those. */
function startByText({ start, end }: Hunk, edited: string, present: string): number | undefined {
  const first = lineStartOf(edited, start)
  const lineEnd = edited.indexOf('\n', Math.max(start, end - 1))
  const lines = edited.slice(first, lineEnd === -1 ? undefined : lineEnd + 1)
  const byLines = onlyOffsetOf(`\n${lines}`, [`\n${edited}`, `\n${present}`])
  // The break ahead of the text makes up for the one ahead of the lines.
  if (byLines !== undefined) return byLines + start - first

  const withOneQuote = (text: string): string => text.replace(/["`]/g, "'")
  const quoted = withOneQuote(edited.slice(start - 1, end + 1))
  const byPath = /^'[^']+'$/.test(quoted)
    ? onlyOffsetOf(quoted, [withOneQuote(edited), withOneQuote(present)])
    : undefined
  return byPath === undefined ? undefined : byPath + 1
}

/** Its offset in the present text, where each text has it once. */
function onlyOffsetOf(part: string, [edited, present]: [string, string]): number | undefined {
  const hasOnce = (text: string): boolean =>
    text.includes(part) && text.indexOf(part) === text.lastIndexOf(part)
  return hasOnce(edited) && hasOnce(present) ? present.indexOf(part) : undefined
}

function countStrayCommas(text: string): number {
  return text.match(STRAY_COMMA)?.length ?? 0
}
