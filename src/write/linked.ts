import type { Move } from '../base/moves'
import { flushFoldersOf } from './flush'
import { makeMove } from './stage'
import type { Staging } from './stage'

export interface LinkedMove extends Move {
  tempPath: string
}

/** Notes on the disk that all wait at their stopovers, and go on. Gives what reverses that. */
export type TurningPoint = () => () => void

/**
 * Makes swaps and chains: all step aside, and then all go to their places. The names on the disk are
 * alike before a swap and after it, so only the `turn` between the two halves tells which it is.
 */
export function makeLinkedMoves(
  moves: LinkedMove[],
  { runId, rollbacks }: Staging,
  turn?: TurningPoint,
): void {
  if (moves.length === 0) return
  const reversals: (() => void)[] = []
  // As one, which stops at a failure: the turn may only be reversed with all at their stopovers.
  rollbacks.push(() => reversals.reverse().forEach(reverse => reverse()))

  for (const { from, tempPath } of moves)
    if (from !== tempPath) reversals.push(makeMove({ from, to: tempPath }, runId))
  flushFoldersOf(moves.flatMap(({ from, tempPath }) => [from, tempPath]))
  if (turn) reversals.push(turn())
  for (const { tempPath, to } of moves) reversals.push(makeMove({ from: tempPath, to }, runId))
}
