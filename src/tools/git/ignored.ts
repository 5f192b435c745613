import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { readAnyText } from '../../base/any-text'
import type { Disk } from '../../base/disk'
import { runGit } from '../../base/git'
import { warnOnce } from '../../base/log'
import {
  ancestorsOf,
  findRepository,
  isBelow,
  isFile,
  isInside,
  relativePath,
} from '../../base/paths'

/**
 * Asks git which of these paths it ignores. Git gets a temporary work tree with only the .gitignore
 * files of this disk, which may be planned.
 */
export function findIgnoredOn(projectDir: string, disk: Disk, paths: string[]): Set<string> {
  if (paths.length === 0) return new Set()
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'auto-alias-'))
  try {
    const top = findRepository(projectDir)
    const gitDir = top && runGit(top, ['rev-parse', '--absolute-git-dir'])?.toString().trim()
    if (top && gitDir) {
      const ignored = ask({ top, gitDir, tree: path.join(scratch, 'outer') }, disk, [
        projectDir,
        ...paths,
      ])
      // A project that the repository above it ignores is not part of that repository.
      if (!ignored.has(projectDir)) return ignored
    }
    const empty = path.join(scratch, 'git')
    const hasLists = ancestorsOf(projectDir).some(folder => isFile(path.join(folder, '.gitignore')))
    if (!runGit(scratch, ['init', '--bare', '--template=', empty]) && hasLists)
      warnOnce('git cannot be asked what it ignores, so that is not checked.')
    return ask({ top: projectDir, gitDir: empty, tree: path.join(scratch, 'own') }, disk, paths)
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true })
  }
}

interface ScratchRepository {
  top: string
  gitDir: string
  /** The temporary work tree, which stands for `top`. */
  tree: string
}

function ask({ top, gitDir, tree }: ScratchRepository, disk: Disk, paths: string[]): Set<string> {
  const below = paths.filter(fsPath => isBelow(top, fsPath))
  const folders = new Set(
    below.flatMap(fsPath => ancestorsOf(disk.isFolder(fsPath) ? fsPath : path.dirname(fsPath))),
  )
  fs.mkdirSync(tree)
  for (const folder of [...folders].filter(other => isInside(top, other))) {
    const [list, copy] = [
      path.join(folder, '.gitignore'),
      path.join(tree, path.relative(top, folder)),
    ]
    fs.mkdirSync(copy, { recursive: true })
    if (disk.isFile(list))
      fs.writeFileSync(path.join(copy, '.gitignore'), readAnyText(disk.contentOf(list)).text)
  }

  // With `./`, no name is mistaken for pathspec magic.
  const input = Buffer.from(below.map(fsPath => `./${relativePath(top, fsPath)}\0`).join(''))
  const args = [
    `--git-dir=${gitDir}`,
    `--work-tree=${tree}`,
    'check-ignore',
    '--no-index',
    '--stdin',
    '-z',
  ]
  const names = runGit(tree, args, { input })?.toString().split('\0') ?? []
  return new Set(names.filter(Boolean).map(name => path.join(top, name)))
}
