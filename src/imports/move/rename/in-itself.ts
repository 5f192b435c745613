import path from 'node:path'
import type { Edit } from '../../change/revision'
import { asComponentName, freeTagsOf } from '../../find/tags'
import type { Graph } from '../../graph/graph'
import type { SourceFile } from '../../graph/types'
import { knowsItsFileName } from '../../readers/tags'
import { readBlocks } from './blocks'
import { NameKept } from './names'
import type { Rename } from './names'

/** The tags by which a component calls itself, where Vue goes by the name of its file. */
export function renameSelfCalls(
  graph: Graph,
  source: SourceFile,
  placeAfter: string,
  rename: Rename,
): Edit[] {
  const { from, to } = rename
  const nameOf = (file: string): string => asComponentName(path.basename(file, '.vue'))
  const goesByFile =
    nameOf(source.path) === from && nameOf(placeAfter) === to && knowsItsFileName(graph, source)
  if (!goesByFile || !source.tags.some(tag => asComponentName(tag) === from)) return []
  const { template, scopes } = readBlocks(source)
  // Then the tag is for something that the script gives it, as in a wrapper of the same name.
  if (scopes.names.some(({ node }) => asComponentName(node.name) === from)) return []
  if (
    scopes.strings.some(
      ({ key, node }) =>
        key === 'key' && 'value' in node && asComponentName(String(node.value)) === from,
    )
  )
    return []

  // Vue tries a global component of that name first.
  const isTaken =
    source.boundNames.some(name => asComponentName(name) === to) ||
    [...graph.sources.values()].some(other => freeTagsOf(other).includes(to))
  if (isTaken) throw new NameKept(`${to} is taken there`)
  return template?.renameTags(from, rename) ?? []
}
