import type { Node } from '@babel/types'

/** The variables that a pattern, a declaration or an import specifier declares. */
export function namesBoundBy(node: Node | null | undefined): string[] {
  switch (node?.type) {
    case 'Identifier':
      return [node.name]
    case 'VariableDeclarator':
    case 'FunctionDeclaration':
      return namesBoundBy(node.id)
    case 'ImportSpecifier':
    case 'ImportDefaultSpecifier':
    case 'ImportNamespaceSpecifier':
      return [node.local.name]
    case 'ObjectPattern':
      return node.properties.flatMap(namesBoundBy)
    case 'ArrayPattern':
      return node.elements.flatMap(namesBoundBy)
    case 'ObjectProperty':
      return namesBoundBy(node.value)
    case 'AssignmentPattern':
      return namesBoundBy(node.left)
    case 'RestElement':
      return namesBoundBy(node.argument)
    case 'TSParameterProperty':
      return namesBoundBy(node.parameter)
    default:
      return []
  }
}
