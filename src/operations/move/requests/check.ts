import fs from 'node:fs'
import path from 'node:path'
import { Listings } from '../../../base/listings'
import { memoize } from '../../../base/memoize'
import { ancestorsOf, isBelow, isFolder, isInside, relativePath } from '../../../base/paths'
import { addTo } from '../../../base/records'
import { GENERATED_FILE } from '../../../editor-files/generated-file'
import type { Project } from '../../../project/project'
import { withCompanions } from './companions'
import type { MoveRequest, MoveRequests, PlanProblem } from './move-request'
import { PathsAfterMoves } from './paths-after-moves'

const NOT_OWN = /(^|\/)(node_modules|\.git)(\/|$)/i

export interface Checked {
  /** A folder that merges into another is listed entry by entry. */
  pending: MoveRequest[]
  problems: (PlanProblem & { request: MoveRequest })[]
}

/** Checks that every move can be made, with none in the way of another. */
export function checkMoveRequests(
  project: Project,
  { pending, done }: MoveRequests,
  listings = new Listings(),
): Checked {
  const nameOf = (fsPath: string): string => relativePath(project.projectDir, fsPath)
  const problems: Checked['problems'] = []
  const passes = (request: MoveRequest, reason: string | undefined): boolean => {
    if (!reason) return true
    const message = `Cannot move ${nameOf(request.from)} to ${nameOf(request.to)}: ${reason}.`
    problems.push({ request, line: request.line, message })
    return false
  }
  const forbids = testBounds(project)
  for (const request of done) passes(request, forbids(request))
  const allowed = pending.filter(request => passes(request, forbids(request)))

  const paths = new PathsAfterMoves(allowed, listings, nameOf)
  // A folder is checked before what moves into it, and what stays before what arrives.
  const byDepth = new Map<number, MoveRequest[]>()
  const enqueue = (request: MoveRequest): void =>
    addTo(byDepth, request.to.split(path.sep).length, request)
  const stays = ({ from, to }: MoveRequest): boolean => from === to
  allowed.filter(stays).forEach(enqueue)
  allowed.filter(request => !stays(request)).forEach(enqueue)
  const merged = new Map<MoveRequest, MoveRequest[]>()
  for (let depth = 0; depth <= Math.max(0, ...byDepth.keys()); depth++) {
    for (const request of byDepth.get(depth) ?? []) {
      if (paths.joinsFolder(request)) merged.set(request, paths.split(request))
      else if (passes(request, paths.obstacleTo(request))) paths.claim(request)
      merged.get(request)?.forEach(enqueue)
    }
  }
  const withEntries = (request: MoveRequest): MoveRequest[] =>
    merged.get(request)?.flatMap(withEntries) ?? [request]
  return { pending: allowed.flatMap(withEntries), problems }
}

/** Gives a function that tells why a move is never allowed, whatever else moves. */
function testBounds({
  table,
  build,
  host: { workspace },
}: Project): (request: MoveRequest) => string | undefined {
  const { rootDir, settings } = table
  const projectDir = workspace?.top ?? settings.projectDir
  const manifests = workspace?.packages.map(({ dir }) => path.join(dir, 'package.json')) ?? []
  const isOwnIn = (top: string, fsPath: string): boolean =>
    isInside(top, fsPath) && !NOT_OWN.test(relativePath(top, fsPath))
  // A link on the way may lead out of the project.
  const staysInside = memoize((folder: string) => {
    const existing = ancestorsOf(folder).find(other => fs.existsSync(other)) ?? projectDir
    return [projectDir, rootDir].some(
      top => isFolder(top) && isOwnIn(fs.realpathSync(top), fs.realpathSync(existing)),
    )
  })
  const isOurs = (fsPath: string): boolean =>
    isOwnIn(projectDir, fsPath) && staysInside(path.dirname(fsPath))
  return ({ from, to }) => {
    if (!isOurs(from) || !isOurs(to))
      return `both must be inside the ${workspace ? 'workspace' : 'project'}, and outside node_modules and .git`
    if (manifests.some(manifest => from === manifest || isBelow(from, manifest)))
      return 'that would move a package. Do so by hand, and install again'
    if ((from === rootDir || isBelow(from, rootDir)) && !build.isPlain)
      return 'it contains the root folder. Move that by hand, and set the "root" option'
    if (from === path.join(rootDir, GENERATED_FILE))
      return 'that file must stay directly in the root folder'
    return isBelow(from, to)
      ? 'a folder cannot move into itself. Move its contents with a pattern that ends in /*'
      : undefined
  }
}

/** Checks the moves with `more` added. A file that already has a move keeps that one. */
export function checkWithMore(
  project: Project,
  requests: MoveRequests,
  more: MoveRequest[],
): Checked {
  const sources = new Set(requests.pending.map(({ from }) => from))
  const added = withCompanions(more).filter(({ from }) => !sources.has(from))
  return checkMoveRequests(project, { ...requests, pending: [...requests.pending, ...added] })
}
