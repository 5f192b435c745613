import fs from 'node:fs'
import path from 'node:path'
import { REAL_DISK } from '../../base/disk'
import { runGit } from '../../base/git'
import { memoize } from '../../base/memoize'
import { findRepository, isFolder, isInside, relativePath } from '../../base/paths'
import { addTo } from '../../base/records'
import type { Uncommitted, VersionControl } from '../../project/version-control'
import { findIgnoredOn } from './ignored'
import { findFilesWith, search } from './search'

export const versionControl: VersionControl = {
  findIgnored,
  wouldIgnore: (projectDir, files) => findIgnoredOn(projectDir, REAL_DISK, files),
  findUncommitted,
  listFiles,
  topOf,
  search,
  findFilesWith,
  storeOf,
}

/** A file, and its path relative to the folder in which git is asked about it. */
interface GitFile {
  file: string
  name: string
}

const LIST_KEPT = [
  'ls-files',
  '-z',
  '--cached',
  '--others',
  '--exclude-standard',
  '-x',
  'node_modules',
]

function findIgnored(projectDir: string, files: string[]): Set<string> {
  const ignored = new Set<string>()
  for (const [folder, located] of groupByRepository(projectDir, files)) {
    const listed = askAnywhere(folder, LIST_KEPT)
    const kept = new Set(listed?.toString().normalize().split('\0'))
    for (const { file, name } of listed ? located : [])
      if (!kept.has(name.normalize())) ignored.add(file)
  }
  return ignored
}

function listFiles(projectDir: string, folder: string, withUntracked: boolean): string[] {
  const args = [
    ...(withUntracked ? LIST_KEPT : ['ls-files', '-z']),
    '--',
    `:(literal)${relativePath(projectDir, folder)}`,
  ]
  const names = askAnywhere(projectDir, args)?.toString().split('\0') ?? []
  return names.filter(Boolean).map(name => path.join(projectDir, name))
}

/** Runs git even outside a repository, where a .gitignore still tells what is not a source. */
function askAnywhere(folder: string, args: string[]): Buffer | undefined {
  const answer = ownRepositoryOf(folder) && runGit(folder, args)
  return answer || runGit(folder, args, { withoutRepository: true })
}

function findUncommitted(projectDir: string, files: string[]): Map<string, Uncommitted> {
  const uncommitted = new Map<string, Uncommitted>()
  for (const [folder, located] of groupByRepository(projectDir, files)) {
    const top = ownRepositoryOf(folder)
    if (!top) continue
    const isNested = top !== findRepository(fs.realpathSync(projectDir))
    const states = isNested
      ? located.map(() => 'in a submodule' as const)
      : compare(folder, located)
    for (const [index, { file }] of located.entries()) {
      const state = states[index]
      if (state) uncommitted.set(file, state)
    }
  }
  return uncommitted
}

/** Compares each file with HEAD by its hash, since `git status` can be told to overlook a file. */
function compare(folder: string, located: GitFile[]): (Uncommitted | undefined)[] {
  const ask = (args: string[], lines: string[]): string[] | undefined => {
    // A name with a line break cannot be sent as one line, so such a file counts as untracked.
    const input = Buffer.from(lines.map(line => `${line.replace(/[\r\n]/g, '?')}\n`).join(''))
    return runGit(folder, args, { input })?.toString().split('\n')
  }
  const inHead = ask(
    ['cat-file', '--batch-check=%(objectname)'],
    located.map(({ name }) => `HEAD:./${name}`),
  )
  if (!inHead) return located.map(() => 'unknown')

  const hashes = new Map(located.map((one, index) => [one, inHead[index] ?? '']))
  const isTracked = (one: GitFile): boolean => /^[\da-f]+$/.test(hashes.get(one) as string)
  const findChanged = (some: GitFile[], ...flags: string[]): GitFile[] => {
    if (some.length === 0) return []
    const paths = some.map(({ name }) => path.join(folder, name))
    const found = ask(['hash-object', '--stdin-paths', ...flags], paths)
    return some.filter((one, index) => found?.[index] !== hashes.get(one))
  }
  // HEAD may hold a file unchanged, or with its line ends converted.
  const modified = new Set(findChanged(findChanged(located.filter(isTracked), '--no-filters')))
  return located.map(one => {
    if (!isTracked(one)) return 'untracked'
    return modified.has(one) ? 'modified' : undefined
  })
}

/** The top is written like the project's own path, with links unresolved. */
function topOf(projectDir: string): string | undefined {
  return ownRepositoryOf(projectDir) && findRepository(projectDir)
}

function storeOf(projectDir: string): string | undefined {
  // The common folder, since a linked work tree's own git folder is removed with it.
  const folder =
    ownRepositoryOf(projectDir) && runGit(projectDir, ['rev-parse', '--git-common-dir'])
  return folder ? path.resolve(fs.realpathSync(projectDir), folder.toString().trim()) : undefined
}

/** A folder that the repository above it ignores is not part of that repository. */
function ownRepositoryOf(folder: string): string | undefined {
  const real = fs.realpathSync(folder)
  const top = findRepository(real)
  if (!top || top === real) return top
  const isIgnored = runGit(top, ['check-ignore', '--quiet', `./${relativePath(top, real)}`])
  return isIgnored ? undefined : top
}

/**
 * Groups files by the folder to run git in: the project's, or the top of a nested or outside
 * repository.
 */
function groupByRepository(projectDir: string, files: string[]): Map<string, GitFile[]> {
  const project = fs.realpathSync(projectDir)
  const locate = memoize((folder: string) => {
    if (!isFolder(folder)) return undefined
    const real = fs.realpathSync(folder)
    const top = findRepository(real)
    const isOfProject = isInside(project, real) && (!top || isInside(top, project))
    return { real, start: isOfProject ? project : (top ?? real) }
  })
  const groups = new Map<string, GitFile[]>()
  for (const file of files) {
    const found = locate(path.dirname(file))
    if (!found) continue
    const { real, start } = found
    addTo(groups, start, { file, name: relativePath(start, path.join(real, path.basename(file))) })
  }
  return groups
}
