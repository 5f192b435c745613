import path from 'node:path'
import { isInside, relativePath } from '../../../base/paths'
import { countOf } from '../../../base/wording'
import { membersOf } from '../../graph/members'
import type { Request } from '../../graph/types'
import { folderAfter } from '../mend'
import type { MoveView } from '../view'
import type { Hazard } from './types'
import { nameFiles } from './wording'

/** Code finds a context's files by their paths in it, so a rename within one counts too. */
export function changedContexts(move: MoveView): Hazard[] {
  const { graph } = move
  return [...graph.requests()].flatMap(request => {
    const folders = request.context ? new Set(request.lookups.map(({ target }) => target)) : []
    return [...folders]
      .filter(folder => move.touches(folder))
      .flatMap(folder => compare(move, request, folder) ?? [])
  })
}

function compare(
  { graph, world, placeAfter }: MoveView,
  request: Request,
  target: string,
): Hazard | undefined {
  const members = request.members.filter(file => isInside(target, file))
  const folder = folderAfter(graph, world, { ...request, target, members })
  if (!request.context || !folder) return undefined
  const now = new Map(members.map(file => [relativePath(target, file), placeAfter(file)]))
  const next = new Map(
    membersOf(world.table.disk, folder, request.context).map(file => [
      relativePath(folder, file),
      file,
    ]),
  )
  const leaving = [...now]
    .filter(([key, file]) => next.get(key) !== file)
    .map(([key]) => path.join(target, key))
  const entering = [...next].filter(([key, file]) => now.get(key) !== file).map(([, file]) => file)
  if (leaving.length + entering.length === 0) return undefined
  const what = `the require.context or computed import at ${graph.spotOf(request)}`
  const change =
    leaving.length > 0
      ? `${nameFiles(graph, leaving)} would leave`
      : `${nameFiles(graph, entering)} would enter`
  return {
    cause: `${change} ${what}`,
    outcome: `${countOf(leaving.length, 'path')} left and ${entering.length} entered ${what}. Check the code that asks for them.`,
  }
}
