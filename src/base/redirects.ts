import path from 'node:path'
import { destinationsOf, translate, type Move } from './moves'
import { relativePath } from './paths'

/** A path in a config that a move updates. Everything below that path is redirected too. */
export interface Redirect extends Move {
  /** Whether the build reads that config, and not just some other tool. */
  isInBuild: boolean
}

/** Maps the paths that the configs give today to those that they will give after a move. */
export class Redirects {
  readonly isEmpty: boolean
  private readonly ofAll: Map<string, string>
  private readonly ofBuild: Map<string, string>

  constructor(readonly all: Redirect[] = []) {
    this.isEmpty = all.length === 0
    this.ofAll = destinationsOf(all)
    this.ofBuild = destinationsOf(all.filter(({ isInBuild }) => isInBuild))
  }

  inTools(value: string): string {
    return redirect(this.ofAll, value)
  }

  /**
   * Applies only the edits of the build's own config, which does not change just because another
   * config does.
   */
  inBuild(value: string): string {
    return redirect(this.ofBuild, value)
  }

  /** For a tool's path or glob that is relative to a folder. */
  fromFolder(folder: string, written: string): string {
    const fsPath = path.resolve(folder, written)
    const after = this.inTools(fsPath)
    return after === fsPath ? written : relativePath(folder, after)
  }
}

function redirect(paths: Map<string, string>, value: string): string {
  return (
    (path.isAbsolute(value) ? translate(paths, path.resolve(value)) : paths.get(value)) ?? value
  )
}
