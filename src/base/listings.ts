import path from 'node:path'
import { memoize } from './memoize'
import { compareText, entriesOf, foldName, statOf } from './paths'
import { addTo } from './records'
import { countLeading } from './sorted'

/** Caches directory listings. Use it only while nothing is written. */
export class Listings {
  readonly entriesOf = memoize(entriesOf)

  private readonly namesByFolded = memoize((folder: string) => {
    const names = new Map<string, string[]>()
    for (const { name } of this.entriesOf(folder)) addTo(names, foldName(name), name)
    return names
  })

  private readonly sortedFiles = memoize((folder: string) =>
    this.entriesOf(folder)
      .flatMap(entry => (entry.isFile() ? entry.name : []))
      .sort(compareText),
  )

  /** The names in the path's folder that Windows or macOS would take for the same name. */
  twinsOf(fsPath: string): string[] {
    return this.namesByFolded(path.dirname(fsPath)).get(foldName(path.basename(fsPath))) ?? []
  }

  /** As `existsWithExactName`. */
  has(fsPath: string): boolean {
    return this.twinsOf(fsPath).includes(path.basename(fsPath))
  }

  /**
   * Whether something other than `mover` is at the path. Where case is ignored, `mover` itself
   * exists under every casing of its name.
   */
  isTaken(fsPath: string, mover: string): boolean {
    if (this.has(fsPath)) return true
    return fsPath.toLowerCase() !== mover.toLowerCase() && statOf(fsPath) !== undefined
  }

  filesStartingWith(folder: string, start: string): string[] {
    const names = this.sortedFiles(folder)
    return names.slice(
      countLeading(names, name => name < start),
      countLeading(names, name => name < start || name.startsWith(start)),
    )
  }
}
