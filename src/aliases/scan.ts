import fs from 'node:fs'
import path from 'node:path'
import { AutoAliasError } from '../errors'
import { LIMITS } from '../limits'
import { isFolder, isInside, relativePath, statOf } from '../paths'
import { isPathIgnored } from './ignore'
import type { IgnoreTest } from './ignore'
import { Listings } from './listings'
import { couldBeComponent } from './names'

/** Finds what is under the root, and remembers enough to notice a change. */
export class Scan {
  readonly listings = new Listings()
  /** The real places of the linked folders that were entered: watchers do not follow links. */
  readonly linkedFolders = new Set<string>()
  private readonly plannedFiles: string[]
  private entryCount = 0

  constructor(private readonly rootDir: string, private readonly isIgnored: IgnoreTest, plannedFiles: string[] = [], private readonly limits = LIMITS) {
    this.plannedFiles = plannedFiles.filter(file => isInside(rootDir, file) && !isPathIgnored(relativePath(rootDir, file), isIgnored) && !statOf(file))
  }

  /** The names of the folders directly under the root. */
  topFolders(): string[] {
    const planned = this.plannedFiles.flatMap(file => relativePath(this.rootDir, file).split('/').slice(0, -1).slice(0, 1))
    const present = this.listings.read(this.rootDir, () => false)
      .filter(entry => entry.isDirectory() || isFolder(path.join(this.rootDir, entry.name)))
      .map(entry => entry.name)
      .filter(name => !this.isIgnored(name))
    return [...new Set([...present, ...planned])]
  }

  /** The absolute paths of the script and `.vue` files at any depth under the folder. */
  filesUnder(folder: string): string[] {
    const files = this.plannedFiles.filter(file => isInside(folder, file))
    if (!isFolder(folder)) {
      // Noted all the same, for the day it is created.
      this.listings.read(folder, couldBeComponent)
      return files
    }
    const walked: string[] = []
    const pending = [folder]
    for (const next of pending) {
      const real = fs.realpathSync(next)
      // A link to where we have been would loop, or give each component there a twin.
      if (walked.some(done => isInside(done, real) || isInside(real, done))) continue
      if (next !== folder && isInside(real, fs.realpathSync(this.rootDir))) continue
      walked.push(real)
      if (real !== next) this.linkedFolders.add(real)
      this.walk(next, files, pending)
    }
    return files
  }

  private walk(folder: string, files: string[], linkedFolders: string[]): void {
    const glob = require('fast-glob') as typeof import('fast-glob')
    const entries = glob.sync('**', {
      cwd: folder,
      dot: true,
      objectMode: true,
      onlyFiles: false,
      unique: false,
      followSymbolicLinks: false,
      fs: { readdirSync: ((current: string) => this.list(current)) as unknown as typeof fs.readdirSync },
    })
    for (const { path: relative, dirent } of entries) {
      const file = folder + path.sep + (path.sep === '/' ? relative : path.normalize(relative))
      const target = dirent.isSymbolicLink() ? statOf(file) : dirent
      if (target?.isFile()) files.push(file)
      else if (target?.isDirectory() && target !== dirent) linkedFolders.push(file)
    }
  }

  /** Prunes while fast-glob walks, so an ignored or endless tree is never entered. */
  private list(folder: string): fs.Dirent[] {
    const relative = relativePath(this.rootDir, folder)
    const entries = this.listings.read(folder, couldBeComponent).filter(entry => !this.isIgnored(`${relative}/${entry.name}`))
    this.entryCount += entries.length
    const cure = 'Leave out what holds no components with the "ignore" option, or narrow "components".'
    if (this.entryCount > this.limits.scannedEntries) {
      throw new AutoAliasError(`The component folders hold more than ${this.limits.scannedEntries} scripts and folders. ${cure}`)
    }
    if (relative.split('/').length > this.limits.folderDepth) {
      throw new AutoAliasError(`${relative} is more than ${this.limits.folderDepth} folders deep. ${cure}`)
    }
    return entries
  }
}
