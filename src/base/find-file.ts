import path from 'node:path'
import { REAL_DISK, type Disk } from './disk'
import { memoize } from './memoize'
import { withoutExtension } from './paths'

/** Tries a path in webpack's order: as it is, with each extension, then as a folder. */
export function findFile(
  target: string,
  extensions: string[],
  disk: Disk = REAL_DISK,
): string | undefined {
  const asFile = (base: string): string | undefined =>
    ['', ...extensions].map(extension => base + extension).find(file => disk.isFile(file))
  const asFolder = (): string | undefined => {
    const { browser, module, main } = disk.manifestOf(target)
    const entries = [browser, module, main]
      .filter(entry => typeof entry === 'string')
      .flatMap(entry => [entry, `${entry}/index`])
    for (const entry of [...entries, 'index']) {
      const file = asFile(path.join(target, entry))
      if (file) return file
    }
    return undefined
  }
  return asFile(target) ?? (disk.isFolder(target) ? asFolder() : undefined)
}

/**
 * Gives a test of whether an import of a path could find a file. The path may lack the extension or
 * a partial's `_`, or have `.js` for `.ts`. Each folder is listed once.
 */
export function testMayExist(disk: Disk = REAL_DISK): (fsPath: string) => boolean {
  const namesIn = memoize(
    (folder: string) =>
      new Set(
        disk.entriesOf(folder).flatMap(entry => {
          const stem = entry.isDirectory() ? entry.name : withoutExtension(entry.name)
          return [
            entry.name,
            stem,
            stem.replace(/^_/, ''),
            ...(/\.tsx?$/.test(entry.name) ? [`${stem}.js`] : []),
          ]
        }),
      ),
  )
  return fsPath => namesIn(path.dirname(fsPath)).has(path.basename(fsPath))
}
