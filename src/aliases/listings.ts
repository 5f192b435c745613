import type fs from 'node:fs'
import path from 'node:path'
import { entriesOf, statOf } from '../paths'
import { isAlwaysIgnored } from './ignore'

/** The coarsest file systems keep times to two seconds: a younger stamp could hide a second change. */
const SETTLED_MS = 2500

interface Listing {
  keepsFile: (name: string) => boolean
  signature: string
  stamp?: string
}

/** Reads folders for a scan, and later tells whether any of them lists something else. */
export class Listings {
  private readonly listings = new Map<string, Listing>()

  /** The subfolders and links of `folder`, and the files that `keepsFile` accepts. */
  read(folder: string, keepsFile: (name: string) => boolean): fs.Dirent[] {
    const entries = relevantEntries(folder, keepsFile)
    this.listings.set(folder, { keepsFile, signature: signatureOf(folder, entries) })
    return entries
  }

  hasChanged(): boolean {
    for (const [folder, listing] of this.listings) {
      const stats = statOf(folder)
      const stamp = `${stats?.ino}:${stats?.mtimeMs}:${stats?.ctimeMs}`
      if (stamp === listing.stamp) continue
      // An editor that saves through a temporary file touches the folder too, so the names decide.
      if (signatureOf(folder, relevantEntries(folder, listing.keepsFile)) !== listing.signature) return true
      if (stats && Math.abs(Date.now() - stats.ctimeMs) > SETTLED_MS) listing.stamp = stamp
    }
    return false
  }
}

function relevantEntries(folder: string, keepsFile: (name: string) => boolean): fs.Dirent[] {
  return entriesOf(folder).filter(entry => !isAlwaysIgnored(entry.name) && (!entry.isFile() || keepsFile(entry.name)))
}

function signatureOf(folder: string, entries: fs.Dirent[]): string {
  const describe = (entry: fs.Dirent): string => {
    if (entry.isSymbolicLink()) return `${entry.name}>${statOf(path.join(folder, entry.name))?.isDirectory()}`
    return entry.isDirectory() ? `${entry.name}>` : entry.name
  }
  return entries.map(describe).join('/')
}
