import fs from 'node:fs'
import path from 'node:path'
import { hashOf } from '../../base/hash'
import { isFolder } from '../../base/paths'

export function journalFolderOf(projectDir: string): string {
  const modules = path.join(projectDir, 'node_modules')
  const realProject = fs.realpathSync(projectDir)
  // Several checkouts may link to one node_modules, and none may undo the work of another.
  const isShared = isFolder(modules) && path.dirname(fs.realpathSync(modules)) !== realProject
  const suffix = isShared ? `-${hashOf(realProject).slice(0, 12)}` : ''
  return path.join(modules, '.cache', `auto-alias-journal${suffix}`)
}

export function makeJournalFolder(folder: string): void {
  // In two steps, or node_modules itself might be made private.
  fs.mkdirSync(path.dirname(folder), { recursive: true })
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 })
  // Some apps commit node_modules. The entries of two branches would then clash in a merge.
  fs.writeFileSync(path.join(folder, '.gitignore'), '*\n', { mode: 0o600 })
}
