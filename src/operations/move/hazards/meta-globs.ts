import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { compareText, relativeRequest } from '../../../base/paths'
import { globCallsAmong, globMembersOf } from '../../../project/graph/members'
import type { Request } from '../../../project/graph/request'
import { addressOf } from '../../../project/lookup/address'
import { setChangeOf } from '../set-change'
import { contextFolderAfter } from '../update-imports'
import type { MoveView } from '../view'
import { globHazard, type Hazard } from './hazard'
import { keysOf, noteKeyUses } from './lookup-keys'

/** Each `import.meta.glob` must give the same files, and the same keys where the code may use them. */
export function changedMetaGlobs(move: MoveView): Hazard[] {
  const calls = [...move.graph.sources.values()].flatMap(({ requests }) => globCallsAmong(requests))
  const isTouched = ({ file, target, address }: Request): boolean =>
    move.moves(file) || move.touches(target ?? address.fsPath ?? '')
  return calls
    .filter(call => call.some(isTouched))
    .flatMap(call => {
      const hazard = compare(move, call)
      return hazard ? { ...hazard, askedBy: call[0]?.file } : []
    })
}

function compare(move: MoveView, call: Request[]): Hazard | undefined {
  const { graph, resolverContext, pathAfter } = move
  const [first] = call
  const glob = first?.context?.glob?.call
  if (!first || !glob) return undefined
  const importer = pathAfter(first.file)
  const located = call.flatMap(request => {
    // A pattern whose folder is missing today is not updated.
    const folder =
      contextFolderAfter(move, request) ??
      addressOf(resolverContext.table, request.address.resource, importer).fsPath
    return folder && request.context ? { folder, context: request.context } : []
  })
  const now = new Set(call.flatMap(({ members }) => members))
  const next = new Set(
    located.flatMap(one => globMembersOf(resolverContext.table.disk, importer, one, located)),
  )

  const keyOf = (from: string, file: string): string =>
    glob.isRelative ? relativeRequest(path.dirname(from), file) : `/${graph.pathOf(file)}`
  const what = `the glob at ${graph.formatPosition(first)}`
  const setChange = setChangeOf(
    [...now, ...[...next].map(move.originOf)],
    file => (now.has(file) ? keyOf(first.file, file) : undefined),
    file => (next.has(pathAfter(file)) ? keyOf(importer, pathAfter(file)) : undefined),
  )
  const { leaving, entering } = setChange
  const notes = (glob.mayUseKeys ? call : []).flatMap(request => {
    const members = new Set(request.members)
    const lost = [...leaving, ...setChange.renamed].filter(file => members.has(file))
    const folderAfter = contextFolderAfter(move, request) ?? ''
    // A path within the folder still holds where the whole folder moves.
    const keys = [...keysOf(request.target ?? '', lost)].filter(
      ([file, key]) => path.join(folderAfter, key) !== pathAfter(file),
    )
    return noteKeyUses(move, request, new Map(keys))
  })
  if (leaving.length > 0) return { ...globHazard(move, leaving, 'leave', what), notes }
  if (entering.length > 0) return { ...globHazard(move, entering, 'enter', what), notes }
  const [renamed] = setChange.renamed
  if (!renamed) return undefined
  if (!glob.mayUseKeys) {
    const sorted = [...now].sort(compareText).map(pathAfter)
    const keepsOrder = isDeepStrictEqual(sorted, [...sorted].sort(compareText))
    const cause = `${what} would give its files in another order`
    return keepsOrder
      ? undefined
      : {
          files: setChange.renamed,
          cause,
          outcome: `The files of ${what} come in another order now.`,
        }
  }
  const [before, after] = [keyOf(first.file, renamed), keyOf(importer, pathAfter(renamed))]
  return {
    notes,
    files: setChange.renamed,
    cause: `${graph.nameOf(renamed)} would get another key in ${what}: ${after} instead of ${before}`,
    cure: 'Code may look the file up by that key, so keep the key',
    outcome: `The keys of ${what} have changed, as ${before} to ${after}. Check the code that uses them.`,
  }
}
