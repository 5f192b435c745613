import { warnOnce } from '../base/log'
import { relativePath } from '../base/paths'
import type { Shell } from '../base/shell'
import type { Journal } from '../write/journal/journal'
import { holderVariables, takeLock } from '../write/journal/lock'

export interface Turn {
  /** Another command went first, and may have changed the config. */
  hasWaited: boolean
  end(): void
}

/** Waits until no other command writes to the project. Throws where the journal cannot be written. */
export async function takeTurn({ folder, projectDir }: Journal, shell: Shell): Promise<Turn> {
  let hasWaited = false
  const end = await takeLock(folder, ({ processId, file }) => {
    hasWaited = true
    warnOnce(
      `Waiting for another command to finish (process ${processId}). ` +
        `If none is running, delete ${relativePath(projectDir, file)}.`,
    )
  })
  Object.assign(shell.env, holderVariables(folder))
  return { hasWaited, end }
}
