import path from 'node:path'
import { isBelow, relativePath } from '../../base/paths'
import { GENERATED_FILE } from '../../editor-files/generated-file'
import { isTsConfig } from '../../editor-files/tsconfig'
import { hasConfigName, isRecordName } from '../../syntax/file-kinds'
import { isSource } from '../../syntax/find/in-file'
import { isDraft } from '../../write/drafts'
import type { Graph } from '../graph/graph'

export function isToolRecord(file: string): boolean {
  const name = path.basename(file)
  return isRecordName(name) || name.startsWith(GENERATED_FILE) || isDraft(name)
}

/** Whether the file configures a tool, so that even a plain word in it may be a folder. */
export function isConfig({ files, projectDir, build, sources }: Graph, file: string): boolean {
  // A page that is an entry is the app's own code.
  if (file.endsWith('.html') && sources.has(file)) return false
  // Files in `public` are read by a browser, which knows no folder of the project.
  if (isBelow(build.paths.publicDir, file) && isSource(file)) return false
  if (files.isUnderRoot(file) && isSource(file)) return /\.config\.\w+$/.test(file)
  const isInDotFolder = relativePath(projectDir, file).startsWith('.')
  return path.dirname(file) === projectDir || isInDotFolder || hasConfigName(file)
}

/** Whether the file only lists what to check or to ignore, which keeps no file in use. */
export function listsFilters({ files }: Graph, file: string): boolean {
  const name = path.basename(file)
  const isForEditor = path.basename(path.dirname(file)) === '.vscode'
  return (
    isTsConfig(file) ||
    isForEditor ||
    files.tools.some(({ filterLists }) => filterLists?.test(name))
  )
}
