import { eolOf, lineStartOf, positionOf, withEol } from '../../syntax/layout'
import { applyHunks, hunksBetween, wordsOf, type Hunk } from './hunks'
import { removalOfReformatted } from './reformatted'

export interface MergeResult {
  text: string
  /** Names and paths that only the edit introduced, and that later work now uses. */
  stillUsed: string[]
}

/** The line of the present text at which the edit and later work cannot be told apart. */
export interface Conflict {
  line: number
}

/** A comma with no item before it. */
const STRAY_COMMA = /[[{(,]\s*,/g

/**
 * Removes from the present text the edit that turned `before` into `after`, and keeps everything
 * done since.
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
  // A stray comma means that we wrote the first item of a list, and another was added after it.
  if (text === undefined || countStrayCommas(text) > countStrayCommas(present))
    return conflictAt(ours[0] as Hunk)

  const remainingOf = ({ start, end }: Hunk): string[] =>
    wordsOf(edited.slice(start, end)).filter(
      word => /\w/.test(word) && !original.includes(word) && text.includes(word),
    )
  // If a path that we added is still there, our code has been moved or copied.
  const stray = ours.find(hunk => hunk.text === '' && remainingOf(hunk).some(isPath))
  if (stray) return conflictAt(stray)
  const replacing = ours.filter(hunk => hunk.text !== '')
  return { text, stillUsed: [...new Set(replacing.flatMap(remainingOf))] }
}

const isPath = (word: string): boolean => /[/:]\w/.test(word)

/** Whether the lines that we edited have been deleted, with nothing in their place. */
function isDeleted({ start, end }: Hunk, others: Hunk[]): boolean {
  return others.some(
    other => other.start < start && end < other.end && start < end && other.text.trim() === '',
  )
}

function isSame(a: Hunk, b: Hunk): boolean {
  return a.start === b.start && a.end === b.end && a.text === b.text
}

/**
 * The hunk's start after the other changes have shifted it. Undefined if one of them overlaps it.
 */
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

/**
 * Finds a hunk that was moved, as by sorting the imports, by its lines or its path if those are
 * unique.
 */
function startByText({ start, end }: Hunk, edited: string, present: string): number | undefined {
  const first = lineStartOf(edited, start)
  const lineEnd = edited.indexOf('\n', Math.max(start, end - 1))
  const lines = edited.slice(first, lineEnd === -1 ? undefined : lineEnd + 1)
  const byLines = onlyOffsetOf(`\n${lines}`, [`\n${edited}`, `\n${present}`])
  // The line break added before the text cancels the one added before the lines.
  if (byLines !== undefined) return byLines + start - first

  const withOneQuote = (text: string): string => text.replace(/["`]/g, "'")
  const quoted = withOneQuote(edited.slice(start - 1, end + 1))
  const byPath = /^'[^']+'$/.test(quoted)
    ? onlyOffsetOf(quoted, [withOneQuote(edited), withOneQuote(present)])
    : undefined
  return byPath === undefined ? undefined : byPath + 1
}

/** The offset of `part` in the present text, if each text contains it exactly once. */
function onlyOffsetOf(part: string, [edited, present]: [string, string]): number | undefined {
  const hasOnce = (text: string): boolean =>
    text.includes(part) && text.indexOf(part) === text.lastIndexOf(part)
  return hasOnce(edited) && hasOnce(present) ? present.indexOf(part) : undefined
}

function countStrayCommas(text: string): number {
  return text.match(STRAY_COMMA)?.length ?? 0
}
