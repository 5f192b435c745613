import path from 'node:path'
import { buildTable } from '../../aliases/table'
import type { Disk } from '../../base/disk'
import { foldersAbove } from '../../base/paths'
import { once } from '../../base/memoize'
import type { Graph } from '../../project/graph/graph'
import type { Note } from '../../project/graph/notes'
import type { Request, Position } from '../../project/graph/request'
import { bundlerResolver } from '../../project/lookup/by-bundler'
import { ResolverContext } from '../../project/lookup/resolver'
import type { Pattern } from '../../project/mentions/mention'
import { pathMapperTo } from '../../project/prove'
import { keyIfHeld, setChangeOf } from './set-change'
import type { SetChange } from './set-change'

/** A move, as a graph's files see it. */
export class MoveView {
  readonly resolverContext: ResolverContext
  readonly pathAfter: (fsPath: string) => string
  /** The graph's name for what is at this place afterwards. */
  readonly originOf: (fsPath: string) => string
  /** With those of the workspace's other packages. */
  readonly moved: string[]
  /** Those of this package. */
  readonly ownMoved: string[]
  private readonly realWorld = once(
    () => new ResolverContext(buildTable(this.graph.table.settings)),
  )
  private readonly touched = once(() =>
    foldersAbove([...this.moved, ...this.moved.map(this.pathAfter)]),
  )

  constructor(
    readonly graph: Graph,
    disk: Disk,
  ) {
    const resolverContext = new ResolverContext(buildTable(graph.table.settings, disk))
    this.resolverContext = resolverContext
    this.pathAfter = pathMapperTo(graph, resolverContext.table.disk)
    this.originOf = fsPath =>
      graph.table.disk.pathAfter(resolverContext.table.disk.contentOf(fsPath))
    this.moved = graph.files.known().filter(file => this.moves(file))
    this.ownMoved = this.moved.filter(file => graph.files.has(file))
  }

  moves(fsPath: string): boolean {
    return this.pathAfter(fsPath) !== fsPath
  }

  leavesPackage(fsPath: string): boolean {
    const { workspace } = this.graph.files
    return workspace?.ownerOf(fsPath) !== workspace?.ownerOf(this.pathAfter(fsPath))
  }

  /**
   * Where a folder is afterwards. One whose files all go to the same new folder, as in a
   * detected move, has gone with them. Undefined for one that is emptied in any other way.
   */
  folderAfter(folder: string): string | undefined {
    if (this.moves(folder) || !this.empties(folder)) return this.pathAfter(folder)
    const { files } = this.graph
    const destination = commonDestination(folder, files.under(folder), this.pathAfter)
    return destination && files.under(destination).length === 0 ? destination : undefined
  }

  /** Where a request's file is afterwards. After the fact, a request may have that place already. */
  async targetAfter(request: Request): Promise<string | undefined> {
    const target = request.target ?? (await this.asItLeadsNow(request))?.target
    return target && this.pathAfter(target)
  }

  /** Where the graph is of before some move by hand: the request, if it leads anywhere on the real disk. */
  async asItLeadsNow(request: Request): Promise<Request | undefined> {
    const { disk } = this.graph.table
    if (!disk.plan.moves) return undefined
    const { file, kind, specifier, lookups } = request
    const { resolver = bundlerResolver(this.graph.build, true, this.graph.learnedAliases) } =
      lookups[0] ?? {}
    const found = await this.realWorld().locate(resolver, kind, disk.contentOf(file), specifier)
    if (!found) return undefined
    const target = disk.pathAfter(found.file)
    return { ...request, target, lookups: [{ resolver, importer: file, target }] }
  }

  /** With the line of today, at the file's new place. */
  noteAt(position: Position, message: string): Note {
    return { ...this.graph.noteAt(position, message), file: this.pathAfter(position.file) }
  }

  /** Whether the same path leads from the folder to the place. */
  keepsPathFromFolder(folder: string, fsPath: string): boolean {
    return this.keepsPath(folder, this.pathAfter(folder), fsPath)
  }

  keepsPathFromFile(file: string, fsPath: string): boolean {
    return this.keepsPath(path.dirname(file), path.dirname(this.pathAfter(file)), fsPath)
  }

  /** For a folder that keeps its files by their paths in it, wherever it goes. */
  changesTo(folder: string, pattern?: Pattern): SetChange {
    const folderAfter = this.pathAfter(folder)
    return setChangeOf(
      this.touches(folder) ? this.moved : [],
      file => keyIfHeld(folder, file, pattern),
      file => keyIfHeld(folderAfter, this.pathAfter(file), pattern),
    )
  }

  /** Whether any file moves out of the folder, into it or with it. */
  touches(folder: string): boolean {
    return this.touched().has(folder)
  }

  touchesContext({ lookups }: Request): boolean {
    return lookups.some(({ target }) => this.touches(target) || this.moves(target))
  }

  private keepsPath(start: string, startAfter: string, fsPath: string): boolean {
    const after = this.pathAfter(fsPath)
    if (after === fsPath && this.empties(fsPath)) return false
    if (startAfter === start && after === fsPath) return true
    return path.relative(start, fsPath) === path.relative(startAfter, after)
  }

  /** Its files go one by one, and the folder is then removed. */
  private empties(fsPath: string): boolean {
    return (
      this.touches(fsPath) &&
      this.graph.table.disk.isFolder(fsPath) &&
      !this.resolverContext.table.disk.isFolder(fsPath)
    )
  }
}

/** The folder that these files of `folder` all go to, each with the path that it has in there. */
export function commonDestination(
  folder: string,
  files: string[],
  pathAfter: (fsPath: string) => string,
): string | undefined {
  const [first, ...others] = files.map(file => {
    const [key, fsPath] = [file.slice(folder.length), pathAfter(file)]
    return fsPath.endsWith(key) ? fsPath.slice(0, -key.length) : undefined
  })
  return others.every(other => other === first) ? first : undefined
}
