import path from 'node:path'
import type { AliasTable } from '../aliases/alias'
import { requestByFolder, requestByRoot } from '../aliases/specifier-for'
import { relativeRequest } from '../base/paths'

/**
 * The request by which `importer` would import a new file. If `form` cannot reach the file, a
 * plainer one is used.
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
