import fs from 'node:fs'
import path from 'node:path'
import { entriesOf } from '../base/paths'

/**
 * Sets the modification time of a file, or of each file of a folder, to now. cache-loader knows a
 * file by its path and time, so it would mistake a moved file for the one that had that path
 * before.
 */
export function touch(fsPath: string): void {
  try {
    const stats = fs.lstatSync(fsPath)
    if (stats.isFile()) fs.utimesSync(fsPath, stats.atime, new Date())
    if (!stats.isDirectory()) return
  } catch {
    // Only its owner may set a file's time, and that is no reason to fail a move.
    return
  }
  for (const { name } of entriesOf(fsPath))
    if (name !== 'node_modules' && name !== '.git') touch(path.join(fsPath, name))
}
