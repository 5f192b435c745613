import { distance } from 'fastest-levenshtein'

/** The candidates that could be what `name` was meant to be, nearest first. */
export function nearestNames(
  name: string,
  candidates: Iterable<string>,
  tolerance = Math.max(2, Math.floor(name.length / 3)),
): string[] {
  const typed = name.toLowerCase()
  return [...candidates]
    .map(candidate => ({ candidate, steps: distance(typed, candidate.toLowerCase()) }))
    .filter(({ steps }) => steps <= tolerance)
    .sort((a, b) => a.steps - b.steps)
    .slice(0, 3)
    .map(({ candidate }) => candidate)
}

/** A sentence to append to a message, or nothing. */
export function didYouMean(names: string[]): string {
  return names.length > 0 ? ` Did you mean ${names.join(' or ')}?` : ''
}

export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`
}

export function formatColumns(rows: Record<string, string>): string {
  const width = Math.max(...Object.keys(rows).map(({ length }) => length))
  return Object.entries(rows)
    .map(([name, text]) => `${name.padEnd(width)}  ${text}`)
    .join('\n')
}
