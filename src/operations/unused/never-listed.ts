import path from 'node:path'
import { relativePath } from '../../base/paths'
import { GENERATED_FILE } from '../../editor-files/generated-file'
import { isTsConfig } from '../../editor-files/tsconfig'
import type { Graph } from '../../project/graph/graph'
import { isDocument } from '../../syntax/file-kinds'
import { isDeclarationFile } from '../../syntax/find/in-file'

/** Tools find these by their name, beside the files that they apply to. */
const CONFIG = /^(package\.json|.*\.config\.[cm]?[jt]s)$/

export function isNeverListed({ table }: Graph, file: string): boolean {
  const name = path.basename(file)
  const isHidden = relativePath(table.rootDir, file)
    .split('/')
    .some(part => part.startsWith('.'))
  return (
    isHidden ||
    isDeclarationFile(file) ||
    name.startsWith(GENERATED_FILE) ||
    isDocument(name) ||
    name.endsWith('.mdx') ||
    isTsConfig(name) ||
    CONFIG.test(name)
  )
}
