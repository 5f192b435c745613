import type { Disk } from '../../base/disk'
import { findFile } from '../../base/find-file'

/** What Vite tries unless its config says otherwise. */
export const VITE_EXTENSIONS = ['.mjs', '.js', '.mts', '.ts', '.jsx', '.tsx', '.json']

/** The file that Vite takes a path for. */
export function findAsVite(place: string, extensions: string[], disk: Disk): string | undefined {
  const named = [place, ...sourcesOfOutput(place)].find(file => disk.isFile(file))
  return named ?? findFile(place, extensions, disk)
}

/** TypeScript lets `./a.js` stand for a.ts. */
function sourcesOfOutput(place: string): string[] {
  const typed = place.replace(/\.([cm]?)js(x?)$/, '.$1ts$2')
  if (typed === place) return []
  return place.endsWith('.js') ? [typed, `${typed}x`] : [typed]
}
