import fs from 'node:fs'
import path from 'node:path'
import type { AliasTable } from '../../../aliases/alias'
import { isComponentRequest } from '../../../aliases/match'
import { AutoAliasError } from '../../../base/errors'
import { withNameOnDisk } from '../../../base/letter-case'
import type { Listings } from '../../../base/listings'
import { ancestorsOf, foldName, isFolder, relativePath, toPosix } from '../../../base/paths'
import { addressOf } from '../../../project/lookup/address'
import type { MoveRequest } from './move-request'
import type { MoveSource } from './sources'

/**
 * Decides where each source goes. This works as `mv` does, except that a plan or a pattern may name
 * a folder's exact new path.
 */
export class Targets {
  private readonly paths: Set<string>

  constructor(
    private readonly table: AliasTable,
    private readonly listings: Listings,
    sources: MoveSource[],
    /** Whether the sources are several arguments, with one target. */
    private readonly shareTarget: boolean,
  ) {
    this.paths = new Set(sources.flatMap(({ fsPath }) => (listings.has(fsPath) ? fsPath : [])))
  }

  /** The move for a source. Throws, with the cause, if it has no valid destination. */
  requestFor(source: MoveSource): MoveRequest & { isDone: boolean; isMatch: boolean } {
    const { listings } = this
    const { fsPath, line, match } = source
    const target = this.locate(source.to)
    // After a rename of letter case alone, the old name still exists on Windows.
    const wasRenamed =
      foldName(fsPath) === foldName(target) && listings.has(target) && !listings.has(fsPath)
    const from = wasRenamed ? this.withParentOnDisk(fsPath) : this.onDisk(fsPath)
    const inside = path.join(this.onDisk(target), path.basename(from))
    const isDone = !listings.has(from)

    let to: string
    if (isDone) to = this.findMoved(source, from, target, inside)
    else
      to = this.goesInside(source, from, target) ? inside : this.withExtension(source, from, target)
    const mayMerge = line !== undefined || match !== undefined
    if (from === to && !match && (line === undefined || to !== target))
      throw new AutoAliasError(
        `Cannot move ${this.nameOf(from)} to ${this.nameOf(to)}: it is there already.`,
      )
    const isOwnHome = isFolder(isDone ? to : from) && !this.sharesTarget(source)
    const home = isOwnHome ? to : path.dirname(to)
    return { from, to, line, mayMerge, home, isDone, isMatch: match !== undefined }
  }

  private sharesTarget({ match }: MoveSource): boolean {
    return match ? match === 'for one folder' : this.shareTarget
  }

  private goesInside(source: MoveSource, from: string, target: string): boolean {
    if (this.sharesTarget(source)) return true
    const endsInSlash = source.to.endsWith('/')
    const isCaseChange = foldName(from) === foldName(target) && !this.listings.has(target)
    const isIntoFolder = isFolder(target) && !isCaseChange
    const isAsMv = source.line === undefined && !source.match
    if (isAsMv) return endsInSlash || isIntoFolder
    if (!isFolder(from))
      return endsInSlash || (isIntoFolder && !(path.extname(target) && this.isLeft(target)))

    if (path.basename(from) === path.basename(target)) return false
    if (endsInSlash && !source.from.endsWith('/')) return true
    return isIntoFolder && !source.isExact && !this.isLeft(target)
  }

  /** Whether what is at the path now moves away too. */
  private isLeft(fsPath: string): boolean {
    return ancestorsOf(fsPath).some(other => this.paths.has(other))
  }

  private locate(typed: string): string {
    const { table } = this
    const { projectDir } = table.settings
    const asPath = path.resolve(projectDir, typed)
    const { fsPath } = addressOf(table, toPosix(typed), path.join(projectDir, 'package.json'))
    const [top = ''] = toPosix(typed).split('/')
    const startsAsPath = fs.existsSync(path.join(projectDir, top))
    const { prefix } = table.settings.options
    const looksLikeAlias =
      isComponentRequest(table, typed) || (prefix !== '' && top.startsWith(prefix) && !fsPath)
    if (looksLikeAlias && !startsAsPath) {
      throw new AutoAliasError(
        `${typed} is not a valid target. Give a path from the project, such as src/views/Cart.vue.`,
      )
    }
    return this.withParentOnDisk(
      !startsAsPath && fsPath && path.isAbsolute(fsPath) ? fsPath : asPath,
    )
  }

  /**
   * Adds the source's extension, so that `@utils/date` to `@utils/day` means day.js. A file that
   * lost its extension would still resolve, but no loader would take it.
   */
  private withExtension(source: MoveSource, from: string, to: string): string {
    const extension = path.extname(from)
    if (extension === '' || path.extname(to) !== '' || isFolder(from)) return to
    if (!source.from.endsWith(extension)) return to + extension
    throw new AutoAliasError(
      `${this.nameOf(to)} has no extension. End it in ${extension} to rename the file, or in / for a new folder.`,
    )
  }

  private findMoved(source: MoveSource, from: string, target: string, inside: string): string {
    const isThere = (fsPath: string): boolean => this.listings.has(fsPath) && !this.isLeft(fsPath)
    const isNamed = source.line !== undefined && path.basename(from) === path.basename(target)
    if (isThere(inside) && !isNamed) return inside
    // A file does not become a folder.
    const isSameKind = !isFolder(target) || path.extname(from) === path.extname(target)
    if (isThere(target) && isSameKind && !this.shareTarget) return target
    throw new AutoAliasError(
      `${source.from} is not found. ` +
        (source.line === undefined
          ? 'Name a file, a folder or an alias, relative to the project.'
          : 'Name it as it is before any move of the plan.'),
    )
  }

  private onDisk(fsPath: string): string {
    return withNameOnDisk(this.table.settings.projectDir, fsPath, this.listings)
  }

  private withParentOnDisk(fsPath: string): string {
    return path.join(this.onDisk(path.dirname(fsPath)), path.basename(fsPath))
  }

  private nameOf(fsPath: string): string {
    return relativePath(this.table.settings.projectDir, fsPath)
  }
}
