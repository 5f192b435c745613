import { loadPicomatch } from './globs'
import { relativePath } from './paths'
import { stringsIn } from './records'
import type { Package } from './workspace'

/**
 * Whether the package's `sideEffects` field lets a bundler drop the file when no export is used.
 */
export function isDeclaredPure({ dir, manifest: { sideEffects } }: Package, file: string): boolean {
  if (!Array.isArray(sideEffects)) return sideEffects === false
  const globs = stringsIn(sideEffects).map(glob => (glob.includes('/') ? glob : `**/${glob}`))
  return !globs.some(glob => loadPicomatch().isMatch(relativePath(dir, file), glob))
}
