import path from 'node:path'
import { loadPicomatch } from '../base/globs'

const NEVER_ALIASED = new Set(['node_modules', '__tests__', '__mocks__'])

export function isAlwaysIgnored(name: string): boolean {
  return name.startsWith('.') || NEVER_ALIASED.has(name)
}

/** Tests a path relative to the root, with `/`. */
export type IgnoreTest = (relative: string) => boolean

export function createIgnoreTest(globs: string[]): IgnoreTest {
  if (globs.length === 0) return () => false
  const picomatch = loadPicomatch()
  return picomatch(
    globs.map(glob => path.posix.normalize(glob).replace(/\/$/, '')),
    { dot: true },
  )
}

/** Whether the path, or a folder on the way to it, is ignored. */
export function isPathIgnored(relative: string, isIgnored: IgnoreTest): boolean {
  return relative
    .split('/')
    .some(
      (name, index, names) =>
        isAlwaysIgnored(name) || isIgnored(names.slice(0, index + 1).join('/')),
    )
}
