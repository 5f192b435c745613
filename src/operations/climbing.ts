import path from 'node:path'
import type { AliasTable } from '../aliases/alias'
import { isInside, relativePath } from '../base/paths'

/**
 * Whether a relative request stays inside one folder below a top folder, as `../scale` in
 * components/Chart/parts does.
 */
export function staysInOneFolder({ rootDir }: AliasTable, file: string, relative: string): boolean {
  if (!isInside(rootDir, file)) return false
  const depth = relativePath(rootDir, file).split('/').length - 1
  const climbed = path.posix
    .normalize(relative)
    .split('/')
    .filter(part => part === '..').length
  return depth - climbed >= 2
}

/** Whether `rewrite` would replace this relative request with an alias. */
export function climbsOut(table: AliasTable, file: string, relative: string): boolean {
  return relative.startsWith('..') && !staysInOneFolder(table, file, relative)
}
