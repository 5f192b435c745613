import { diffLines } from 'diff'

/** The numbers, from 1, of the lines of `edited` that `original` does not have. */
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
 * `edited`, with only those of a formatter's changes that lie within the lines that were added to
 * `original`.
 */
export function formatAddedLines(original: string, edited: string, formatted: string): string {
  const ours = addedLines(original, edited)
  let [result, line] = ['', 1]
  let hunk = { old: '', next: '', isOurs: true }
  const endHunk = (): void => {
    // A formatter moves no word from one hunk to another. A fix that does would be half applied.
    const isWhole = wordsOf(hunk.old) === wordsOf(hunk.next) && hunk.old !== ''
    result += hunk.isOurs && isWhole ? hunk.next : hunk.old
    hunk = { old: '', next: '', isOurs: true }
  }
  for (const { added, removed, count, value } of diffLines(edited, formatted)) {
    if (added) {
      hunk.next += value
      continue
    }
    if (removed) {
      hunk.old += value
      for (let offset = 0; offset < count; offset++) hunk.isOurs &&= ours.has(line + offset)
    } else {
      endHunk()
      result += value
    }
    line += count
  }
  endHunk()
  return result
}

function wordsOf(code: string): string {
  return code.replace(/[\s,;'"]/g, '').replace(/\((\w+)\)=>/g, '$1=>')
}
