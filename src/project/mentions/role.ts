import path from 'node:path'
import { isInside } from '../../base/paths'
import { isScript } from '../../syntax/find/in-file'
import type { Graph } from '../graph/graph'
import type { Lookup } from '../graph/request'
import type { Mention, Named } from './mention'
import type { Surroundings } from './surroundings'

/** What a mention does with its files, by where it stands and by what it turned out to name. */
export function settleRole(
  graph: Graph,
  file: string,
  role: ReturnType<Surroundings['roleOf']>,
  { folder, pattern, files }: Named,
): Mention['standsIn'] {
  // A reader of its own knows what the plugin does with each file in there.
  if (folder && role !== 'comment' && isGivenToPlugin(graph, file, folder)) return 'filter'
  // An alias that only some other setting would switch on is still a doubt.
  if (role === 'lookup') return folder && looksUpIn(graph, folder) ? 'filter' : 'code'
  if (role !== 'code' || !folder || !pattern) return role
  // `src/**/*.vue` in a config says nothing of any one file.
  const takesAllCode =
    !pattern.isSpecific &&
    isInside(folder, graph.table.rootDir) &&
    !graph.files.isUnderRoot(file) &&
    files.some(other => isScript(other) || other.endsWith('.vue'))
  if (!takesAllCode) return role
  return pattern.isGlob ? 'scan' : 'filter'
}

function isGivenToPlugin({ builds }: Graph, file: string, folder: string): boolean {
  return builds.some(
    ({ places: { autoLoads = [], configScripts } }) =>
      configScripts.includes(file) && autoLoads.some(load => load.folder === folder),
  )
}

/** Whether requests are known to be looked up in this folder, so that its name is no doubt. */
function looksUpIn(graph: Graph, folder: string): boolean {
  const known = graph.builds.flatMap(({ table: { settings, custom, rootDir }, styles }) => [
    rootDir,
    ...settings.moduleDirs,
    ...settings.projectAliases.flatMap(({ target }) => target ?? []),
    ...custom.map(alias => alias.path),
    ...Object.values(styles).flatMap(({ loadPaths }) => loadPaths),
  ])
  if (known.some(other => path.resolve(other) === folder)) return true
  const isOfTests = ({ finder, target }: Lookup): boolean =>
    finder.role === 'tests' && isInside(folder, target)
  return graph.requests().some(({ lookups }) => lookups.some(isOfTests))
}
