import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { AliasTable, Settings } from '../aliases/alias'
import { restAfterKey } from '../aliases/keys'
import { matchRequest } from '../aliases/match'
import { reportTable } from '../aliases/report'
import { buildTable } from '../aliases/table'
import { readAnyText } from '../base/any-text'
import { testMayExist } from '../base/find-file'
import { findPackage, packageNameOf } from '../base/manifest'
import { memoize } from '../base/memoize'
import { relativePath } from '../base/paths'
import type { ResolvedOptions } from '../options/options'
import { ProjectFiles } from '../project/graph/project-files'
import { parseSpecifiers } from '../project/lookup/specifier'
import {
  extensionOf,
  findRequests,
  isSource,
  isWrittenByPlugin,
  readSource,
} from '../syntax/find/in-file'

/** The imports that resolve now, but would not under `options`. Each reads `request in file`. */
export function findImportsBrokenBy(settings: Settings, options: ResolvedOptions): string[] {
  const [before, after] = [buildTable(settings), buildTable({ ...settings, options })]
  if (hasSameAliases(before, after)) return []
  const mayExist = testMayExist()
  const breaks = memoize(
    (request: string): boolean =>
      matchRequest(before, request) !== undefined &&
      resolves(before, request, mayExist) &&
      !resolves(after, request, mayExist),
  )
  return new ProjectFiles(before).all.filter(isSource).flatMap(file => {
    const { text } = readAnyText(file)
    if (isWrittenByPlugin(file, text)) return []
    const { requests } = readSource(
      file,
      () => text,
      () => findRequests(text, extensionOf(file)),
    )
    return requests
      .filter(request => parseSpecifiers(request).some(({ resource }) => breaks(resource)))
      .map(request => `${request.text} in ${relativePath(settings.projectDir, file)}`)
  })
}

/** Even an added alias can break an import, by taking over a path below another alias. */
function hasSameAliases(before: AliasTable, after: AliasTable): boolean {
  return isDeepStrictEqual(reportTable(before).aliases, reportTable(after).aliases)
}

/**
 * If we have no alias for the request, the project's own aliases and its packages may resolve it.
 */
function resolves(
  table: AliasTable,
  request: string,
  mayExist: (fsPath: string) => boolean,
): boolean {
  const { projectDir, projectAliases, moduleDirs } = table.settings
  const ours = matchRequest(table, request)?.target
  if (!ours && projectAliases.some(({ key }) => restAfterKey(key, request) !== undefined))
    return true
  const target = ours ?? request
  if (path.isAbsolute(target)) return mayExist(target)
  return (
    findPackage(projectDir, packageNameOf(target)) !== undefined ||
    moduleDirs.some(folder => mayExist(path.join(folder, target)))
  )
}
