import { shortCommand } from '../base/command-names'
import type { Disk } from '../base/disk'
import { AutoAliasError } from '../base/errors'
import type { Project } from '../project/survey'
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

/** `purpose` completes "The plugin is not in the config, so ...". */
export function requirePlugin({ build, host }: Project, purpose: string): void {
  if (build.hasPlugin) return
  throw new AutoAliasError(
    `The plugin is not in the ${build.dialect.name} config, so ${purpose}. Run "${shortCommand(host, 'init')}" first.`,
  )
}
