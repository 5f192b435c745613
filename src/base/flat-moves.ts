import path from 'node:path'
import type { Move } from './moves'
import { entriesOf, foldersAbove, foldName, isFolder, isLink } from './paths'

/**
 * Turns nested moves into renames, none of which starts or ends inside another. A folder that
 * contains another move is moved entry by entry. One rename may still end where another starts.
 */
export function flatten(moves: Move[]): Move[] {
  const sources = new Set(moves.map(({ from }) => from))
  let holders = foldedHoldersOf(moves)
  const holdsOthers = ({ from, to }: Move): boolean =>
    (holders.has(foldName(from)) || holders.has(foldName(to))) && isFolder(from) && !isLink(from)

  let flat = moves.filter(({ from, to }) => from !== to)
  while (flat.some(holdsOthers)) {
    flat = flat.flatMap(move => (holdsOthers(move) ? movesOfEntries(move, sources) : move))
    holders = new Set([...holders, ...foldedHoldersOf(flat)])
  }
  return flat
}

/** The folders in which some move starts or ends. */
export function foldedHoldersOf(moves: Move[]): Set<string> {
  return new Set([...foldersAbove(moves.flatMap(({ from, to }) => [from, to]))].map(foldName))
}

/**
 * Splits a folder's move into those of its entries, except for the `sources` that have their own
 * moves.
 */
export function movesOfEntries(
  { from, to }: Move,
  sources: { has(fsPath: string): boolean },
): Move[] {
  return entriesOf(from)
    .map(({ name }) => ({ from: path.join(from, name), to: path.join(to, name) }))
    .filter(move => !sources.has(move.from))
}

/**
 * The flat moves that are part of a swap or a chain: each one ends where another starts, or starts
 * where another ends.
 */
export function findLinked<Item extends Move>(moves: Item[]): Set<Item> {
  const byDestination = new Map(moves.map(move => [foldName(move.to), move]))
  const pairs = moves.flatMap(move => {
    const successor = byDestination.get(foldName(move.from))
    return successor && successor !== move ? [move, successor] : []
  })
  return new Set(pairs)
}
