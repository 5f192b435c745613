import { decode } from '../../base/encoding'
import type { OnProgress } from '../../base/phases'
import type { Analysis } from '../../project/analysis'
import { membersOf } from '../../project/graph/members'
import type { Note } from '../../project/graph/notes'
import type { Position, Request } from '../../project/graph/request'
import { addressOf, type AddressForm } from '../../project/lookup/address'
import { asWritten, findStrayLookup } from '../../project/prove'
import type { Edit } from '../../project/revision'
import { candidatesAfterMove, keptTilde } from './candidates'
import { chooseForms } from './choose-form'
import { updateCrossPackage } from './cross-package'
import { describeUnfixable } from './unfixable'
import { rewriteAs, type RewriteResult } from './rewrite-request'
import { testUnaffected } from './unaffected'
import { commonDestination, type MoveView } from './view'

/** Reads a file as the last commit has it, if there is one. */
export type ReadCommitted = (file: string) => Buffer | undefined

export interface ImportUpdates {
  edits: Map<string, Edit[]>
  /** Requests that no specifier can keep on their file. */
  unfixable: Note[]
  /** Contexts whose files have scattered. That is also a hazard, so `--force` may go past it. */
  emptied: Note[]
  /** Requests that the user may have updated already. They stay as they are. */
  maybeUpdated: Note[]
  /** Requests that are already written for the paths after a move by hand. */
  current: Position[]
}

/**
 * Resolves the project's requests again on the disk after the move, and rewrites those that would
 * no longer find their file.
 */
export async function updateImports(
  analysis: Analysis,
  move: MoveView,
  readCommitted: ReadCommitted,
  onProgress?: OnProgress,
): Promise<ImportUpdates> {
  const { graph } = move
  const isUnaffected = testUnaffected(move)
  const formOf = chooseForms(move)
  const importUpdates: ImportUpdates = {
    edits: new Map(),
    unfixable: [],
    emptied: [],
    maybeUpdated: [],
    current: [],
  }
  let done = 0
  for (const source of graph.sources.values()) {
    const edits: Edit[] = []
    for (const found of isLeftToOwner(analysis, source.path) ? [] : source.requests) {
      if (isUnaffected(found)) continue
      const crossing = graph.files.isOwn(source.path)
        ? await updateCrossPackage(analysis, move, found)
        : undefined
      if (crossing?.edit) edits.push(crossing.edit)
      if (crossing?.obstacle) importUpdates.unfixable.push(graph.noteAt(found, crossing.obstacle))
      if (crossing) continue

      const request = await findOutdated(analysis, move, found, readCommitted, importUpdates)
      if (!request) continue
      const verdict = graph.files.isOwn(source.path)
        ? await rewrite(analysis, move, request, formOf(request))
        : {}
      if ('edit' in verdict) edits.push(verdict.edit)
      else if (
        request.kind === 'folder' &&
        !move.resolverContext.table.disk.isFolder(move.pathAfter(request.target ?? ''))
      )
        importUpdates.emptied.push(
          move.noteAt(
            request,
            `The folder of '${request.text}' is gone. Change this, or the build may fail.`,
          ),
        )
      else
        importUpdates.unfixable.push(
          graph.noteAt(request, describeUnfixable(request, verdict.objection)),
        )
    }
    if (edits.length > 0) importUpdates.edits.set(source.path, edits)
    onProgress?.(++done, graph.sources.size)
  }
  return importUpdates
}

/** An app reads the files of the packages that it compiles, but each package updates its own. */
function isLeftToOwner({ graph, siblings }: Analysis, file: string): boolean {
  return (
    !graph.files.has(file) &&
    siblings.some(other => other.graph.files.has(file) && other.graph.sources.has(file))
  )
}

/**
 * The request with the target that it must keep. Undefined if it keeps that target as it is
 * written.
 */
async function findOutdated(
  analysis: Analysis,
  move: MoveView,
  found: Request,
  readCommitted: ReadCommitted,
  { maybeUpdated, current }: ImportUpdates,
): Promise<Request | undefined> {
  const request = withMovedFolder(move, found)
  if (request.target && (await holds(analysis, move, request))) return undefined
  const now = await move.resolveOnRealDisk(request)
  if (!now) return request.target ? request : undefined

  const state = request.target ? stateAfterTheFact(move, request, readCommitted) : 'updated'
  if (state === 'stale') return request
  if (state === 'updated') current.push(request)
  else
    maybeUpdated.push(
      move.graph.noteAt(
        request,
        `'${request.text}' resolves to another file since the move. Check that it should.`,
      ),
    )
  // The moves that are still to be made may affect the request too.
  const movesOn = [now.file, now.target ?? ''].some(
    fsPath => move.pathAfter(fsPath) !== move.graph.table.disk.contentOf(fsPath),
  )
  return movesOn && !(await holds(analysis, move, now)) ? now : undefined
}

/**
 * Whether the request, as it is written, resolves to the same file after the move for each of its
 * readers.
 */
async function holds(
  { readers }: Analysis,
  { graph, resolverContext, pathAfter }: MoveView,
  request: Request,
): Promise<boolean> {
  if (await findStrayLookup(graph, resolverContext, request, request.specifier)) return false
  const [file, target] = [pathAfter(request.file), pathAfter(request.target ?? '')]
  if (file === request.file && target === request.target) return true
  const address = {
    ...addressOf(resolverContext.table, request.address.resource, file),
    form: request.address.form,
  }
  const isImplicit = address.form === 'relative' && !address.fsPath
  return (
    isImplicit ||
    !readers.objectionToChange(asWritten(graph, request), {
      request,
      address,
      target,
      table: resolverContext.table,
    })
  )
}

function rewrite(
  analysis: Analysis,
  { resolverContext, pathAfter }: MoveView,
  request: Request,
  form: AddressForm,
): Promise<RewriteResult> {
  const candidates = candidatesAfterMove(resolverContext.table, request, pathAfter, form)
  return rewriteAs(analysis, resolverContext, request, candidates, resource =>
    keptTilde(resolverContext.table, request, resource),
  )
}

/**
 * Detected moves are of files, not folders. A context whose files all went to one new folder
 * follows them there.
 */
function withMovedFolder(move: MoveView, request: Request): Request {
  const folder = request.kind === 'folder' ? contextFolderAfter(move, request) : undefined
  if (!folder || folder === move.pathAfter(request.target ?? '')) return request
  const lookups = request.lookups.map(lookup =>
    lookup.target === request.target ? { ...lookup, target: folder } : lookup,
  )
  return { ...request, target: folder, lookups }
}

/** Where the folder of a context is after the move. */
export function contextFolderAfter(
  { resolverContext, pathAfter }: MoveView,
  { target, members, context }: Request,
): string | undefined {
  if (!target || !context) return undefined
  const folder = pathAfter(target)
  if (
    resolverContext.table.disk.isFolder(folder) &&
    resolverContext.table.disk.entriesOf(folder).length > 0
  )
    return folder
  const destination = commonDestination(target, members, pathAfter)
  const holdsNoOthers =
    destination &&
    membersOf(resolverContext.table.disk, destination, context).length === members.length
  return holdsNoOthers ? destination : folder
}

/**
 * After a move by hand, a request may resolve both from the old path and from the new one. If the
 * last commit has the request, it is from before the move. Otherwise an editor has updated it
 * since.
 */
function stateAfterTheFact(
  { graph }: MoveView,
  request: Request,
  readCommitted: ReadCommitted,
): 'stale' | 'updated' | 'unknown' {
  const isMovedAlready = (fsPath: string): boolean => graph.table.disk.sourceOf(fsPath) !== fsPath
  if (!isMovedAlready(request.file) && !isMovedAlready(request.target ?? '')) return 'stale'
  const committed = readCommitted(request.file)
  if (!committed) return 'unknown'
  const withMarks = graph.textOf(request.file).slice(request.start - 1, request.end + 1)
  return decode(committed).text.includes(withMarks) ? 'stale' : 'updated'
}
