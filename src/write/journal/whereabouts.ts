import { Listings } from '../../base/listings'
import { placeAfterMoves } from '../../base/moves'
import { linkedStopoverOf, stopoverOf } from '../drafts'
import type { Journal } from './journal'
import { hashOfPlace } from './run'
import type { RecordedMove, RunRecord } from './run'

/** Where the disk holds what a run moves. */
export class Whereabouts {
  readonly listings = new Listings()
  /** For each move that stands: its destination, or its stopover. */
  readonly places = new Map<RecordedMove, string>()
  /** For a place from before the run: where its file is now. */
  readonly placeNow: (place: string) => string

  constructor(journal: Journal, run: RunRecord) {
    const { id, moves } = run
    const hasTurned = journal.sideOf(run) === 'new'
    for (const move of moves) {
      const candidates = move.isLinked
        ? [linkedStopoverOf(move.from, id), ...(hasTurned && !isBack(move) ? [move.to] : [])]
        : [move.to, stopoverOf(move.to, id)]
      const place = candidates.find(one => this.listings.has(one))
      if (place) this.places.set(move, place)
    }
    this.placeNow = placeAfterMoves([...this.places].map(([{ from }, to]) => ({ from, to })))
  }
}

/** As on another branch, where both names of a swap exist too. */
function isBack({ from, to, hashes = [] }: RecordedMove): boolean {
  return hashOfPlace(from) === (hashes[0] ?? '') && !hashes.includes(hashOfPlace(to) ?? '')
}
