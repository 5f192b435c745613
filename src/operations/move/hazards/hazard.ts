import type { Note } from '../../../project/graph/notes'

/** What a move would break and we cannot mend. Only `--force` lets it through. */
export interface Hazard {
  /** A clause with no full stop. */
  cause: string
  /** The component that would part from its tags. */
  taggedFile?: string
  /** A clause too. Default: to choose another place. */
  cure?: string
  /** What follows if the move is made all the same. */
  outcome: string
  /** It is likely harmless, so the move goes on and tells the outcome. */
  isWarning?: boolean
  /** The text that the move makes untrue. */
  notes?: Note[]
}
