import path from 'node:path'
import { isInside } from '../../../base/paths'
import { countOf } from '../../../base/wording'
import type { Graph } from '../../../project/graph/graph'
import { membersOf } from '../../../project/graph/members'
import type { Request } from '../../../project/graph/request'
import { nameFiles } from '../../confirm/classifications'
import { isUnchanged, setChangeOf, type SetChange } from '../set-change'
import { contextFolderAfter } from '../update-imports'
import type { MoveView } from '../view'
import type { Hazard } from './hazard'
import { keysOf, noteKeyUses, type Keys } from './lookup-keys'

/** Code finds a context's files by their paths in it, so a rename within a context counts too. */
export function changedContexts(move: MoveView): Hazard[] {
  const { graph } = move
  return graph.requests().flatMap(request => {
    const folders =
      request.context && !request.context.glob
        ? new Set(request.lookups.map(({ target }) => target))
        : []
    return [...folders]
      .filter(folder => move.touches(folder))
      .flatMap(folder => compare(move, request, folder) ?? [])
  })
}

function compare(move: MoveView, request: Request, target: string): Hazard | undefined {
  const { graph, resolverContext, pathAfter } = move
  const { context } = request
  const members = request.members.filter(file => isInside(target, file))
  const folder = contextFolderAfter(move, { ...request, target, members })
  if (!context || !folder) return undefined
  const now = keysOf(target, members)
  const next = keysOf(folder, membersOf(resolverContext.table.disk, folder, context))
  // Shallow files come first: a message names only the first, and that is more likely a page.
  members.sort((a, b) => a.split(path.sep).length - b.split(path.sep).length)
  const setChange = setChangeOf(
    [...members, ...move.moved],
    file => now.get(file),
    file => next.get(pathAfter(file)),
  )
  if (isUnchanged(setChange)) return undefined

  const what = `the ${graph.build.dialect.wording.context} at ${graph.formatPosition(request)}`
  const notes = noteKeyUses(
    move,
    { ...request, target },
    keysOf(target, [...setChange.leaving, ...setChange.renamed]),
  )
  const isComputed = context.around !== undefined
  return {
    ...describe(move, setChange, [now, next], what),
    outcome: `${describeCounts(setChange)} ${what}. Check the code that asks for them.`,
    files: [...setChange.leaving, ...setChange.renamed, ...setChange.entering],
    askedBy: request.file,
    isWarning: isComputed && notes.length === 0 && areImportedDirectly(graph, setChange, target),
    notes,
  }
}

/**
 * Whether the changed files are only parts of pages. `import('@/views/' + name)` holds every file
 * of that folder, but exists for the pages that nothing imports. A file that a neighbour imports,
 * or a component that any file imports, needs no key.
 */
function areImportedDirectly(
  graph: Graph,
  { leaving, renamed, entering }: SetChange,
  folder: string,
): boolean {
  const plain = graph.requests().filter(({ kind }) => kind !== 'folder')
  const imported = new Set(plain.map(({ target }) => target))
  const byNeighbour = new Set(
    plain
      .filter(({ file, target }) => isInside(folder, file) && file !== target)
      .map(({ target }) => target),
  )
  const isImportedComponent = (file: string): boolean => file.endsWith('.vue') && imported.has(file)
  return (
    [...leaving, ...renamed].every(file => byNeighbour.has(file) || isImportedComponent(file)) &&
    entering.every(isImportedComponent)
  )
}

function describe(
  { graph, pathAfter }: MoveView,
  { leaving, renamed, entering }: SetChange,
  [now, next]: [Keys, Keys],
  what: string,
): Pick<Hazard, 'cause' | 'cure'> {
  const [first] = renamed
  if (leaving.length > 0) return { cause: `${nameFiles(graph, leaving)} would leave ${what}` }
  if (!first) return { cause: `${nameFiles(graph, entering.map(pathAfter))} would enter ${what}` }
  const others = renamed.length > 1 ? `, and so would ${countOf(renamed.length - 1, 'other')}` : ''
  return {
    cause: `the key ./${now.get(first)} would change to ./${next.get(pathAfter(first))} in ${what}${others}`,
    cure: 'Code may look the file up by that key, so keep the key',
  }
}

function describeCounts({ leaving, renamed, entering }: SetChange): string {
  const counts = [
    leaving.length > 0 && `${countOf(leaving.length, 'file')} left`,
    entering.length > 0 && `${countOf(entering.length, 'file')} entered`,
    renamed.length > 0 && `${countOf(renamed.length, 'key')} changed in`,
  ]
  return counts.filter(Boolean).join(' and ')
}
