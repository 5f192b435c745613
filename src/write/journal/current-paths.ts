import { Listings } from '../../base/listings'
import { pathAfterMoves } from '../../base/moves'
import { linkedTempPathOf, tempPathOf } from '../drafts'
import type { Journal } from './journal'
import { hashOfPath, type RecordedMove, type RunRecord } from './run'

/** Where the files that a run moves are now. */
export class CurrentPaths {
  readonly listings = new Listings()
  /** For each move that is in effect: its destination, or its temporary path. */
  readonly paths = new Map<RecordedMove, string>()
  /** Maps a path from before the run to where its file is now. */
  readonly currentPathOf: (fsPath: string) => string

  constructor(journal: Journal, run: RunRecord) {
    const { id, moves } = run
    const hasTurned = journal.sideOf(run) === 'new'
    for (const move of moves) {
      const candidates = move.isLinked
        ? [linkedTempPathOf(move.from, id), ...(hasTurned && !isBack(move) ? [move.to] : [])]
        : [move.to, tempPathOf(move.to, id)]
      const fsPath = candidates.find(one => this.listings.has(one))
      if (fsPath) this.paths.set(move, fsPath)
    }
    this.currentPathOf = pathAfterMoves([...this.paths].map(([{ from }, to]) => ({ from, to })))
  }
}

/**
 * Whether the file is back at its old path, as on another branch, where both names of a swap exist
 * too.
 */
function isBack({ from, to, hashes = [] }: RecordedMove): boolean {
  return hashOfPath(from) === (hashes[0] ?? '') && !hashes.includes(hashOfPath(to) ?? '')
}
