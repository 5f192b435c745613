import { isInside, relativePath } from '../base/paths'
import type { AliasTable } from './alias'

/**
 * Whose code is in this folder decides how far generated aliases reach: first in the app's
 * `source`, as a last resort in `other` code (tests, linked packages), never in a `dependency`.
 */
export function classifyImporter(
  table: AliasTable,
  folder: string,
): 'source' | 'other' | 'dependency' {
  const isUnderRoot = isInside(table.rootDir, folder)
  const segments = relativePath(
    isUnderRoot ? table.rootDir : table.settings.projectDir,
    folder,
  ).split('/')
  if (segments.includes('node_modules')) return 'dependency'
  return isUnderRoot ? 'source' : 'other'
}
