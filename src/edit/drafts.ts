import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { entriesOf } from '../base/paths'

const DRAFT_NAME = /^\.auto-alias-(?:(\d+)-)?[\da-f]{12}\.tmp$/

/** A free place for a file's new content. Its name tells which process writes it. */
export function draftBeside(file: string): string {
  const name = `.auto-alias-${process.pid}-${randomBytes(6).toString('hex')}.tmp`
  return path.join(path.dirname(file), name)
}

export function isDraft(file: string): boolean {
  return DRAFT_NAME.test(path.basename(file))
}

/** Removes the drafts that a killed run left in these folders. */
export function clearDrafts(folders: Iterable<string>): void {
  for (const folder of folders) {
    for (const { name } of entriesOf(folder)) {
      const match = DRAFT_NAME.exec(name)
      if (match && !isRunning(Number(match[1]))) fs.rmSync(path.join(folder, name), { force: true })
    }
  }
}

function isRunning(processId: number): boolean {
  try {
    // Signal 0 only asks.
    return processId > 0 && process.kill(processId, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}
