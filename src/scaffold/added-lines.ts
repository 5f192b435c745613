import { diffLines } from 'diff'

/** The line numbers, from 1, of the lines of `edited` that `original` does not have. */
export function addedLines(original: string, edited: string): Set<number> {
  const lines = new Set<number>()
  let line = 1
  for (const { added, removed, count } of diffLines(original, edited)) {
    if (removed) continue
    for (let offset = 0; added && offset < count; offset++) lines.add(line + offset)
    line += count
  }
  return lines
}

/**
 * Applies to `edited` only those changes of a formatter that lie within the lines that were added
 * to `original`.
 */
export function formatAddedLines(original: string, edited: string, formatted: string): string {
  const ours = addedLines(original, edited)
  const pairs: LinePair[] = []
  let line = 1
  let hunk: LinePair = { line, old: [], next: [] }
  for (const { added, removed, value } of diffLines(edited, formatted)) {
    const lines = value.split(/(?<=\n)/)
    if (added) hunk.next.push(...lines)
    else if (removed) hunk.old.push(...lines)
    else {
      pairs.push(...split(hunk), { line, old: lines, next: lines })
      hunk = { line: line + lines.length, old: [], next: [] }
    }
    if (!added) line += lines.length
  }
  return [...pairs, ...split(hunk)].map(pair => choose(pair, ours)).join('')
}

/** Lines of the edited text, starting at `line`, and the formatter's version of them. */
interface LinePair {
  line: number
  old: string[]
  next: string[]
}

function choose({ line, old, next }: LinePair, ours: Set<number>): string {
  // A fix that moves words from one line to another would be half applied, so the words must be the
  // same.
  const isOurs = old.length > 0 && old.every((_text, offset) => ours.has(line + offset))
  return (isOurs && wordsOf(old.join('')) === wordsOf(next.join('')) ? next : old).join('')
}

/**
 * Splits a hunk into the smallest runs of lines with equally long words on both sides, to separate
 * our lines from their neighbours.
 */
function split({ line: firstLine, old, next }: LinePair): LinePair[] {
  const pairs: LinePair[] = []
  let [oldIndex, nextIndex] = [0, 0]
  while (oldIndex < old.length || nextIndex < next.length) {
    const pair: LinePair = { line: firstLine + oldIndex, old: [], next: [] }
    let lead = 0
    do {
      const takesOld = oldIndex < old.length && (lead <= 0 || nextIndex >= next.length)
      const text = (takesOld ? old[oldIndex++] : next[nextIndex++]) as string
      pair[takesOld ? 'old' : 'next'].push(text)
      lead += wordsOf(text).length * (takesOld ? 1 : -1)
    } while (lead !== 0 && (oldIndex < old.length || nextIndex < next.length))
    pairs.push(pair)
  }
  return pairs
}

function wordsOf(code: string): string {
  return code.replace(/[\s,;'"]/g, '').replace(/\((\w+)\)=>/g, '$1=>')
}
