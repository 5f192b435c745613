import path from 'node:path'
import { isInside, relativePath, toPosix } from '../base/paths'
import type { Alias, AliasTable } from './alias'

/** The folder alias under which a path lies. */
function folderAliasOf(table: AliasTable, fsPath: string): Alias | undefined {
  return [...table.folders.aliases.values()].find(alias =>
    (fsPath + path.sep).startsWith(alias.path + path.sep),
  )
}

/** The request through a folder alias, such as `@utils/date`, for an absolute path. */
export function requestByFolder(table: AliasTable, fsPath: string): string | undefined {
  const alias = folderAliasOf(table, fsPath)
  return alias && alias.name + toPosix(fsPath.slice(alias.path.length))
}

/** The folder behind the project's `@`. */
export function atFolderOf(table: AliasTable): string | undefined {
  const target = table.settings.projectAliases.find(({ key }) => key === '@')?.target
  return target && path.isAbsolute(target) ? path.resolve(target) : undefined
}

/** The request through `@`, such as `@/utils/date`, for an absolute path. */
export function requestByRoot(table: AliasTable, fsPath: string): string | undefined {
  const folder = atFolderOf(table)
  return folder && fsPath !== folder && isInside(folder, fsPath)
    ? `@/${relativePath(folder, fsPath)}`
    : undefined
}
