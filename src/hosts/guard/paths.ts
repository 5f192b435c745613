import path from 'node:path'
import { isBelow } from '../../base/paths'

// A mirror is a folder that stands for the whole file system. The scratch folder holds several of
// them.

const MIRRORS = 'mirrors'
/** Vite writes the bundled config to such a file, and imports that. */
export const BUNDLED_CONFIG = /\.timestamp-[\w-]+\.mjs$/

export function mirrorIn(scratch: string, name: string): string {
  return path.join(scratch, MIRRORS, name)
}

export function inMirror(mirror: string, fsPath: string): string {
  const { root } = path.parse(fsPath)
  return path.join(mirror, Buffer.from(root).toString('hex'), fsPath.slice(root.length))
}

/** The real path that a path in any mirror stands for. Any other path is returned unchanged. */
export function outOfMirror(scratch: string, fsPath: string): string {
  const mirrors = path.join(scratch, MIRRORS)
  if (!isBelow(mirrors, fsPath)) return fsPath
  const [, root, ...names] = path.relative(mirrors, fsPath).split(path.sep)
  return root ? path.join(Buffer.from(root, 'hex').toString(), ...names) : fsPath
}
