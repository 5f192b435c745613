import type { NodePath } from '@babel/traverse'
import type { Node, ObjectProperty } from '@babel/types'
import type { Edit } from '../../project/revision'
import { asComponentName } from '../../syntax/find/tags'
import { dottedNameOf, keyOf, spanOf } from '../../syntax/js/parse'
import type { Blocks } from './blocks'
import { isOldName, NameKept, newIdentifier, newTag, type Rename } from './names'

/** What other files may do with a key of this file's `components`. */
export interface OutsideUses {
  /** Whether some string contains the old name, and may reach an `is` here. */
  isNamedByString: boolean
  /**
   * Whether the file or one of its mixins has `h('user-card')` or `resolveComponent('UserCard')`.
   */
  isLookedUp: boolean
  /** Whether a component that extends this one uses the tag. */
  isInherited: boolean
}

export interface RenameContext {
  blocks: Blocks
  rename: Rename
  outside: OutsideUses
  text: string
}

/**
 * Renames a key of `components`, and the tags that match it. `local` is the new name of the
 * variable that is its value. Undefined if the key must stay, since we cannot see all of its uses.
 */
export function renameRegistration(
  property: NodePath<ObjectProperty>,
  local: string | undefined,
  context: RenameContext,
): Edit[] | undefined {
  const { node } = property
  const { blocks, rename, outside, text } = context
  const { template } = blocks
  const key = keyOf(node)
  if (!key || !isOldName(rename, key) || outside.isInherited || !seesAllTags(property, blocks))
    return undefined
  const siblings = (property.container as Node[]).map(other => asComponentName(keyOf(other) ?? ''))
  if (siblings.includes(rename.to) || template?.hasTagFor(rename.to))
    throw new NameKept(`${rename.to} is already in use there`)

  const isQuoted = node.key.type === 'StringLiteral'
  const name = isQuoted ? newTag(rename, key) : newIdentifier(rename, key)
  const tags = template?.renameTags(key, rename) ?? []
  const needsOldKey = isAskedForByText(context, tags.length > 0)
  if (needsOldKey && (tags.length === 0 || !local)) return undefined

  const { start, end } = spanOf(node.key)
  const keyEdit = isQuoted
    ? { start: start + 1, end: end - 1, text: name }
    : { start, end, text: name }
  if (!local) return [keyEdit, ...tags]
  // Vue allows one component under two keys, so the old key is kept for the strings that use it.
  const oldKey = needsOldKey ? `,${gapBefore(text, start)}${text.slice(start, end)}: ${local}` : ''
  if (node.shorthand) return [{ start, end, text: local + oldKey }, ...tags]
  return [keyEdit, { ...spanOf(node.value), text: local + oldKey }, ...tags]
}

function isAskedForByText(
  { blocks: { scopes, template }, rename, outside }: RenameContext,
  hasTags: boolean,
): boolean {
  const isJsxTag = (name: string): boolean => /^[a-z]/.test(name) && isOldName(rename, name)
  if (outside.isLookedUp) return true
  if (
    scopes.names.some(
      ({ node }) =>
        node.name === '$options' || (node.type === 'JSXIdentifier' && isJsxTag(node.name)),
    )
  )
    return true
  // With no tag, a key can only be there for an `is`.
  return Boolean(template?.hasDynamicTags) && (outside.isNamedByString || !hasTags)
}

/**
 * Whether all tags for the key are in this file. A mixin's key is for templates elsewhere, and a
 * route's is the name of a view.
 */
function seesAllTags(property: NodePath, { template }: Blocks): boolean {
  const options = property.parentPath?.parentPath?.parentPath
  if (!options?.isObjectExpression() || !isOfTheFile(options)) return false
  const keys = options.node.properties.map(keyOf)
  return !keys.includes('template') && (template !== undefined || keys.includes('render'))
}

/** Whether the object is the options of the component that the file exports. */
function isOfTheFile(options: NodePath): boolean {
  const owner = options.findParent(
    path =>
      path.isDecorator() ||
      path.isStatement() ||
      path.isVariableDeclarator() ||
      path.isObjectMember() ||
      path.isFunction(),
  )
  if (!owner?.isVariableDeclarator())
    return Boolean(owner?.isDecorator() || owner?.isExportDefaultDeclaration())
  const uses = owner.scope.getBinding(dottedNameOf(owner.node.id) ?? '')?.referencePaths ?? []
  return uses.some(use => use.parent.type === 'ExportDefaultDeclaration')
}

/** The line break and indent before a property that starts its line, or else a space. */
function gapBefore(text: string, start: number): string {
  return /\r?\n[ \t]*$/.exec(text.slice(Math.max(0, start - 200), start))?.[0] ?? ' '
}
