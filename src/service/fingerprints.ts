import fs from 'node:fs'
import path from 'node:path'
import { hashOf } from '../base/hash'
import { entriesOf, statOf } from '../base/paths'

/** How a load used a place: it read the file, listed the folder, or only asked what is there. */
export type Access = 'read' | 'listed' | 'probed'

/** A place, its use, and what was found there. */
export type Input = [place: string, use: Access, fingerprint: string]

/** Differs whenever that use of the place could give another answer. */
export function fingerprintOf(place: string, use: Access): string {
  const stats = statOf(place)
  if (!stats) return 'missing'
  if (stats.isDirectory())
    return use === 'listed'
      ? hashOf(
          entriesOf(place)
            .map(({ name }) => name)
            .join('/'),
        )
      : 'folder'
  if (use === 'probed') return 'file'
  // A thousand files of packages are too many to read, and are not edited within one tick of the
  // clock.
  const isCheap =
    stats.isFile() && stats.size < 100_000 && !place.includes(`${path.sep}node_modules${path.sep}`)
  return isCheap
    ? hashOf(fs.readFileSync(place))
    : [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join(':')
}
