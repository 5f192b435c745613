import type { Node } from '@babel/types'

/** Whether an identifier refers to a variable, rather than being a key, a member or a label. */
export function isReference(node: Node, parent: Node): boolean {
  const isKey = 'key' in parent && parent.key === node
  const isMember = 'property' in parent && parent.property === node
  if (isKey || isMember) return 'computed' in parent && Boolean(parent.computed)
  if (parent.type === 'ExportSpecifier') return parent.local === node
  return !/^(Import\w*Specifier|(Labeled|Break|Continue)Statement)$/.test(parent.type)
}
