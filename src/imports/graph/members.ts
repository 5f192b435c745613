import path from 'node:path'
import type { Disk } from '../../base/disk'
import type { Context } from '../find/types'

/**
 * The files of a context, as webpack lists them: it leaves out dot files, and also tests each path
 * without its extension.
 */
export function membersOf(disk: Disk, folder: string, { isRecursive, pattern }: Context): string[] {
  const members: string[] = []
  const seen = new Set<string>()
  const list = (current: string, key: string): void => {
    if (seen.has(disk.realPathOf(current))) return
    seen.add(disk.realPathOf(current))
    for (const entry of disk.entriesOf(current)) {
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue
      const place = path.join(current, entry.name)
      const full = `${key}/${entry.name}`
      const stem = full.replace(/\.\w+$/, '')
      if (!entry.isFile() && disk.isFolder(place)) {
        if (isRecursive) list(place, full)
      } else if ([full, stem, stem.replace(/\/index$/, '')].some(form => pattern.test(form))) {
        members.push(place)
      }
    }
  }
  list(folder, '.')
  return members
}
