import path from 'node:path'
import { memoize } from '../../base/memoize'
import { relativeRequest } from '../../base/paths'
import type { Graph } from '../../project/graph/graph'
import type { Request } from '../../project/graph/request'
import type { AddressForm } from '../../project/lookup/address'
import { climbsOut } from '../climbing'
import { isInUsualScope } from '../usual-scope'
import { componentAliasesOf } from './candidates'
import type { MoveView } from './view'

/**
 * Chooses the form of a request after a move: its current form, or the project's usual one if it
 * would begin to climb with `../`.
 */
export function chooseForms({
  graph,
  resolverContext,
  pathAfter,
}: MoveView): (request: Request) => AddressForm {
  const habitOf = memoize((isOfScript: boolean) => findHabit(graph, isOfScript))
  return request => {
    const { address, file, kind, target = '', mayBePassedOn } = request
    if (
      address.form !== 'relative' ||
      mayBePassedOn ||
      climbsOut(graph.table, file, address.resource)
    )
      return address.form
    const [importer, fsPath] = [pathAfter(file), pathAfter(target)]
    const beginsToClimb = climbsOut(
      resolverContext.table,
      importer,
      relativeRequest(path.dirname(importer), fsPath),
    )
    if (!beginsToClimb || !graph.files.isUnderRoot(fsPath) || !isInUsualScope(graph, file))
      return 'relative'
    const habit = habitOf(kind === 'module')
    const takesComponentAlias = kind === 'module' && !graph.sources.get(target)?.exportsNamesOnly
    return habit === 'component' && !takesComponentAlias ? 'folder' : habit
  }
}

/**
 * The commonest form among the imports that would climb if they were relative. Scripts and other
 * files are counted separately.
 */
function findHabit(graph: Graph, isOfScript: boolean): AddressForm {
  const { table } = graph
  const own = graph
    .requests()
    .filter(
      ({ file, target }) =>
        target && graph.files.isUnderRoot(target) && isInUsualScope(graph, file),
    )
  const alike = own.filter(
    ({ file, kind, target = '' }) =>
      (kind === 'module') === isOfScript &&
      climbsOut(table, file, relativeRequest(path.dirname(file), target)),
  )
  const count = (requests: Request[], ...forms: AddressForm[]): number =>
    requests.filter(({ address }) => forms.includes(address.form)).length
  // With no such import, any alias of ours shows that the app was converted.
  const byAlias = count(alike.length > 0 ? alike : own, 'folder', 'component')
  const [byRoot, byPath] = [count(alike, 'root'), count(alike, 'relative')]
  if (byPath >= byAlias + byRoot) return 'relative'
  if (byRoot > byAlias) return 'root'
  const writesComponentPaths = own.some(
    ({ address, kind, target = '' }) =>
      address.form === 'folder' &&
      kind === 'module' &&
      componentAliasesOf(table, target).length > 0,
  )
  return writesComponentPaths && count(own, 'component') === 0 ? 'folder' : 'component'
}
