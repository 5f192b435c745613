import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { shortCommand } from '../../base/command-names'
import { AutoAliasError } from '../../base/errors'
import { runGit } from '../../base/git'
import { pairUp } from './pairing'
import type { Difference, Pairing } from './pairing'

/**
 * The files that lie elsewhere in the work tree than in HEAD. An index of our own keeps the user's
 * as it is.
 */
export function detectMoves(projectDir: string): Pairing {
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
        `Name the move instead: ${shortCommand('alias move <from> <to>')}`,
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
      '--raw',
      '--no-abbrev',
      '--relative',
      '--find-renames',
      '-l0',
      '--diff-filter=RAD',
    ).split('\0')
    return pairUp(readDifferences(fields, projectDir))
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true })
  }
}

/** Each starts with `:mode mode hash hash status`. A rename has two paths, and the rest one. */
function readDifferences(fields: string[], projectDir: string): Difference[] {
  const differences: Difference[] = []
  const nextPath = (): string => path.join(projectDir, fields.shift() ?? '')
  for (let head = fields.shift(); head; head = fields.shift()) {
    const [, , hashBefore = '', , status] = head.split(' ')
    const from = status === 'A' ? undefined : nextPath()
    const to = status === 'D' ? undefined : nextPath()
    differences.push({ from, to, hashBefore })
  }
  return differences
}
