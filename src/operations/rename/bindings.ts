import type { Binding, NodePath } from '@babel/traverse'
import type { ObjectProperty } from '@babel/types'
import { dottedNameOf, keyOf, spanOf } from '../../syntax/js/parse'
import { isOldName, NameKept, type Rename } from './names'
import type { Scopes } from './scopes'

/** The variables and properties that hold a component under its old name. */
export interface ComponentHolders {
  bindings: Binding[]
  /** Properties such as `components: { Ring: () => import('./Ring') }`, which have no variable. */
  properties: NodePath<ObjectProperty>[]
}

/** `starts` are the offsets of the requests that resolve to the component. */
export function findHolders(scopes: Scopes, starts: number[], rename: Rename): ComponentHolders {
  const holders: ComponentHolders = { bindings: [], properties: [] }
  for (const request of scopes.strings.filter(({ node }) =>
    starts.includes(spanOf(node).start + 1),
  )) {
    const holder = request.findParent(
      path => path.isImportDeclaration() || path.isVariableDeclarator() || isRegistration(path),
    )
    if (!holder) continue
    if (isRegistration(holder)) {
      holders.properties.push(holder)
      continue
    }
    const names = namesDeclaredBy(holder).filter(name => isOldName(rename, name))
    holders.bindings.push(...names.flatMap(name => holder.scope.getBinding(name) ?? []))
  }
  if (holders.bindings.some(({ path }) => path.parentPath?.parentPath?.isExportNamedDeclaration()))
    throw new NameKept('it is exported under that name')
  return { ...holders, bindings: [...new Set(holders.bindings)] }
}

/** Whether the path is a property of an object under the key `components`. */
export function isRegistration(path: NodePath): path is NodePath<ObjectProperty> {
  const owner = path.parentPath?.parent
  return (
    path.isObjectProperty() && owner?.type === 'ObjectProperty' && keyOf(owner) === 'components'
  )
}

/** A named import keeps the name that its module exports, which no move changes. */
function namesDeclaredBy({ node }: NodePath): string[] {
  if (node.type === 'VariableDeclarator') return node.id.type === 'Identifier' ? [node.id.name] : []
  if (node.type !== 'ImportDeclaration') return []
  return node.specifiers
    .filter(
      specifier =>
        specifier.type !== 'ImportSpecifier' || dottedNameOf(specifier.imported) === 'default',
    )
    .map(({ local }) => local.name)
}
