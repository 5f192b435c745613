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

/** A sentence to append to a message. Empty if there is no name. */
export function didYouMean(names: string[]): string {
  return names.length > 0 ? ` Did you mean ${names.join(' or ')}?` : ''
}

export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`
}

export function formatSize(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`
  const [amount, unit] = bytes < 1024 * 1024 ? [bytes / 1024, 'kB'] : [bytes / 1024 / 1024, 'MB']
  return `${Number(amount.toFixed(1))} ${unit}`
}
