import fs from 'node:fs'

const BUSY_CODES = ['EPERM', 'EACCES', 'EBUSY']
const WAITS_MS = [10, 20, 50, 100, 200, 500]

/**
 * On Windows, a virus scanner or an indexer holds a file that was just written, and a rename fails
 * for that moment.
 */
export function renamePatiently(from: string, to: string): void {
  for (const wait of WAITS_MS) {
    try {
      return fs.renameSync(from, to)
    } catch (error) {
      if (!BUSY_CODES.includes((error as NodeJS.ErrnoException).code ?? '')) throw error
      // The one way to sleep without giving up the thread.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait)
    }
  }
  fs.renameSync(from, to)
}
