import fs from 'node:fs'
import path from 'node:path'
import { REAL_DISK, type Disk } from '../base/disk'
import { AutoAliasError } from '../base/errors'
import { LIMITS } from '../base/limits'
import { isFolder, isInside, relativePath, statOf } from '../base/paths'
import type { IgnoreTest } from './ignore'
import { ScanListings } from './listings'
import { couldBeComponent } from './names'

export interface FolderFiles {
  folder: string
  fileNames: string[]
}

/** Finds what is under the root, and remembers enough to notice a change. */
export class Scan {
  readonly listings: ScanListings
  /** The real paths of the linked folders that were entered, since watchers do not follow links. */
  readonly linkedFolders = new Set<string>()

  private entryCount = 0

  constructor(
    private readonly rootDir: string,
    private readonly isIgnored: IgnoreTest,
    private readonly disk: Disk = REAL_DISK,
    private readonly limits = LIMITS,
  ) {
    this.listings = new ScanListings(disk)
  }

  /** The names of the folders directly under the root. */
  topFolders(): string[] {
    return this.listings
      .read(this.rootDir, () => false)
      .filter(entry => entry.isDirectory() || isFolder(path.join(this.rootDir, entry.name)))
      .map(entry => entry.name)
      .filter(name => !this.isIgnored(name))
  }

  /** The script and `.vue` files at any depth under the folder. */
  filesUnder(top: string): FolderFiles[] {
    const found: FolderFiles[] = []
    const walked: string[] = []
    const pending = this.disk.isFolder(top) ? [top] : []
    // A missing folder is recorded too, so that its creation is noticed.
    if (pending.length === 0) this.listings.read(top, couldBeComponent)
    for (const next of pending) {
      const real = this.disk.realPathOf(next)
      // A link to a folder that was already walked would loop, or give each component there a
      // duplicate.
      if (walked.some(done => isInside(done, real) || isInside(real, done))) continue
      if (next !== top && isInside(real, fs.realpathSync(this.rootDir))) continue
      walked.push(real)
      if (real !== next) this.linkedFolders.add(real)
      this.walk(next, relativePath(this.rootDir, next), found, pending)
    }
    return found
  }

  /**
   * No glob library is used: they follow link loops or no links at all, cannot stop at a limit, and
   * take half as long again.
   */
  private walk(
    folder: string,
    relative: string,
    found: FolderFiles[],
    linkedFolders: string[],
  ): void {
    const entries = this.listings
      .read(folder, couldBeComponent)
      .filter(({ name }) => !this.isIgnored(`${relative}/${name}`))
    this.assertWithinLimits(relative, entries.length)
    const fileNames: string[] = []
    found.push({ folder, fileNames })
    for (const entry of entries) {
      const { name } = entry
      const target = entry.isSymbolicLink() ? statOf(folder + path.sep + name) : entry
      if (target?.isFile()) fileNames.push(name)
      else if (entry.isDirectory())
        this.walk(folder + path.sep + name, `${relative}/${name}`, found, linkedFolders)
      else if (target?.isDirectory()) linkedFolders.push(folder + path.sep + name)
    }
  }

  private assertWithinLimits(relative: string, newEntries: number): void {
    this.entryCount += newEntries
    const cure =
      'Use the "ignore" option to skip folders without components, or narrow "components".'
    if (this.entryCount > this.limits.scannedEntries) {
      throw new AutoAliasError(
        `The component folders contain more than ${this.limits.scannedEntries} scripts and folders. ${cure}`,
      )
    }
    if (relative.split('/').length > this.limits.folderDepth) {
      throw new AutoAliasError(
        `${relative} is more than ${this.limits.folderDepth} folders deep. ${cure}`,
      )
    }
  }
}
