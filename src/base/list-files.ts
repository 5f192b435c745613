import type { FileSystemAdapter } from 'fast-glob'
import { loadFastGlob } from './globs'
import { entriesOf } from './paths'

/**
 * Paths relative to the folder, with `/`. Links are not followed: they may loop, and what is behind
 * one may belong to other projects too.
 */
export function listFiles(folder: string, extensions: string[], ignore: string[] = []): string[] {
  return loadFastGlob().sync(`**/*.{${extensions.join(',')}}`, {
    cwd: folder,
    ignore: ['**/node_modules', ...ignore],
    followSymbolicLinks: false,
    fs: { readdirSync: entriesOf as unknown as FileSystemAdapter['readdirSync'] },
  })
}
