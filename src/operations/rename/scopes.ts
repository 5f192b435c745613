import type { Binding, NodePath } from '@babel/traverse'
import type { Identifier, JSXIdentifier } from '@babel/types'
import { messageOf } from '../../base/errors'
import type { Edit } from '../../project/revision'
import { dottedNameOf, keyOf, parseScript, spanOf } from '../../syntax/js/parse'
import { isNative, NameKept } from './names'

export type NamePath = NodePath<Identifier | JSXIdentifier>

/** The names and the strings of a script, each with its scope. */
export class Scopes {
  readonly names: NamePath[] = []
  readonly strings: NodePath[] = []

  constructor(code: string, language: string) {
    // Loaded on first use: it is large, and only a rename needs it.
    const { default: traverse } = require('@babel/traverse') as typeof import('@babel/traverse')
    try {
      traverse(parseScript(code, language), {
        enter: path => {
          if (path.isIdentifier() || path.isJSXIdentifier()) this.names.push(path)
          else if (path.isStringLiteral() || path.isTemplateLiteral()) this.strings.push(path)
        },
      })
    } catch (error) {
      throw new NameKept(`its code cannot be followed (${messageOf(error).split('\n')[0]})`)
    }
  }

  /**
   * The uses of a name that refer to this binding, including its declaration. With no binding, its
   * free uses.
   */
  usesOf(name: string, binding?: Binding): NamePath[] {
    return this.names.filter(
      path =>
        path.node.name === name && isVariable(path) && path.scope.getBinding(name) === binding,
    )
  }

  /** Whether any variable or type has the name, in any scope. */
  has(name: string): boolean {
    return this.names.some(
      path => path.node.name === name && (isVariable(path) || path.key === 'id'),
    )
  }
}

/**
 * Whether the name is a variable, rather than a property, a label, an attribute or a part of a
 * type.
 */
function isVariable(path: NamePath): boolean {
  const { parent, key, listKey, node } = path
  if (node.type === 'JSXIdentifier') {
    const isTag = parent.type === 'JSXOpeningElement' || parent.type === 'JSXClosingElement'
    return key === 'object' || (isTag && !isNative(node.name))
  }
  if (key === 'key' || key === 'property') return 'computed' in parent && Boolean(parent.computed)
  if (parent.type === 'ExportSpecifier') return key === 'local' && !isReExport(path)
  if (parent.type === 'TSQualifiedName') return key === 'left'
  const namesPartOfType =
    listKey === 'parameters' || (key === 'id' && /^(TS|Private)/.test(parent.type))
  return (
    !namesPartOfType &&
    !['imported', 'exported', 'label', 'qualifier', 'meta'].includes(String(key))
  )
}

function isReExport({ parentPath }: NamePath): boolean {
  return parentPath.parent.type === 'ExportNamedDeclaration' && Boolean(parentPath.parent.source)
}

/** Renames one use. If the name also serves as a key or an export, that keeps its old name. */
export function renameUse({ node, parent }: NamePath, name: string): Edit {
  const { start } = spanOf(node)
  // The span of a declared name includes its type annotation.
  const span = { start, end: start + node.name.length }
  if (parent.type === 'ObjectProperty' && parent.value === node) {
    if (parent.shorthand) return { ...span, text: `${node.name}: ${name}` }
    if (keyOf(parent) === name) return { ...spanOf(parent), text: name }
  }
  if (parent.type === 'ExportSpecifier') {
    const exported = dottedNameOf(parent.exported)
    if (exported === name) return { ...spanOf(parent), text: name }
    if (spanOf(parent.exported).start === start) return { ...span, text: `${name} as ${exported}` }
  }
  return { ...span, text: name }
}
