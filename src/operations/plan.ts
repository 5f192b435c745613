import type { Disk } from '../base/disk'
import type { Writing } from '../write/journal/run'

/** What an operation would write. It has written nothing. */
export interface Plan extends Writing {
  /** Where the changes take files, if they move any. */
  disk?: Disk
  /** For once it is written. Throws where it must be taken back, and else gives warnings. */
  check?(): Promise<string[]>
}

/** How many edits there are, and in how many files. */
export interface Count {
  edits: number
  files: number
}
