import fs from 'node:fs'
import path from 'node:path'
import { hashOf } from '../hash'
import { entriesOf, statOf } from '../paths'

/**
 * How a load used a place: it read the file, listed the folder, walked all that is below it, or
 * only asked what is there.
 */
export type Access = 'read' | 'listed' | 'walked' | 'probed'

/** A place, its use, and what was found there. */
export type Input = [place: string, use: Access, fingerprint: string]

/** Differs whenever that use of the place could give another answer. */
export function fingerprintOf(place: string, use: Access): string {
  const stats = statOf(place)
  if (!stats) return 'missing'
  if (stats.isDirectory() || use === 'probed') {
    // A link may be pointed elsewhere, and what was read through it is noted by its real path.
    const found = [stats.isDirectory() ? 'folder' : 'file', fs.realpathSync(place)]
    const names = use === 'listed' || use === 'walked' ? namesIn(place, use) : []
    return hashOf([...found, ...names].join('\0'))
  }
  // A thousand files of packages are too many to read, and are not edited within one tick of the
  // clock.
  const isCheap =
    stats.isFile() && stats.size < 100_000 && !place.includes(`${path.sep}node_modules${path.sep}`)
  return isCheap
    ? hashOf(fs.readFileSync(place))
    : [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join(':')
}

function namesIn(folder: string, use: 'listed' | 'walked'): string[] {
  // Only a Node that has this option walks with it, and it knows best which links it follows.
  if (use === 'walked') return fs.readdirSync(folder, { recursive: true, encoding: 'utf8' })
  return entriesOf(folder).map(entry => entry.name + (entry.isDirectory() ? '/' : ''))
}
