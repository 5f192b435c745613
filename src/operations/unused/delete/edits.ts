import { AutoAliasError, UnsafeEdit } from '../../../base/errors'
import { countOf } from '../../../base/wording'
import { filesBehind } from '../../../project/graph/graph'
import type { Request, SourceFile } from '../../../project/graph/request'
import type { RequestBinding } from '../../../project/names/exports'
import type { Revision } from '../../../project/revision'
import { findUncommitted } from '../../../project/version-control'
import { extensionOf, isListOfGlobals } from '../../../syntax/find/in-file'
import {
  isEmptyScript,
  withoutBindings,
  type ImportRemoval,
} from '../../../syntax/names/remove-bindings'
import { entriesOfApp } from '../in-use'
import type { DeadCode } from '../report'

const USERS_SHOWN = 20

/**
 * Removes the idle imports of the `chosen` files from the files that stay. A barrel that ends up
 * empty is deleted too. Throws if a file that stays needs a chosen one.
 */
export function reviseRest(
  dead: DeadCode,
  chosen: Set<string>,
): { deleted: Set<string>; revisions: Revision[] } {
  const deleted = new Set(chosen)
  const staying = (): SourceFile[] =>
    [...dead.context.graph.sources.values()].filter(({ path }) => !deleted.has(path))
  refuseUsers(
    dead,
    staying().filter(source => !isListOfGlobals(source)),
    deleted,
  )
  for (;;) {
    const revisions = staying().flatMap(source => {
      const { path: file, text: before } = source
      const after = isListOfGlobals(source)
        ? withoutLines(source, deleted)
        : withoutImports(dead, source, deleted)
      return after === before ? [] : { file, before, after, edits: [] }
    })
    const emptied = revisions.filter(
      ({ file, after }) =>
        isEmptyScript(after, extensionOf(file)) && isOnlyLoaded(dead, file, deleted),
    )
    if (emptied.length === 0) return { deleted, revisions }
    for (const { file } of emptied) deleted.add(file)
  }
}

function refuseUsers(dead: DeadCode, staying: SourceFile[], deleted: Set<string>): void {
  const { graph, exports } = dead.context
  const neededBy = (request: Request): string[] => {
    const bindings = exports.bindingsOfRequest(request)
    if (!bindings?.length) return request.kind === 'folder' ? [] : filesBehind(request)
    return bindings.flatMap(binding => {
      const behind = exports.trace({ request, binding })
      const isTakenOut = isIdle(dead, { request, binding })
      return isTakenOut ? behind.filter(file => !dead.used.has(file)) : behind
    })
  }
  const users = staying.flatMap(({ path: file, requests }) => [
    ...requests.flatMap(request =>
      neededBy(request).flatMap(target =>
        deleted.has(target) ? `${graph.formatPosition(request)}  ${graph.nameOf(target)}` : [],
      ),
    ),
    ...(graph.pluginResults.implicitImports.get(file) ?? []).flatMap(({ kind, target }) =>
      kind === 'use' && deleted.has(target) ? `${graph.nameOf(file)}  ${graph.nameOf(target)}` : [],
    ),
  ])
  if (users.length === 0) return
  const distinct = [...new Set(users)]
  throw new AutoAliasError(
    `Nothing was deleted: ${countOf(distinct.length, 'import')} in files that stay would break. ` +
      'Name those files too, or remove the imports first.',
    distinct.slice(0, USERS_SHOWN),
  )
}

function isIdle({ live }: DeadCode, imported: RequestBinding): boolean {
  return !imported.binding.isUsed && !live.has(imported)
}

function withoutImports(
  { context: { graph, exports } }: DeadCode,
  { path, text, requests }: SourceFile,
  deleted: Set<string>,
): string {
  const isDeleted = (file: string): boolean => deleted.has(file)
  const importRemovals = requests.flatMap((request): ImportRemoval[] => {
    const { start } = request
    const bindings = exports.bindingsOfRequest(request) ?? []
    if (bindings.length === 0)
      return request.bindings && filesBehind(request).some(isDeleted) ? [{ start }] : []
    return bindings.flatMap(binding =>
      exports.trace({ request, binding }).some(isDeleted) ? { start, binding } : [],
    )
  })
  try {
    return importRemovals.length > 0
      ? withoutBindings(text, extensionOf(path), importRemovals)
      : text
  } catch (error) {
    if (!(error instanceof UnsafeEdit)) throw error
    throw new AutoAliasError(
      `Nothing was deleted: ${graph.nameOf(path)} cannot be edited safely, because ${error.message}. ` +
        'Remove its idle imports by hand, and run the command again.',
    )
  }
}

/** Removes the deleted files' lines from a generated list, which has one line for each name. */
function withoutLines({ text, requests }: SourceFile, deleted: Set<string>): string {
  const starts = requests
    .filter(({ target }) => target && deleted.has(target))
    .map(({ start }) => start)
  return text.replace(/.*(\r?\n|$)/g, (line: string, _ending, index: number) =>
    starts.some(start => index <= start && start < index + line.length) ? '' : line,
  )
}

/** Whether every import of the file can be removed. */
function isOnlyLoaded(dead: DeadCode, file: string, deleted: Set<string>): boolean {
  const { graph, exports, mentions, implicitImports } = dead.context
  const canGo = (request: Request): boolean =>
    deleted.has(request.file) ||
    (exports.bindingsOfRequest(request)?.every(binding => isIdle(dead, { request, binding })) ??
      false)
  return (
    dead.context.isListable(file) &&
    !entriesOfApp(dead.context).includes(file) &&
    graph.requests().every(request => !filesBehind(request).includes(file) || canGo(request)) &&
    !implicitImports.some(({ target }) => target === file) &&
    !mentions.namedInCode().has(file) &&
    findUncommitted(dead.context, [file]).size === 0
  )
}
