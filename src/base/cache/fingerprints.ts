import fs from 'node:fs'
import path from 'node:path'
import { codeOf } from '../errors'
import { runGit, spawnGit, type GitCall, type GitResult } from '../git'
import { hashOf } from '../hash'
import { entriesOf, statOf } from '../paths'

/**
 * How a program used a path: it read the file, listed the folder, walked everything below it, or
 * only probed what is there. `stamped`: it read a file whose timestamp can be trusted. `history`: it
 * asked git for commits or branches there. A `GitCall` is one that we made there ourselves.
 */
export type Access = 'read' | 'stamped' | 'listed' | 'walked' | 'probed' | 'history' | GitCall

/** A path, how it was used, and the fingerprint of what was found. */
export type Input = [fsPath: string, use: Access, fingerprint: string]

/** All that some work has used, or a clause that says why this cannot be known. */
export type Recorded = Input[] | { obstacle: string }

const MAX_HASHED_BYTES = 100_000
/** Some disks count time in steps of this size. */
const LONGEST_TICK_MS = 2000
const HISTORY = [
  ['show-ref', '--head'],
  ['symbolic-ref', 'HEAD'],
]

/** Changes whenever that use of the path could give another result. */
export function fingerprintOf(fsPath: string, use: Access): string {
  if (typeof use === 'object') return fingerprintOfResult(spawnGit(fsPath, use))
  if (use === 'history') return hashOf(HISTORY.map(args => runGit(fsPath, args)?.toString()).join())
  const stats = statOf(fsPath)
  if (!stats) return 'missing'
  if (use === 'stamped') return stampOf(stats)
  try {
    if (stats.isDirectory() || use === 'probed') {
      // A link may be retargeted, and files read through it are recorded by their real paths.
      const real = fs.realpathSync.native(fsPath)
      const found = (stats.isDirectory() ? 'folder' : 'file') + (real === fsPath ? '' : real)
      return use === 'listed' || use === 'walked' ? hashOf(found + namesIn(fsPath, use)) : found
    }
    // Files in node_modules get a timestamp instead: they are too many to hash, and are not edited
    // within one clock tick.
    const isHashed = stats.isFile() && stats.size < MAX_HASHED_BYTES && !isOfPackage(fsPath)
    return isHashed ? hashOf(fs.readFileSync(fsPath)) : stampOf(stats)
  } catch (error) {
    return codeOf(error)
  }
}

export function fingerprintOfResult({ status, stdout, stderr }: GitResult): string {
  return `${status} ${hashOf(stdout ?? '')} ${hashOf(stderr ?? '')}`
}

/** Whether the file is too old to change and yet keep its timestamp. */
export function isSettled({ mtimeMs, ctimeMs }: fs.Stats): boolean {
  return Date.now() - Math.max(mtimeMs, ctimeMs) > LONGEST_TICK_MS
}

/** Includes ctime, which no program can set back as it can mtime. */
export function stampOf({ ino, size, mtimeMs, ctimeMs }: fs.Stats): string {
  return `${ino}:${size}:${mtimeMs}:${ctimeMs}`
}

export function isOfPackage(fsPath: string): boolean {
  return fsPath.includes(`${path.sep}node_modules${path.sep}`)
}

function namesIn(folder: string, use: 'listed' | 'walked'): string {
  // Only a Node that has the `recursive` option records a walk, and it knows best which links it
  // follows.
  if (use === 'walked') return fs.readdirSync(folder, { recursive: true }).join('\0')
  const markOf = (entry: fs.Dirent): string => {
    if (entry.isSymbolicLink()) return `>${fingerprintOf(path.join(folder, entry.name), 'probed')}`
    return entry.isDirectory() ? '/' : ''
  }
  return entriesOf(folder)
    .map(entry => entry.name + markOf(entry))
    .join('\0')
}

/** The paths that some work has used, each fingerprinted at its first use. */
export class Inputs {
  private readonly all = new Map<string, Input>()

  constructor(earlier: Input[] = []) {
    for (const input of earlier) this.add(input)
  }

  /** Call this before the use, so that a change in the meantime makes the result stale. */
  note(fsPath: string, use: Access): void {
    if (!this.has(fsPath, use)) this.add([fsPath, use, fingerprintOf(fsPath, use)])
  }

  /** Notes a read by the file's timestamp, or by its content if the timestamp is too young. */
  noteStampOrContent(fsPath: string): void {
    if (this.has(fsPath, 'stamped') || this.has(fsPath, 'read')) return
    const stats = statOf(fsPath)
    if (stats?.isFile() && isSettled(stats)) this.add([fsPath, 'stamped', stampOf(stats)])
    else this.note(fsPath, 'read')
  }

  /** The earliest fingerprint of a use is kept, for the same reason. */
  add(input: Input): void {
    const key = keyOf(input[0], input[1])
    if (!this.all.has(key)) this.all.set(key, input)
  }

  has(fsPath: string, use: Access): boolean {
    return this.all.has(keyOf(fsPath, use))
  }

  list(): Input[] {
    return [...this.all.values()]
  }
}

function keyOf(fsPath: string, use: Access): string {
  return (typeof use === 'string' ? use : JSON.stringify(use)) + fsPath
}
