import fs from 'node:fs'
import { codeOf } from '../base/errors'
import { existsWithExactName, foldName } from '../base/paths'
import { tempPathOf } from './drafts'

const BUSY_CODES = ['EPERM', 'EACCES', 'EBUSY']
const WAITS_MS = [10, 20, 50, 100, 200, 500]

/**
 * On Windows, a virus scanner or an indexer holds a file that was just written, and a rename or a
 * removal fails for that moment.
 */
export function withRetries(action: () => void): void {
  for (const wait of WAITS_MS) {
    try {
      return action()
    } catch (error) {
      if (!BUSY_CODES.includes(codeOf(error))) throw error
      // This is the only way to sleep synchronously.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait)
    }
  }
  action()
}

export function renameWithRetries(from: string, to: string): void {
  withRetries(() => fs.renameSync(from, to))
}

/**
 * Some file systems ignore a rename that changes only letter case, so that goes through a temporary
 * name.
 */
export function renameExactly(from: string, to: string, runId: string): void {
  renameWithRetries(from, to)
  if (foldName(from) !== foldName(to) || existsWithExactName(to)) return
  const between = tempPathOf(to, runId)
  renameWithRetries(from, between)
  try {
    renameWithRetries(between, to)
  } catch (error) {
    renameWithRetries(between, from)
    throw error
  }
}
