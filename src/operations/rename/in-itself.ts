import path from 'node:path'
import type { NodePath } from '@babel/traverse'
import type { SourceFile } from '../../project/graph/request'
import type { Edit } from '../../project/revision'
import { asComponentName, freeTagsOf, knowsItsFileName } from '../../syntax/find/tags'
import { keyOf } from '../../syntax/js/parse'
import type { MoveView } from '../move/view'
import { isRegistration } from './bindings'
import { readBlocks, type Blocks } from './blocks'
import { NameKept, type Rename } from './names'
import type { NamePath } from './scopes'

/** Renames the tags by which a component renders itself, if Vue names it after its file. */
export function renameSelfCalls(
  { graph, pathAfter }: MoveView,
  source: SourceFile,
  rename: Rename,
): Edit[] {
  const { from, to } = rename
  const nameOf = (file: string): string => asComponentName(path.basename(file, '.vue'))
  const goesByFile =
    nameOf(source.path) === from &&
    nameOf(pathAfter(source.path)) === to &&
    knowsItsFileName(graph.projectDir, source)
  if (!goesByFile || !source.tags.some(tag => asComponentName(tag) === from)) return []
  const blocks = readBlocks(source)
  if (isGivenByScript(blocks, from)) return []

  // Vue tries a global component of that name first.
  const isTaken =
    source.boundNames.some(name => asComponentName(name) === to) ||
    [...graph.sources.values()].some(other => freeTagsOf(other).includes(to))
  if (isTaken) throw new NameKept(`${to} is already in use there`)
  return blocks.template?.renameTags(from, rename) ?? []
}

/**
 * Whether the script provides the tag. It then means another component, as in a wrapper of the same
 * name.
 */
function isGivenByScript({ scopes, hasSetup }: Blocks, name: string): boolean {
  const givesName = ({ parentPath }: NodePath): boolean =>
    parentPath !== null &&
    isRegistration(parentPath) &&
    asComponentName(keyOf(parentPath.node) ?? '') === name
  const isTopVariable = ({ node, scope }: NamePath): boolean =>
    asComponentName(node.name) === name &&
    Boolean(scope.getBinding(node.name)?.scope.path.isProgram())
  return (
    [...scopes.names, ...scopes.strings].some(givesName) ||
    (hasSetup && scopes.names.some(isTopVariable))
  )
}
