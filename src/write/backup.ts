import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { AutoAliasError, messageOf } from '../base/errors'
import { isInside } from '../base/paths'
import type { FileChange } from '../base/text-file'
import { flushFoldersOf, writeFlushed } from './flush'

/**
 * Copies files that are about to be deleted into a new folder, and returns that folder. It lies in
 * `store`, or else in the user's data folder, since the journal is lost with node_modules.
 */
export function backUp(removals: FileChange[], top: string, store = userDataFolder()): string {
  const parent = path.join(store, 'auto-alias', 'deleted')
  let folder: string | undefined
  try {
    fs.mkdirSync(parent, { recursive: true, mode: 0o700 })
    const day = new Date().toLocaleDateString('sv-SE')
    folder = fs.mkdtempSync(path.join(parent, `${path.basename(top)}-${day}-`))
    for (const { path: file, before = Buffer.alloc(0) } of removals) {
      const name = path.relative(isInside(top, file) ? top : path.parse(file).root, file)
      const copy = path.join(folder, name)
      fs.mkdirSync(path.dirname(copy), { recursive: true })
      writeFlushed(copy, before, fs.statSync(file).mode & 0o777)
      flushFoldersOf([copy])
    }
    return folder
  } catch (error) {
    if (folder) fs.rmSync(folder, { recursive: true, force: true })
    throw new AutoAliasError(
      `Nothing was deleted, because no copy can be kept in ${parent}: ${messageOf(error)}. Make that folder writable, or commit the files.`,
    )
  }
}

function userDataFolder(): string {
  const { XDG_STATE_HOME, LOCALAPPDATA } = process.env
  return XDG_STATE_HOME || LOCALAPPDATA || path.join(os.homedir(), '.local', 'state')
}
