import path from 'node:path'
import { ancestorsOf, isBelow } from '../../base/paths'
import type { Graph } from '../../project/graph/graph'
import type { Note } from '../../project/graph/notes'
import type { Request, Spot } from '../../project/graph/request'
import type { World } from '../../project/lookup/finder'
import type { Pattern } from '../../project/mentions/mention'
import { keyIn } from '../../project/mentions/patterns'
import { placeOn } from '../../project/prove'

/** How a move changes the files that a folder or a pattern holds. Each is named by its old place. */
export interface Turnover {
  leaving: string[]
  entering: string[]
  /** These stay in it, at another path. */
  renamed: string[]
}

/** A move, as a graph's files see it. */
export class MoveView {
  readonly placeAfter: (place: string) => string
  /** Sorted. */
  readonly moved: string[]
  private touched: Set<string> | undefined

  constructor(
    readonly graph: Graph,
    readonly world: World,
  ) {
    this.placeAfter = placeOn(graph, world.table.disk)
    this.moved = graph.files.all.filter(file => this.moves(file))
  }

  moves(place: string): boolean {
    return this.placeAfter(place) !== place
  }

  /**
   * Where a folder is afterwards. One whose files all go to the same new folder, as in a
   * detected move, has gone with them. Undefined for one that is emptied in any other way.
   */
  folderAfter(folder: string): string | undefined {
    if (this.moves(folder) || !this.empties(folder)) return this.placeAfter(folder)
    const { files } = this.graph
    const destination = commonDestination(folder, files.under(folder), this.placeAfter)
    return destination && files.under(destination).length === 0 ? destination : undefined
  }

  /** With the line of today, at the file's new place. */
  noteAt(spot: Spot, message: string): Note {
    return { ...this.graph.noteAt(spot, message), file: this.placeAfter(spot.file) }
  }

  /** Whether the same path leads from the folder to the place. */
  keepsPathFromFolder(folder: string, place: string): boolean {
    return this.keepsPath(folder, this.placeAfter(folder), place)
  }

  keepsPathFromFile(file: string, place: string): boolean {
    return this.keepsPath(path.dirname(file), path.dirname(this.placeAfter(file)), place)
  }

  /** For a folder that keeps its files by their paths in it, wherever it goes. */
  changesTo(folder: string, pattern?: Pick<Pattern, 'matches'>): Turnover {
    const keyOf = (top: string, file: string): string | undefined => {
      const key = isBelow(top, file) ? keyIn(top, file) : undefined
      return key !== undefined && (pattern?.matches(key) ?? true) ? key : undefined
    }
    const turnover: Turnover = { leaving: [], entering: [], renamed: [] }
    const folderAfter = this.placeAfter(folder)
    if (!this.touches(folder)) return turnover
    for (const file of this.moved) {
      const [before, after] = [keyOf(folder, file), keyOf(folderAfter, this.placeAfter(file))]
      if (before === after) continue
      if (before === undefined) turnover.entering.push(file)
      else turnover[after === undefined ? 'leaving' : 'renamed'].push(file)
    }
    return turnover
  }

  /** Whether any file moves out of the folder, into it or with it. */
  touches(folder: string): boolean {
    this.touched ??= new Set(
      this.moved.flatMap(file =>
        [file, this.placeAfter(file)].flatMap(place => ancestorsOf(path.dirname(place))),
      ),
    )
    return this.touched.has(folder)
  }

  touchesContext({ lookups }: Request): boolean {
    return lookups.some(({ target }) => this.touches(target) || this.moves(target))
  }

  private keepsPath(start: string, startAfter: string, place: string): boolean {
    const after = this.placeAfter(place)
    if (after === place && this.empties(place)) return false
    if (startAfter === start && after === place) return true
    return path.relative(start, place) === path.relative(startAfter, after)
  }

  /** Its files go one by one, and the folder is then removed. */
  private empties(place: string): boolean {
    return (
      this.touches(place) &&
      this.graph.table.disk.isFolder(place) &&
      !this.world.table.disk.isFolder(place)
    )
  }
}

/** The folder that these files of `folder` all go to, each with the path that it has in there. */
export function commonDestination(
  folder: string,
  files: string[],
  placeAfter: (place: string) => string,
): string | undefined {
  const [first, ...others] = files.map(file => {
    const [key, place] = [file.slice(folder.length), placeAfter(file)]
    return place.endsWith(key) ? place.slice(0, -key.length) : undefined
  })
  return others.every(other => other === first) ? first : undefined
}
