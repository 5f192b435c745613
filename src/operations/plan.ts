import type { Disk } from '../base/disk'
import type { Project } from '../project/project'
import type { Edit } from '../project/revision'
import type { PendingWrite } from '../write/journal/run'

/** What an operation would write. It has written nothing. */
export interface Plan extends PendingWrite {
  /** Where the changes take files, if they move any. */
  disk?: Disk
  /** For a plan that deletes: whether the build may do without this file. */
  mayLeaveBundle?(file: string): boolean
  /** For a plan that deletes: for each package that loses files, the folders of those whose steps cover it. */
  needsProof?: string[][]
  /** Asks the tools how things stand, just before the write. */
  startCheck?(): Promise<CheckAfterWrite>
  /** The workspace's other packages that the change may reach. `--verify` covers them too. */
  siblings?: Project[]
  /** The tools that only answer once the change is written. */
  unconfirmed?: string[]
}

/** For once a plan is written. Throws where it must be taken back, and else gives warnings. */
export type CheckAfterWrite = () => Promise<string[]>

/** How many edits there are, and in how many files. */
export interface Count {
  edits: number
  files: number
}

export function countOfEdits(edits: Map<string, Edit[]>): Count {
  return { edits: [...edits.values()].flat().length, files: edits.size }
}
