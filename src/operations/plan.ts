import type { Disk } from '../base/disk'
import type { Writing } from '../write/journal/run'

/** What an operation would write. It has written nothing. */
export interface Plan extends Writing {
  /** Where the changes take files, if they move any. */
  disk?: Disk
  /**
   * Asks the tools how things stand, just before the write. What it gives is for afterwards: that
   * throws where the change must be taken back, and else gives warnings.
   */
  startCheck?(): Promise<() => Promise<string[]>>
  /** The tools that only answer once the change is written. */
  unconfirmed?: string[]
}

/** How many edits there are, and in how many files. */
export interface Count {
  edits: number
  files: number
}
