import fs from 'node:fs'
import path from 'node:path'
import { Listings } from '../../../base/listings'
import { ancestorsOf, isBelow, isFolder, isInside, relativePath } from '../../../base/paths'
import { addTo } from '../../../base/records'
import { remember } from '../../../base/remember'
import { GENERATED_FILE } from '../../../editor-files/generated-file'
import type { Project } from '../../../project/project'
import { withCompanions } from './companions'
import type { Fault, Order, Orders } from './order'
import { PathsAfterMoves } from './paths-after-moves'

const NOT_OWN = /(^|\/)(node_modules|\.git)(\/|$)/i

export interface Checked {
  /** A folder that joins another is given entry by entry. */
  pending: Order[]
  faults: (Fault & { order: Order })[]
}

/** Whether every move can be made, with none in the way of another. */
export function checkOrders(
  project: Project,
  { pending, done }: Orders,
  listings = new Listings(),
): Checked {
  const nameOf = (fsPath: string): string => relativePath(project.projectDir, fsPath)
  const faults: Checked['faults'] = []
  const passes = (order: Order, reason: string | undefined): boolean => {
    if (!reason) return true
    const message = `Cannot move ${nameOf(order.from)} to ${nameOf(order.to)}: ${reason}.`
    faults.push({ order, line: order.line, message })
    return false
  }
  const forbids = testBounds(project)
  for (const order of done) passes(order, forbids(order))
  const allowed = pending.filter(order => passes(order, forbids(order)))

  const paths = new PathsAfterMoves(allowed, listings, nameOf)
  // A folder comes ahead of what goes into it, and what stays ahead of what arrives.
  const byDepth = new Map<number, Order[]>()
  const enqueue = (order: Order): void => addTo(byDepth, order.to.split(path.sep).length, order)
  const stays = ({ from, to }: Order): boolean => from === to
  allowed.filter(stays).forEach(enqueue)
  allowed.filter(order => !stays(order)).forEach(enqueue)
  const merged = new Map<Order, Order[]>()
  for (let depth = 0; depth <= Math.max(0, ...byDepth.keys()); depth++) {
    for (const order of byDepth.get(depth) ?? []) {
      if (paths.joinsFolder(order)) merged.set(order, paths.split(order))
      else if (passes(order, paths.obstacleTo(order))) paths.claim(order)
      merged.get(order)?.forEach(enqueue)
    }
  }
  const withEntries = (order: Order): Order[] => merged.get(order)?.flatMap(withEntries) ?? [order]
  return { pending: allowed.flatMap(withEntries), faults }
}

/** Gives why a move is never made, whatever else moves. */
function testBounds({
  table,
  build,
  host: { workspace },
}: Project): (order: Order) => string | undefined {
  const { rootDir, settings } = table
  const projectDir = workspace?.top ?? settings.projectDir
  const manifests = workspace?.packages.map(({ dir }) => path.join(dir, 'package.json')) ?? []
  const isOwnIn = (top: string, fsPath: string): boolean =>
    isInside(top, fsPath) && !NOT_OWN.test(relativePath(top, fsPath))
  // A link on the way may lead elsewhere.
  const leadsInside = remember((folder: string) => {
    const existing = ancestorsOf(folder).find(other => fs.existsSync(other)) ?? projectDir
    return [projectDir, rootDir].some(
      top => isFolder(top) && isOwnIn(fs.realpathSync(top), fs.realpathSync(existing)),
    )
  })
  const isOurs = (fsPath: string): boolean =>
    isOwnIn(projectDir, fsPath) && leadsInside(path.dirname(fsPath))
  return ({ from, to }) => {
    if (!isOurs(from) || !isOurs(to))
      return `both must be inside the ${workspace ? 'workspace' : 'project'}, and outside node_modules and .git`
    if (manifests.some(manifest => from === manifest || isBelow(from, manifest)))
      return 'that would move a package. Do so by hand, and install again'
    if ((from === rootDir || isBelow(from, rootDir)) && !build.isPlain)
      return 'it holds the root. Move that by hand, and set the "root" option'
    if (from === path.join(rootDir, GENERATED_FILE)) return 'that file belongs in the root'
    return isBelow(from, to)
      ? 'that is inside it. Move its entries, by a pattern that ends in /*'
      : undefined
  }
}

/** A file that has a move keeps that. */
export function checkWithMore(project: Project, orders: Orders, more: Order[]): Checked {
  const sources = new Set(orders.pending.map(({ from }) => from))
  const added = withCompanions(more).filter(({ from }) => !sources.has(from))
  return checkOrders(project, { ...orders, pending: [...orders.pending, ...added] })
}
