import type { Move } from '../base/moves'
import { flushFoldersOf } from './flush'
import { makeMove, type Staging } from './stage'

export interface LinkedMove extends Move {
  tempPath: string
}

/**
 * Records on disk that all files are at their temporary paths, and about to go on. Returns the
 * function that reverses that.
 */
export type TurningPoint = () => () => void

/**
 * Makes swaps and chains: every file moves to its temporary path, and then to its destination. The
 * same names exist before and after a swap, so only the `turn` between the two halves tells which
 * state it is.
 */
export function makeLinkedMoves(
  moves: LinkedMove[],
  { runId, rollbacks }: Staging,
  turn?: TurningPoint,
): void {
  if (moves.length === 0) return
  const reversals: (() => void)[] = []
  // One rollback for all, which stops at a failure: the turn may be reversed only with every file
  // at its temporary path.
  rollbacks.push(() => reversals.reverse().forEach(reverse => reverse()))

  for (const { from, tempPath } of moves)
    if (from !== tempPath) reversals.push(makeMove({ from, to: tempPath }, runId))
  flushFoldersOf(moves.flatMap(({ from, tempPath }) => [from, tempPath]))
  if (turn) reversals.push(turn())
  for (const { tempPath, to } of moves) reversals.push(makeMove({ from: tempPath, to }, runId))
}
