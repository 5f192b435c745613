import fs from 'node:fs'
import path from 'node:path'
import { codeOf } from '../errors'
import { runGit } from '../git'
import { hashOf } from '../hash'
import { entriesOf, statOf } from '../paths'

/**
 * How a load used a place: it read the file, listed the folder, walked all that is below it, or
 * only asked what is there. `history`: it had git tell of the commits and branches there.
 */
export type Access = 'read' | 'listed' | 'walked' | 'probed' | 'history'

/** A place, its use, and what was found there. */
export type Input = [fsPath: string, use: Access, fingerprint: string]

const MAX_HASHED_BYTES = 100_000
const HISTORY = [
  ['show-ref', '--head'],
  ['symbolic-ref', 'HEAD'],
]

/** Differs whenever that use of the place could give another answer. */
export function fingerprintOf(fsPath: string, use: Access): string {
  if (use === 'history') return hashOf(HISTORY.map(args => runGit(fsPath, args)?.toString()).join())
  const stats = statOf(fsPath)
  if (!stats) return 'missing'
  try {
    if (stats.isDirectory() || use === 'probed') {
      // A link may be pointed elsewhere, and what was read through it is noted by its real path.
      const real = fs.realpathSync.native(fsPath)
      const found = (stats.isDirectory() ? 'folder' : 'file') + (real === fsPath ? '' : real)
      return use === 'listed' || use === 'walked' ? hashOf(found + namesIn(fsPath, use)) : found
    }
    // A thousand files of packages are too many to read, and are not edited within one tick of the
    // clock.
    const isHashed = stats.isFile() && stats.size < MAX_HASHED_BYTES && !isOfPackage(fsPath)
    return isHashed ? hashOf(fs.readFileSync(fsPath)) : stampOf(stats)
  } catch (error) {
    return codeOf(error)
  }
}

/** No program can set the time of the last change back, as it can that of the last edit. */
export function stampOf({ ino, size, mtimeMs, ctimeMs }: fs.Stats): string {
  return `${ino}:${size}:${mtimeMs}:${ctimeMs}`
}

export function isOfPackage(fsPath: string): boolean {
  return fsPath.includes(`${path.sep}node_modules${path.sep}`)
}

function namesIn(folder: string, use: 'listed' | 'walked'): string {
  // Only a Node that has this option walks with it, and it knows best which links it follows.
  if (use === 'walked') return fs.readdirSync(folder, { recursive: true }).join('\0')
  const markOf = (entry: fs.Dirent): string => {
    if (entry.isSymbolicLink()) return `>${fingerprintOf(path.join(folder, entry.name), 'probed')}`
    return entry.isDirectory() ? '/' : ''
  }
  return entriesOf(folder)
    .map(entry => entry.name + markOf(entry))
    .join('\0')
}

/** The places that some work has used, each as it was at its first use. */
export class Inputs {
  private readonly all = new Map<string, Input>()

  constructor(earlier: Input[] = []) {
    for (const [fsPath, use, found] of earlier) this.all.set(use + fsPath, [fsPath, use, found])
  }

  /** Ahead of the use, so that a change meanwhile makes the result stale. */
  note(fsPath: string, use: Access): void {
    if (!this.has(fsPath, use))
      this.all.set(use + fsPath, [fsPath, use, fingerprintOf(fsPath, use)])
  }

  has(fsPath: string, use: Access): boolean {
    return this.all.has(use + fsPath)
  }

  list(): Input[] {
    return [...this.all.values()]
  }
}
