import fs from 'node:fs'
import path from 'node:path'
import { threadId } from 'node:worker_threads'
import { unrecorded } from '../../base/cache/unrecorded'
import { ancestorsOf, entriesOf, foldName, isBelow, isFolder, statOf } from '../../base/paths'
import { inMirror, mirrorIn, outOfMirror } from './paths'
import { SharedList } from './shared-list'

const MAX_LINKS = 40
/** Tools write to folders such as `node_modules/.cache`. */
const IN_TOOL_FOLDER = /node_modules[\\/]\.(?!pnpm\b)/
const keyOf = process.platform === 'linux' ? (fsPath: string): string => fsPath : foldName

/**
 * A copy-on-write overlay of the disk. A path that is about to change is copied to a scratch
 * folder, and from then on is *taken*: the copy stands for that path and all below it, even if the
 * copy is removed. Each `for...` method gives the path that an `fs` call should use instead of the
 * given one.
 */
export class Overlay {
  readonly mirror: string
  /** The project's files that have been opened for reading. */
  readonly read = new Set<string>()
  /** The project's folders that have been listed. Those listed recursively end in a separator. */
  readonly listed = new Set<string>()
  /** Is told each path that is read or looked at. A listed or copied folder is told as a glob. */
  onUse?: (fsPath: string) => void
  isAtWork = false
  /** Set while this process does our own work, which needs the real disk. */
  isPaused = false
  private readonly shared: SharedList
  /** The taken paths, by `keyOf`. */
  private readonly taken = new Map<string, string>()
  private readonly aboveTaken = new Set<string>()
  private readonly realLinks = new Map<string, string | undefined>()
  private listingCount = 0

  constructor(
    readonly scratch: string,
    private readonly isGuarded: (fsPath: string) => boolean,
    /** Whether a path is guarded, and lies in the project, its workspace or its repository. */
    readonly isInProject: (fsPath: string) => boolean,
  ) {
    this.mirror = mirrorIn(scratch, 'changed')
    this.shared = new SharedList(scratch, 'overlay')
  }

  /** Maps an overlay path back to the path that the project knows. */
  unmap(fsPath: string): string {
    return outOfMirror(this.scratch, fsPath)
  }

  /** As `unmap`, for every path in a message. */
  unmapIn(text: string): string {
    const { root } = path.parse(process.cwd())
    return text.split(this.copyOf(root) + path.sep).join(root)
  }

  holds(fsPath: string): boolean {
    return this.taken.size > 0 && ancestorsOf(fsPath).some(one => this.taken.has(keyOf(one)))
  }

  /** Reads which paths other processes have taken since the last call, and returns them. */
  catchUp(): string[] {
    const paths = this.shared.readNew().filter(fsPath => !this.taken.has(keyOf(fsPath)))
    for (const fsPath of paths) this.noteTaken(fsPath)
    return paths
  }

  /** Runs the overlay's own work, which needs the real disk. */
  directly<T>(work: () => T): T {
    this.isAtWork = true
    try {
      return work()
    } finally {
      this.isAtWork = false
    }
  }

  /** The project files that have been written. */
  files(): string[] {
    const filesIn = (folder: string): string[] =>
      entriesOf(folder).flatMap(entry => {
        const fsPath = path.join(folder, entry.name)
        return entry.isDirectory() ? filesIn(fsPath) : this.unmap(fsPath)
      })
    return this.directly(() => filesIn(this.mirror)).filter(this.isInProject)
  }

  /** Returns a function that lists the files written since this call. */
  watchWrites(): () => string[] {
    const stampOf = (file: string): number | undefined => statOf(file)?.mtimeMs
    const stamps = new Map(this.files().map(file => [file, stampOf(file)]))
    return () => this.files().filter(file => stamps.get(file) !== stampOf(file))
  }

  forOpening(given: string): string {
    const fsPath = this.absolute(given)
    if (this.isInProject(fsPath)) this.read.add(fsPath)
    return this.forReading(given)
  }

  forReading(given: string, followsLink = true): string {
    this.onUse?.(this.absolute(given))
    if (this.taken.size === 0) return given
    const fsPath = this.resolve(given, followsLink)
    const isAffected = this.holds(fsPath) || this.holds(this.absolute(given))
    return isAffected ? this.actual(fsPath) : this.unmap(given)
  }

  /** A partly changed folder gets a stand-in, with an empty entry of each name and kind. */
  forListing(given: string, isRecursive: boolean): string {
    const fsPath = this.resolve(given, true)
    if (this.isInProject(fsPath)) this.listed.add(isRecursive ? fsPath + path.sep : fsPath)
    if (!this.isMixed(fsPath)) return this.forReading(given)
    const standIn = inMirror(
      mirrorIn(this.scratch, `listing-${process.pid}-${threadId}-${++this.listingCount}`),
      fsPath,
    )
    this.fillStandIn(standIn, fsPath, isRecursive)
    return standIn
  }

  /** For a change of this one path. Nothing below a folder is copied. */
  forWriting(given: string, followsLink = true): string {
    const fsPath = this.resolve(given, followsLink)
    if (!this.guards(given, fsPath)) return this.forReading(given, followsLink)
    if (!this.holds(fsPath) && isRealFolder(fsPath))
      fs.mkdirSync(this.copyOf(fsPath), { recursive: true })
    else this.take(fsPath)
    return this.copyOf(fsPath)
  }

  /** For a call that moves or links whole paths. If one of them is guarded, all are taken. */
  forMoving(givens: string[]): string[] {
    const pairs = givens.map(given => ({ given, fsPath: this.resolve(given, false) }))
    if (!pairs.some(({ given, fsPath }) => this.guards(given, fsPath))) return givens
    return pairs.map(({ fsPath }) => {
      this.take(fsPath)
      return this.copyOf(fsPath)
    })
  }

  forRemoving(given: string, isRecursive: boolean): string[] {
    const fsPath = this.resolve(given, false)
    if (this.guards(given, fsPath)) {
      // A folder that is removed recursively need not be copied first.
      return isRecursive ? [this.claim(this.forWriting(given, false))] : this.forMoving([given])
    }
    // A temporary folder still holds the originals of what was moved from there into the project.
    for (const [key, inner] of this.taken) {
      if (!isBelow(fsPath, inner) || this.isGuarded(inner) || lstatOf(this.copyOf(inner))) continue
      fs.rmSync(inner, { recursive: true, force: true })
      this.taken.delete(key)
    }
    return [given]
  }

  /** In the target folder, only the paths that the source also has are taken. */
  forCopying(source: string, target: string): string[] {
    const from = this.resolve(source, true)
    this.onUse?.(path.join(from, '**'))
    if (this.isMixed(from)) this.take(from)
    const prepare = (one: string, other: string): string => {
      const copy = this.forWriting(other, false)
      if (isFolder(one) && isFolder(other))
        for (const { name } of entriesOf(one)) prepare(path.join(one, name), path.join(other, name))
      return copy
    }
    return [this.forReading(source), prepare(this.actual(from), this.unmap(target))]
  }

  /** Makes a path in the mirror stand for its original. */
  claim(copy: string): string {
    const fsPath = this.unmap(copy)
    if (fsPath === copy) return copy
    this.noteTaken(fsPath)
    // An unguarded path is a temporary one, private to this process.
    if (this.isGuarded(fsPath)) this.shared.add(fsPath)
    return copy
  }

  private noteTaken(fsPath: string): void {
    this.taken.set(keyOf(fsPath), fsPath)
    for (const folder of ancestorsOf(path.dirname(fsPath))) this.aboveTaken.add(keyOf(folder))
  }

  private take(fsPath: string): void {
    if (this.holds(fsPath)) return
    const parent = path.dirname(fsPath)
    // The parent is missing, so the call will fail as it would have, or create the folders on its
    // way.
    if (!isFolder(parent)) return this.take(parent)
    fs.mkdirSync(this.copyOf(parent), { recursive: true })
    this.copy(fsPath)
    this.claim(this.copyOf(fsPath))
  }

  private copy(fsPath: string): void {
    const stats = this.taken.has(keyOf(fsPath)) ? undefined : lstatOf(fsPath)
    const copy = this.copyOf(fsPath)
    if (stats?.isSymbolicLink()) {
      fs.symlinkSync(fs.readlinkSync(fsPath), copy)
    } else if (stats?.isDirectory()) {
      fs.mkdirSync(copy, { recursive: true })
      for (const { name } of entriesOf(fsPath)) this.copy(path.join(fsPath, name))
    } else if (stats?.isFile()) {
      fs.copyFileSync(fsPath, copy)
      fs.utimesSync(copy, stats.atime, stats.mtime)
    }
  }

  private fillStandIn(standIn: string, folder: string, isRecursive: boolean): void {
    fs.mkdirSync(standIn, { recursive: true })
    const entries = [...entriesOf(folder), ...entriesOf(this.copyOf(folder))]
    for (const name of new Set(entries.map(entry => entry.name))) {
      const [fsPath, entry] = [path.join(folder, name), path.join(standIn, name)]
      const stats = lstatOf(this.actual(fsPath))
      if (stats?.isSymbolicLink())
        fs.symlinkSync(this.actual(this.resolve(fsPath, true)), entry, 'junction')
      else if (stats?.isDirectory() && isRecursive) this.fillStandIn(entry, fsPath, true)
      else if (stats?.isDirectory()) fs.mkdirSync(entry)
      else if (stats) fs.writeFileSync(entry, '')
    }
  }

  /** Resolves every link in the path, whether the link is real or in the mirror. */
  private resolve(given: string, followsLink: boolean, linkCount = 0): string {
    const absolute = this.absolute(given)
    const parent = path.dirname(absolute)
    if (parent === absolute) return absolute
    const folder = this.resolve(parent, true, linkCount)
    const fsPath = path.join(folder, path.basename(absolute))
    const link = followsLink && linkCount < MAX_LINKS ? this.linkAt(fsPath) : undefined
    return link ? this.resolve(path.resolve(folder, link), true, linkCount + 1) : fsPath
  }

  private linkAt(fsPath: string): string | undefined {
    if (this.holds(fsPath)) return readLink(this.copyOf(fsPath))
    if (this.realLinks.has(fsPath)) return this.realLinks.get(fsPath)
    const link = readLink(fsPath)
    // Only a guarded path, or one of an installed package, is sure not to change on the real disk.
    const isInstalled =
      fsPath.includes('node_modules') && !IN_TOOL_FOLDER.test(fsPath) && lstatOf(fsPath)
    if (isInstalled || this.isGuarded(fsPath)) this.realLinks.set(fsPath, link)
    return link
  }

  private guards(given: string, fsPath: string): boolean {
    return this.holds(fsPath) || this.isGuarded(fsPath) || this.isGuarded(this.absolute(given))
  }

  private isMixed(folder: string): boolean {
    return this.aboveTaken.has(keyOf(folder)) && !this.holds(folder)
  }

  private absolute(given: string): string {
    return this.unmap(path.resolve(given))
  }

  private actual(fsPath: string): string {
    return this.holds(fsPath) ? this.copyOf(fsPath) : fsPath
  }

  private copyOf(fsPath: string): string {
    return inMirror(this.mirror, fsPath)
  }
}

function lstatOf(fsPath: string): fs.Stats | undefined {
  try {
    return unrecorded(() => fs.lstatSync(fsPath, { throwIfNoEntry: false }))
  } catch {
    return undefined
  }
}

function isRealFolder(fsPath: string): boolean {
  return lstatOf(fsPath)?.isDirectory() ?? false
}

function readLink(fsPath: string): string | undefined {
  return lstatOf(fsPath)?.isSymbolicLink() ? fs.readlinkSync(fsPath) : undefined
}
