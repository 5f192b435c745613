import path from 'node:path'
import type { AliasTable } from '../aliases/alias'
import { requestByFolder, requestByRoot } from '../aliases/specifier-for'
import { relativeRequest } from '../base/paths'

/**
 * How `importer` would import a new file. The form that is asked for gives way where it cannot
 * reach the file.
 */
export function requestFor(
  table: AliasTable,
  file: string,
  importer: string,
  form: 'alias' | 'root' | 'relative',
): string {
  const component =
    form === 'alias'
      ? [...table.components().aliases.values()].find(alias => alias.path === file)
      : undefined
  const bare = file.replace(/\.[jt]sx?$/, '')
  return (
    component?.name ??
    (form === 'alias' ? requestByFolder(table, bare) : undefined) ??
    (form === 'relative' ? undefined : requestByRoot(table, bare)) ??
    relativeRequest(path.dirname(importer), bare)
  )
}
