import path from 'node:path'
import { buildTable } from '../../aliases/table'
import type { Disk } from '../../base/disk'
import { once } from '../../base/memoize'
import { foldersAbove } from '../../base/paths'
import type { Graph } from '../../project/graph/graph'
import type { Note } from '../../project/graph/notes'
import type { Position, Request } from '../../project/graph/request'
import { bundlerResolver } from '../../project/lookup/by-bundler'
import { ResolverContext } from '../../project/lookup/resolver'
import type { Pattern } from '../../project/mentions/mention'
import { pathMapperTo } from '../../project/prove'
import { keyIfMatched, setChangeOf, type SetChange } from './set-change'

/** What a move does to the files of one graph. */
export class MoveView {
  readonly resolverContext: ResolverContext
  readonly pathAfter: (fsPath: string) => string
  /** Maps a path after the move to the file's path in the graph. */
  readonly originOf: (fsPath: string) => string
  /** The files that move, including those of the workspace's other packages. */
  readonly moved: string[]
  /** The files of this package that move. */
  readonly ownMoved: string[]
  private readonly realResolverContext = once(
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
   * Where a folder is after the move. If all its files go to the same new folder, as in a detected
   * move, it has gone with them. Undefined if it is emptied in any other way.
   */
  folderAfter(folder: string): string | undefined {
    if (this.moves(folder) || !this.empties(folder)) return this.pathAfter(folder)
    const { files } = this.graph
    const destination = commonDestination(folder, files.under(folder), this.pathAfter)
    return destination && files.under(destination).length === 0 ? destination : undefined
  }

  /**
   * Where a request's target is after the move. After a move by hand, the request may already name
   * that path.
   */
  async targetAfter(request: Request): Promise<string | undefined> {
    const target = request.target ?? (await this.resolveOnRealDisk(request))?.target
    return target && this.pathAfter(target)
  }

  /**
   * For a graph from before a move by hand: the request as it resolves on the real disk, if it
   * does.
   */
  async resolveOnRealDisk(request: Request): Promise<Request | undefined> {
    const { disk } = this.graph.table
    if (!disk.plan.moves) return undefined
    const { file, kind, specifier, lookups } = request
    const { resolver = bundlerResolver(this.graph.build, true, this.graph.learnedAliases) } =
      lookups[0] ?? {}
    const found = await this.realResolverContext().locate(
      resolver,
      kind,
      disk.contentOf(file),
      specifier,
    )
    if (!found) return undefined
    const target = disk.pathAfter(found.file)
    return { ...request, target, lookups: [{ resolver, importer: file, target }] }
  }

  /** A note with today's line number, at the file's new path. */
  noteAt(position: Position, message: string): Note {
    return { ...this.graph.noteAt(position, message), file: this.pathAfter(position.file) }
  }

  /** Whether the same relative path leads from the folder to `fsPath` after the move. */
  keepsPathFromFolder(folder: string, fsPath: string): boolean {
    return this.keepsPath(folder, this.pathAfter(folder), fsPath)
  }

  keepsPathFromFile(file: string, fsPath: string): boolean {
    return this.keepsPath(path.dirname(file), path.dirname(this.pathAfter(file)), fsPath)
  }

  /**
   * The changes to a folder's files, by their paths relative to the folder, wherever that moves.
   */
  changesTo(folder: string, pattern?: Pattern): SetChange {
    const folderAfter = this.pathAfter(folder)
    return setChangeOf(
      this.touches(folder) ? this.moved : [],
      file => keyIfMatched(folder, file, pattern),
      file => keyIfMatched(folderAfter, this.pathAfter(file), pattern),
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

  /** Whether the folder's files move one by one, so that the folder is then removed. */
  private empties(fsPath: string): boolean {
    return (
      this.touches(fsPath) &&
      this.graph.table.disk.isFolder(fsPath) &&
      !this.resolverContext.table.disk.isFolder(fsPath)
    )
  }
}

/** The one folder that these files of `folder` all move to, each keeping its relative path. */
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
