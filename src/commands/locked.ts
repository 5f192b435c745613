import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { messageOf } from '../base/errors'
import { warn, warnOnce } from '../base/log'
import { relativePath } from '../base/paths'
import { Journal } from '../journal/journal'
import { runsUnderHolder, takeLock } from '../journal/lock'

/** How the command came to have the project for itself. */
export interface Turn {
  journal: Journal
  /** Another command went first, and may have changed the config. */
  hasWaited: boolean
  /** The command that holds the lock has started this one. Its own run is not a killed one. */
  isNested: boolean
}

/** Runs `action` while no other command writes to the project. */
export async function withTurn<T>(
  projectDir: string,
  action: (turn: Turn) => Promise<T>,
): Promise<T> {
  const journal = new Journal(projectDir)
  if (runsUnderHolder(journal.folder)) return action({ journal, hasWaited: false, isNested: true })

  let hasWaited = false
  let release: () => void
  try {
    release = await takeLock(journal.folder, ({ processId, file }) => {
      hasWaited = true
      warnOnce(
        `Waiting for another command to finish (process ${processId}). ` +
          `If none is running, delete ${relativePath(projectDir, file)}.`,
      )
    })
  } catch (error) {
    warn(`This run cannot be undone, since there is no place for its journal: ${messageOf(error)}`)
    return withPassingJournal(projectDir, action)
  }
  try {
    return await action({ journal, hasWaited, isNested: false })
  } finally {
    release()
  }
}

/** Where node_modules is read-only. It still serves `--verify`. */
async function withPassingJournal<T>(
  projectDir: string,
  action: (turn: Turn) => Promise<T>,
): Promise<T> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'auto-alias-journal-'))
  try {
    return await action({
      journal: new Journal(projectDir, folder),
      hasWaited: false,
      isNested: false,
    })
  } finally {
    fs.rmSync(folder, { recursive: true, force: true })
  }
}
