import { isInside, relativePath } from '../base/paths'
import type { AliasTable } from './alias'

/**
 * Classifies a folder by whose code it holds. Generated aliases apply first in the app's `source`,
 * as a last resort in `other` code (tests, linked packages), and never in a `dependency`.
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
