import path from 'node:path'
import type { Disk, DiskEntry } from '../base/disk'
import { statOf } from '../base/paths'
import { isAlwaysIgnored } from './ignore'

/**
 * The coarsest file systems keep times to two seconds, so a younger timestamp could hide a second
 * change.
 */
const SETTLED_MS = 2500

interface FolderListing {
  keepsFile: (name: string) => boolean
  entries: DiskEntry[]
  /**
   * Whether each link led to a folder. Unlike the rest of an entry, that cannot be read back later.
   */
  links: string
  stamp?: string
}

/** Reads folders for a scan, and later tells whether any of their listings has changed. */
export class ScanListings {
  private readonly listings = new Map<string, FolderListing>()

  constructor(private readonly disk: Disk) {}

  /** The subfolders and links of `folder`, and the files that `keepsFile` accepts. */
  read(folder: string, keepsFile: (name: string) => boolean): DiskEntry[] {
    const entries = relevantEntries(this.disk.entriesOf(folder), keepsFile)
    this.listings.set(folder, { keepsFile, entries, links: bindingsOf(folder, entries) })
    return entries
  }

  hasChanged(): boolean {
    for (const [folder, listing] of this.listings) {
      const stats = statOf(folder)
      const stamp = `${stats?.ino}:${stats?.mtimeMs}:${stats?.ctimeMs}`
      if (stamp === listing.stamp) continue
      // An editor that saves through a temporary file touches the folder too, so the names decide.
      const entries = relevantEntries(this.disk.entriesOf(folder), listing.keepsFile)
      if (
        namesOf(entries) !== namesOf(listing.entries) ||
        bindingsOf(folder, entries) !== listing.links
      )
        return true
      if (stats && Math.abs(Date.now() - stats.ctimeMs) > SETTLED_MS) listing.stamp = stamp
    }
    return false
  }
}

function relevantEntries(entries: DiskEntry[], keepsFile: (name: string) => boolean): DiskEntry[] {
  return entries.filter(
    entry => !isAlwaysIgnored(entry.name) && (!entry.isFile() || keepsFile(entry.name)),
  )
}

function namesOf(entries: DiskEntry[]): string {
  return entries.map(entry => (entry.isDirectory() ? `${entry.name}>` : entry.name)).join('/')
}

function bindingsOf(folder: string, entries: DiskEntry[]): string {
  return entries
    .filter(entry => entry.isSymbolicLink())
    .map(entry => statOf(path.join(folder, entry.name))?.isDirectory())
    .join()
}
