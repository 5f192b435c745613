import fs from 'node:fs'
import path from 'node:path'
import { readManifest, type Manifest } from './manifest'
import { translate, type Move } from './moves'
import { entriesOf, isFolder, isLink, statOf } from './paths'
import { Redirects, type Redirect } from './redirects'

export type DiskEntry = Pick<fs.Dirent, 'name' | 'isFile' | 'isDirectory' | 'isSymbolicLink'>

/** Planned changes to the disk, as plain data so that they can be sent to another process. */
export interface DiskPlan {
  moves?: Move[]
  /** Files that do not exist yet. */
  created?: string[]
  removed?: string[]
  redirects?: Redirect[]
  /** Each package.json that is edited, by its folder. */
  manifests?: Record<string, Manifest>
}

/** The file system as it would be after a plan. With no plan, as it is. */
export class Disk {
  private readonly destinations = new Map<string, string>()
  private readonly origins = new Map<string, string>()
  /** The entries that the plan adds to each folder. Such a folder exists, if only in the plan. */
  private readonly arrivals = new Map<string, Map<string, DiskEntry>>()
  /** Deleted files, and the folders that are left with nothing. */
  private readonly gone: Set<string>
  readonly redirects: Redirects

  constructor(readonly plan: DiskPlan = {}) {
    const { moves = [], created = [], removed = [] } = plan
    this.gone = new Set(removed)
    this.redirects = new Redirects(plan.redirects)
    for (const { from, to } of moves) {
      this.destinations.set(from, to)
      this.origins.set(to, from)
      this.noteArrival(to, isFolder(from))
    }
    for (const file of created) this.noteArrival(file, false)
    // Works level by level, so that a folder is not listed again for each of its emptied
    // subfolders.
    let left = [...moves.map(({ from }) => from), ...removed].map(fsPath =>
      this.pathAfter(path.dirname(fsPath)),
    )
    while (left.length > 0)
      left = [...new Set(left)]
        .filter(folder => this.noteIfEmptied(folder))
        .map(folder => path.dirname(folder))
  }

  /** The path that the plan gives to the file or folder that is at this path now. */
  pathAfter(fsPath: string): string {
    return translate(this.destinations, fsPath) ?? fsPath
  }

  /**
   * The current path of what the plan puts at this path. Undefined for a path that the plan
   * vacates.
   */
  sourceOf(fsPath: string): string | undefined {
    const origin = translate(this.origins, fsPath) ?? fsPath
    return this.gone.has(fsPath) || this.pathAfter(origin) !== fsPath ? undefined : origin
  }

  /** Where to read the content of this path on the real disk. */
  contentOf(fsPath: string): string {
    return this.sourceOf(fsPath) ?? fsPath
  }

  manifestOf(folder: string): Manifest {
    const origin = path.dirname(this.contentOf(path.join(folder, 'package.json')))
    return this.plan.manifests?.[folder] ?? readManifest(origin)
  }

  kindOf(fsPath: string): 'file' | 'folder' | undefined {
    if (this.arrivals.has(fsPath)) return 'folder'
    if (this.arrivals.size > 0 && this.arrivesAsFile(fsPath)) return 'file'
    const source = this.sourceOf(fsPath)
    const stats = source === undefined ? undefined : statOf(source)
    if (stats?.isDirectory()) return 'folder'
    return stats?.isFile() ? 'file' : undefined
  }

  isFile(fsPath: string): boolean {
    return this.kindOf(fsPath) === 'file'
  }

  isFolder(fsPath: string): boolean {
    return this.kindOf(fsPath) === 'folder'
  }

  /** Whether the path is not a link, and the plan does not move it. */
  isPlain(fsPath: string): boolean {
    return this.sourceOf(fsPath) === fsPath && !isLink(fsPath)
  }

  entriesOf(folder: string): DiskEntry[] {
    const source = this.sourceOf(folder)
    const present = source === undefined ? [] : entriesOf(source)
    if (this.arrivals.size + this.gone.size === 0) return present
    const arriving = this.arrivals.get(folder) ?? new Map<string, DiskEntry>()
    const stays = ({ name }: DiskEntry): boolean =>
      this.sourceOf(path.join(folder, name)) === path.join(source ?? '', name)
    const staying = present.filter(stays)
    const names = new Set(staying.map(({ name }) => name))
    return [...staying, ...[...arriving.values()].filter(({ name }) => !names.has(name))]
  }

  /** The path with links resolved. A path that exists only in the plan is its own real path. */
  realPathOf(fsPath: string): string {
    return this.sourceOf(fsPath) === fsPath && statOf(fsPath) ? fs.realpathSync(fsPath) : fsPath
  }

  private arrivesAsFile(fsPath: string): boolean {
    return this.arrivals.get(path.dirname(fsPath))?.get(path.basename(fsPath))?.isFile() ?? false
  }

  private noteArrival(fsPath: string, isAFolder: boolean): void {
    const folder = path.dirname(fsPath)
    if (folder === fsPath) return
    const name = path.basename(fsPath)
    const entries = this.arrivals.get(folder) ?? new Map<string, DiskEntry>()
    if (entries.has(name)) return
    entries.set(name, {
      name,
      isFile: () => !isAFolder,
      isDirectory: () => isAFolder,
      isSymbolicLink: () => false,
    })
    this.arrivals.set(folder, entries)
    this.noteArrival(folder, true)
  }

  private noteIfEmptied(folder: string): boolean {
    if (this.gone.has(folder) || this.arrivesAsFile(folder) || this.entriesOf(folder).length > 0)
      return false
    this.gone.add(folder)
    // A folder that moves may have lost all of its files to other moves.
    const arriving = this.arrivals.get(path.dirname(folder))
    arriving?.delete(path.basename(folder))
    if (arriving?.size === 0) this.arrivals.delete(path.dirname(folder))
    return true
  }
}

export const REAL_DISK = new Disk()
