import fs from 'node:fs'
import path from 'node:path'
import { AutoAliasError, messageOf } from '../base/errors'
import { relativePath } from '../base/paths'
import { newRunId } from './drafts'
import { holdSignals } from './signals'
import { stage } from './stage'
import type { Staging } from './stage'
import type { FileChange } from './text-file'
import { touch } from './touch'

export interface ApplyOptions extends Partial<Pick<Staging, 'runId' | 'attributes'>> {
  /** Otherwise a folder goes when a move has emptied it. */
  keepsFolders?: boolean
}

/** A write that failed. `reason` says nothing of the state that it left. */
export class WriteFailure extends AutoAliasError {
  constructor(
    readonly reason: string,
    /** Why some of what was written is still on the disk. */
    readonly remains: string[],
  ) {
    super(
      remains.length === 0
        ? `${reason} No file was changed.`
        : `${reason} Restoring the other files failed too: ${remains.join('; ')}.`,
    )
  }
}

/** Writes all of the changes or none. This is the one place that writes the project's files. */
export function applyChanges(
  changes: FileChange[],
  projectDir: string,
  { runId = newRunId(), attributes, keepsFolders }: ApplyOptions = {},
): void {
  if (changes.length === 0) return
  holdSignals()
  const staging: Staging = { projectDir, runId, attributes, rollbacks: [] }
  let current = projectDir
  try {
    // Whatever can fail, such as a full disk, fails here, before the first file is replaced.
    const staged = changes.map(change => {
      current = change.path
      return { change, commit: stage(change, staging) }
    })
    for (const { change, commit } of staged) {
      current = change.path
      commit()
    }
  } catch (error) {
    throw new WriteFailure(
      `Cannot write ${relativePath(projectDir, current)}: ${messageOf(error)}.`,
      staging.rollbacks.reverse().flatMap(attempt),
    )
  }
  for (const { path: place, movedFrom } of changes) {
    if (!movedFrom) continue
    touch(place)
    if (!keepsFolders) removeWithEmptiedParents(path.dirname(movedFrom), projectDir)
  }
}

/** False for a folder that holds anything, which the system refuses. */
export function removeIfEmpty(folder: string): boolean {
  return attempt(() => fs.rmdirSync(folder)).length === 0
}

function removeWithEmptiedParents(folder: string, projectDir: string): void {
  if (folder !== projectDir && removeIfEmpty(folder))
    removeWithEmptiedParents(path.dirname(folder), projectDir)
}

function attempt(step: () => void): string[] {
  try {
    step()
    return []
  } catch (error) {
    return [messageOf(error)]
  }
}
