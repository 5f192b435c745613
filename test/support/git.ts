import { execFileSync } from 'node:child_process'
import type { Folder } from './folder'

export function git(app: Folder, args: string[], folder = '') {
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.com']
  return String(execFileSync('git', [...author, ...args], { cwd: app.path(folder), stdio: 'pipe' }))
}

/** Makes the folder a repository, with all of its files committed. */
export function commitAll(app: Folder, folder = '') {
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'all']]) git(app, args, folder)
}
