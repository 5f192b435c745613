import type { Disk } from '../base/disk'
import type { Project } from '../project/project'
import type { Edit } from '../project/revision'
import type { PendingWrite } from '../write/journal/run'

/** What an operation would write. Making a plan writes nothing. */
export interface Plan extends PendingWrite {
  /** The disk after the changes, if they move any file. */
  disk?: Disk
  /** For a plan that deletes: whether the build may do without this file. */
  mayLeaveBundle?(file: string): boolean
  /**
   * For a plan that deletes: for each package that loses files, the folders of the packages whose
   * steps cover it.
   */
  needsProof?: string[][]
  /** Records the tools' answers just before the write, and returns the check for afterwards. */
  startCheck?(): Promise<CheckAfterWrite>
  /** The workspace's other packages that the change may affect. `--verify` covers them too. */
  siblings?: Project[]
  /** The tools that only answer once the change is written. */
  unconfirmed?: string[]
}

/** Runs once a plan is written. Returns warnings, or throws if the change must be reverted. */
export type CheckAfterWrite = () => Promise<string[]>

/** How many edits there are, and in how many files. */
export interface Count {
  edits: number
  files: number
}

export function countOfEdits(edits: Map<string, Edit[]>): Count {
  return { edits: [...edits.values()].flat().length, files: edits.size }
}
