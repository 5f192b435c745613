import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import type { Move } from '../../base/disk'
import { AutoAliasError } from '../../base/errors'
import { runGit } from '../../base/git'
import { addTo } from '../../base/records'

/**
 * The files that lie elsewhere in the work tree than in HEAD. An index of our own keeps the user's
 * as it is.
 */
export function detectMoves(projectDir: string): Move[] {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'auto-alias-git-'))
  const git = (...args: string[]): string => {
    // With letter case minded, a rename of that alone is seen on Windows and macOS too.
    const output = runGit(
      projectDir,
      ['-c', 'core.ignoreCase=false', '-c', 'core.splitIndex=false', ...args],
      { GIT_INDEX_FILE: path.join(scratch, 'index') },
    )
    if (output) return output.toString()
    throw new AutoAliasError(
      `--detect needs git and a commit to compare with, but "git ${args[0]}" failed. ` +
        'Name the move instead: alias move <from> <to>',
    )
  }
  try {
    git('read-tree', 'HEAD')
    // This notes the names of untracked files, and stores none of their content.
    const untracked = git(
      'ls-files',
      '-z',
      '--others',
      '--exclude-standard',
      '--exclude=node_modules',
    )
    const list = path.join(scratch, 'untracked')
    fs.writeFileSync(list, untracked)
    if (untracked)
      git(
        '--literal-pathspecs',
        'add',
        '--intent-to-add',
        `--pathspec-from-file=${list}`,
        '--pathspec-file-nul',
      )
    const fields = git(
      'diff',
      'HEAD',
      '-z',
      '--name-status',
      '--relative',
      '--find-renames',
      '-l0',
      '--diff-filter=RAD',
    ).split('\0')
    return pairUp(fields, projectDir)
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true })
  }
}

/**
 * Git pairs files by their content. A small one that an editor has mended is too changed for that,
 * so equal names pair too.
 */
function pairUp(fields: string[], projectDir: string): Move[] {
  const moves: Move[] = []
  const [deleted, added] = [new Map<string, string[]>(), new Map<string, string[]>()]
  const nextPath = (): string => path.join(projectDir, fields.shift() ?? '')
  for (let status = fields.shift(); status; status = fields.shift()) {
    const file = nextPath()
    if (status.startsWith('R')) moves.push({ from: file, to: nextPath() })
    else addTo(status === 'D' ? deleted : added, path.basename(file), file)
  }
  for (const [name, [from, ...otherFroms]] of deleted) {
    const [to, ...otherTos] = added.get(name) ?? []
    const isPlain = otherFroms.length + otherTos.length === 0 && !/^index\./i.test(name)
    if (from && to && isPlain) moves.push({ from, to })
  }
  return moves
}
