import path from 'node:path'
import { ancestorsOf, isFolder } from '../../base/paths'
import type { Build } from '../../project/build'
import type { Graph } from '../../project/graph/graph'
import { allImplicitImports } from '../../project/graph/plugin-results'
import type { Change } from './change'

/**
 * Whether a mode's plugins may take notice of a change, judged by what they have looked at. If not,
 * a preview would only cost a start of the bundler, which is asked after the write in any case.
 */
export function concernsPlugins(graph: Graph, change: Change, build: Build): boolean {
  const { listed, read = [], replies = [] } = graph.pluginResults.answers.get(build) ?? {}
  if (!listed) return true
  const moved = new Set(change.moved)
  const folders = new Set(listed)
  const isChanged = (file: string): boolean => moved.has(file) || change.pending.texts.has(file)
  return (
    build.paths.configScripts.some(isChanged) ||
    read.some(isChanged) ||
    change.moved.some(
      file => isListed(folders, file) || isListed(folders, change.pathAfter(file)),
    ) ||
    allImplicitImports(graph.pluginResults).some(
      ({ file, target }) => moved.has(file) || moved.has(target),
    ) ||
    replies.some(({ file, words }) => words && moved.has(file))
  )
}

/** A new folder would be found by whoever lists the nearest folder that exists. */
function isListed(folders: Set<string>, file: string): boolean {
  const above = ancestorsOf(path.dirname(file))
  const nearest = above.slice(0, above.findIndex(isFolder) + 1)
  return nearest.some(one => folders.has(one)) || above.some(one => folders.has(one + path.sep))
}
