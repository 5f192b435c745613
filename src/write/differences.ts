import { diffArrays } from 'diff'

/** A range of one list, from `start` to `end`, and the items that another list has instead. */
export interface DiffRange {
  start: number
  end: number
  added: string[]
}

/** The time of a diff grows with the square of the number of edits. */
export const MAX_EDITS = 2000

export const LINE = /[^\n]*\n|[^\n]+/g

export function differencesBetween(from: string[], to: string[]): DiffRange[] {
  const differences: DiffRange[] = []
  let [start, next] = [0, 0]
  for (const [end, nextEnd] of [...pairsInCommon(from, to), [from.length, to.length] as const]) {
    if (start < end || next < nextEnd)
      differences.push({ start, end, added: to.slice(next, nextEnd) })
    start = end + 1
    next = nextEnd + 1
  }
  return differences
}

/**
 * The index pairs of the items that both lists keep. Items that only one list has, such as most
 * lines of a rewritten barrel, are dropped first to keep the diff fast.
 */
function pairsInCommon(from: string[], to: string[]): (readonly [number, number])[] {
  const [left, right] = [indexesShared(from, new Set(to)), indexesShared(to, new Set(from))]
  const parts = diffArrays(
    left.map(index => from[index]),
    right.map(index => to[index]),
    { maxEditLength: MAX_EDITS },
  )
  let [inLeft, inRight] = [0, 0]
  return (parts ?? []).flatMap(({ added, removed, value }) => {
    const pairs =
      added || removed
        ? []
        : value.map(
            (_item, step) =>
              [left[inLeft + step] as number, right[inRight + step] as number] as const,
          )
    if (!added) inLeft += value.length
    if (!removed) inRight += value.length
    return pairs
  })
}

function indexesShared(items: string[], others: Set<string>): number[] {
  return items.flatMap((item, index) => (others.has(item) ? index : []))
}
