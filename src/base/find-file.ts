import path from 'node:path'
import { REAL_DISK } from './disk'
import type { Disk } from './disk'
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
    return [...entries, 'index'].map(entry => asFile(path.join(target, entry))).find(Boolean)
  }
  return asFile(target) ?? (disk.isFolder(target) ? asFolder() : undefined)
}

/** Whether some import could mean this path, which may lack the extension or a partial's `_`, or give `.js` for `.ts`. */
export function mayExist(place: string, disk: Disk = REAL_DISK): boolean {
  if (disk.kindOf(place)) return true
  const stem = path.basename(place).replace(/\.js$/, '')
  return disk
    .entriesOf(path.dirname(place))
    .some(entry => entry.isFile() && [stem, `_${stem}`].includes(withoutExtension(entry.name)))
}
