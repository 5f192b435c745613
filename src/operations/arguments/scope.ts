import path from 'node:path'
import { AutoAliasError } from '../../base/errors'
import { withNameOnDisk } from '../../base/letter-case'
import { isFile, isFolder } from '../../base/paths'
import type { Graph } from '../../project/graph/graph'
import { isSource } from '../../syntax/find/in-file'

/**
 * Whether `check` and `rewrite` cover a file unasked: those of the root and of the test folders.
 */
export function isInUsualScope(graph: Graph, file: string): boolean {
  if (graph.files.isUnderRoot(file)) return graph.files.has(file)
  // End-to-end runners load their files in a way of their own.
  return /^tests?\/(?!e2e\/)/.test(graph.nameOf(file))
}

/** The absolute paths of the files and folders that the user named. */
export function locateScope(given: string[], projectDir: string): string[] {
  return given.map(place => {
    const absolute = withNameOnDisk(projectDir, path.resolve(projectDir, place))
    if (isFolder(absolute) || (isFile(absolute) && isSource(absolute))) return absolute
    const fault = isFile(absolute) ? 'no script, style or .vue file' : 'not found'
    throw new AutoAliasError(
      `${place} is ${fault}. Name files or folders, relative to the project.`,
    )
  })
}
