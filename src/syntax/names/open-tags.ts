import type { Node, ObjectExpression } from '@babel/types'
import { propertyValue } from '../js/module'
import { calledNameOf, keyOf, parseScript, stringOf, SyntaxFault, unwrap } from '../js/parse'

// Where a component is asked for by a name that is only known as the app runs.

/** The start of any name. */
export const ANY_TAG = ''

const RENDERS = /^(h|\$?createElement|createVNode|resolve(Dynamic)?Component)$/

/** How the name may start, or the variable that holds it. Strings need neither: they are searched for. */
export type Opening = string | { variable: string }

export function openingsAt(node: Node): Opening[] {
  if (node.type === 'JSXOpeningElement')
    return node.name.type === 'JSXIdentifier' && /^([A-Z]|component$|tag$)/.test(node.name.name)
      ? [{ variable: node.name.name }]
      : []
  if (node.type === 'MemberExpression') {
    const isRegistry =
      keyOf(node) === 'components' && /options|context/i.test(calledNameOf(node.object))
    return isRegistry ? [ANY_TAG] : []
  }
  if (node.type === 'ObjectProperty' && keyOf(node) === 'template')
    return /<component\b|\sis=|:is=/i.test(stringOf(node.value) ?? '') ? [ANY_TAG] : []
  if (node.type !== 'CallExpression' || !node.arguments[0]) return []
  const name = calledNameOf(node.callee)
  const isLookup = name === 'component' && node.arguments.length === 1
  return isLookup || RENDERS.test(name) || name === 'compile' ? openingsOf(node.arguments[0]) : []
}

/** For the value of `:is`. */
export function openingsOfCode(code: string): Opening[] {
  try {
    const [statement] = parseScript(`(${code})`, 'ts', false).program.body
    return statement?.type === 'ExpressionStatement' ? openingsOf(statement.expression) : [ANY_TAG]
  } catch (error) {
    if (error instanceof SyntaxFault) return [ANY_TAG]
    throw error
  }
}

/** A template from elsewhere may hold any tag. An app with none takes that of its page, which a server may write. */
export function hasUnknownTemplate(root: Node, options: ObjectExpression, text: string): boolean {
  const template = propertyValue(options, 'template')
  if (template) return !stringOf(template)?.includes('<')
  const name = 'callee' in root ? calledNameOf(root.callee) : ''
  const isMounted = name === 'createApp' || (name === 'Vue' && /\bel\s*[:,]|\$mount/.test(text))
  return isMounted && !options.properties.some(property => keyOf(property) === 'render')
}

function openingsOf(expression: Node): Opening[] {
  const node = unwrap(expression)
  if (stringOf(node) !== undefined) return []
  switch (node.type) {
    case 'Identifier':
      return [{ variable: node.name }]
    case 'ConditionalExpression':
      return [node.consequent, node.alternate].flatMap(openingsOf)
    case 'TemplateLiteral':
      return [node.quasis[0]?.value.cooked ?? ANY_TAG]
    case 'BinaryExpression':
      return [stringOf(node.left) ?? ANY_TAG]
    default:
      return [ANY_TAG]
  }
}
