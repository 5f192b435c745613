import type { Disk } from '../../base/disk'
import { findFile } from '../../base/find-file'

/** The extensions that Vite tries by default. */
export const VITE_EXTENSIONS = ['.mjs', '.js', '.mts', '.ts', '.jsx', '.tsx', '.json']

/** The file that Vite resolves a path to. */
export function findAsVite(fsPath: string, extensions: string[], disk: Disk): string | undefined {
  const named = [fsPath, ...sourcesOfOutput(fsPath)].find(file => disk.isFile(file))
  return named ?? findFile(fsPath, extensions, disk)
}

/** TypeScript lets `./a.js` stand for a.ts. */
function sourcesOfOutput(fsPath: string): string[] {
  const typed = fsPath.replace(/\.([cm]?)js(x?)$/, '.$1ts$2')
  if (typed === fsPath) return []
  return fsPath.endsWith('.js') ? [typed, `${typed}x`] : [typed]
}
