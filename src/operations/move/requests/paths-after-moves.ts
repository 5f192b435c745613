import fs from 'node:fs'
import path from 'node:path'
import { foldedHoldersOf, movesOfEntries } from '../../../base/flat-moves'
import type { Listings } from '../../../base/listings'
import { memoize } from '../../../base/memoize'
import { destinationsOf, translate } from '../../../base/moves'
import { foldName, isFile, isFolder, isLink } from '../../../base/paths'
import type { MoveRequest } from './move-request'

const SAME_NAME = 'which Windows and macOS take for the same name'

const isOwnFolder = (fsPath: string): boolean => isFolder(fsPath) && !isLink(fsPath)

/**
 * Tracks what will be at each path once some moves are made. The moves claim their destinations
 * from the top down.
 */
export class PathsAfterMoves {
  private readonly destinations: Map<string, string>
  private readonly origins = new Map<string, string>()
  /** The move that claims each destination, by its case-folded path. */
  private readonly claims = new Map<string, MoveRequest>()
  /** The first casing seen of each folder on the way to a destination, by its case-folded path. */
  private readonly casings = new Map<string, string>()
  private readonly obstacleAbove = memoize((folder: string) => this.findObstacleAbove(folder))
  private readonly holders: Set<string>

  constructor(
    requests: MoveRequest[],
    private readonly listings: Listings,
    private readonly nameOf: (fsPath: string) => string,
  ) {
    this.destinations = destinationsOf(requests)
    this.holders = foldedHoldersOf(requests)
  }

  joinsFolder({ from, to, mayMerge }: MoveRequest): boolean {
    if (!mayMerge || !isOwnFolder(from)) return false
    const claim = this.claims.get(foldName(to))
    const there = claim
      ? claim.to === to && claim.from
      : this.stayingAt(to).find(fsPath => path.basename(fsPath) === path.basename(to))
    return Boolean(there && isOwnFolder(there))
  }

  split(request: MoveRequest): MoveRequest[] {
    const entries = movesOfEntries(request, this.destinations).map(move => ({
      ...request,
      ...move,
    }))
    for (const { from, to } of entries) this.destinations.set(from, to)
    return entries
  }

  claim(request: MoveRequest): void {
    this.claims.set(foldName(request.to), request)
    this.origins.set(request.to, request.from)
    if (!this.casings.has(foldName(request.to))) this.casings.set(foldName(request.to), request.to)
  }

  /** Why the move cannot take its destination: a clause, with the cure. */
  obstacleTo({ from, to }: MoveRequest): string | undefined {
    const claim = this.claims.get(foldName(to))
    if (claim) {
      const by = claim.line === undefined ? '' : `, by line ${claim.line}`
      return `${this.nameOf(claim.from)} ${claim.from === claim.to ? 'stays there' : 'goes there too'}${by}`
    }
    const names = this.stayingAt(to).map(fsPath => path.basename(fsPath))
    if (names.includes(path.basename(to)))
      return 'that path is taken. Choose another, or remove what is there'
    if (from === to) return this.obstacleAbove(path.dirname(to))
    if (names[0]) return `${names[0]} is there, ${SAME_NAME}`
    // Such a folder moves entry by entry, and so would keep its old casing.
    if (foldName(from) === foldName(to) && this.holders.has(foldName(to)) && fs.existsSync(to))
      return 'other moves start or end in it. On this system, change its letter case in a move of its own'
    return this.obstacleAbove(path.dirname(to))
  }

  private findObstacleAbove(folder: string): string | undefined {
    const parent = path.dirname(folder)
    if (parent === folder) return undefined
    const arriving = this.claims.get(foldName(folder))?.from
    if ([folder, ...(arriving ? [arriving] : this.stayingAt(folder))].some(isFile))
      return `${path.basename(folder)} is a file, not a folder`
    const casing = this.casings.get(foldName(folder)) ?? folder
    this.casings.set(foldName(folder), casing)
    if (casing !== folder && !(this.listings.has(casing) && this.listings.has(folder)))
      return `another move goes to ${this.nameOf(casing)}, ${SAME_NAME}`
    return this.obstacleAbove(parent)
  }

  /**
   * The current paths of the files that end up at this path, in any letter case, with no move of
   * their own.
   */
  private stayingAt(fsPath: string): string[] {
    const folderAfter = path.dirname(fsPath)
    const folder = translate(this.origins, folderAfter) ?? folderAfter
    if ((translate(this.destinations, folder) ?? folder) !== folderAfter) return []
    return this.listings
      .twinsOf(path.join(folder, path.basename(fsPath)))
      .map(name => path.join(folder, name))
      .filter(origin => !this.destinations.has(origin))
  }
}
