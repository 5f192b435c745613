import type { Node, ObjectExpression } from '@babel/types'
import { propertyValue } from '../js/module'
import { calledNameOf, keyOf, ParseError, parseScript, stringOf, unwrap } from '../js/parse'

// Finds the code that renders a component by a name known only at run time.

/** The empty prefix, which any name may have. */
export const ANY_TAG = ''

const RENDERS = /^(h|\$?createElement|createVNode|resolve(Dynamic)?Component)$/

/**
 * A computed tag: the prefix of its name, or the variable that holds it. A literal name is found by
 * a text search instead.
 */
export type ComputedTag = string | { variable: string }

export function computedTagsAt(node: Node, parent: Node | undefined): ComputedTag[] {
  switch (node.type) {
    case 'JSXOpeningElement': {
      const name = node.name.type === 'JSXIdentifier' ? node.name.name : ''
      return /^([A-Z]|component$|tag$)/.test(name) ? [{ variable: name }] : []
    }
    case 'CallExpression': {
      const [name, [first, second]] = [calledNameOf(node.callee), node.arguments]
      const takesAName =
        RENDERS.test(name) || name === 'compile' || (name === 'component' && !second)
      return first && takesAName ? computedTagsOf(first) : []
    }
    default:
      return mayRenderAnything(node, parent) ? [ANY_TAG] : []
  }
}

/**
 * Whether the node reads a component registry, builds a template at run time, or gives `h` another
 * name.
 */
function mayRenderAnything(node: Node, parent: Node | undefined): boolean {
  switch (node.type) {
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return keyOf(node) === 'components'
    case 'ObjectProperty':
      if (parent?.type === 'ObjectPattern')
        return keyOf(node) === 'components' || renames(node.key, node.value)
      if (keyOf(node) === 'render') return renamesH(node.value)
      return keyOf(node) === 'template' && isDynamicTemplate(node.value)
    case 'ObjectMethod':
      return keyOf(node) === 'render' && renamesH(node)
    case 'AssignmentExpression':
      return keyOf(node.left) === 'template' && isDynamicTemplate(node.right)
    case 'VariableDeclarator':
      return Boolean(node.init && renames(node.init, node.id))
    case 'ImportSpecifier':
      return renames(node.imported, node.local)
    default:
      return false
  }
}

function renames(from: Node, to: Node): boolean {
  return RENDERS.test(calledNameOf(from)) && !RENDERS.test(calledNameOf(to))
}

/** Vue 2 passes `h` to a render function, which may give it any name. */
function renamesH(render: Node): boolean {
  const [first] = 'params' in render ? render.params : []
  return first?.type === 'Identifier' && !RENDERS.test(first.name)
}

function isDynamicTemplate(value: Node): boolean {
  const text = stringOf(value)
  if (text !== undefined) return /<component\b|[\s:]is=/i.test(text)
  return !/^(Null|Boolean|Numeric)Literal$|^(Object|Array)Expression$/.test(value.type)
}

/** The computed tags in the value of `:is`. */
export function computedTagsOfCode(code: string): ComputedTag[] {
  try {
    const [statement] = parseScript(`(${code})`, 'ts', false).program.body
    return statement?.type === 'ExpressionStatement'
      ? computedTagsOf(statement.expression)
      : [ANY_TAG]
  } catch (error) {
    if (error instanceof ParseError) return [ANY_TAG]
    throw error
  }
}

/**
 * A template from elsewhere may contain any tag. An app with no template uses its page, which a
 * server may write.
 */
export function hasUnknownTemplate(root: Node, options: ObjectExpression, text: string): boolean {
  const template = propertyValue(options, 'template')
  if (template) return !stringOf(template)?.includes('<')
  const name = 'callee' in root ? calledNameOf(root.callee) : ''
  const isMounted = name === 'createApp' || (name === 'Vue' && /\bel\s*[:,]|\$mount/.test(text))
  return isMounted && !options.properties.some(property => keyOf(property) === 'render')
}

function computedTagsOf(expression: Node): ComputedTag[] {
  const node = unwrap(expression)
  if (stringOf(node) !== undefined) return []
  switch (node.type) {
    case 'Identifier':
      return [{ variable: node.name }]
    case 'ConditionalExpression':
      return [node.consequent, node.alternate].flatMap(computedTagsOf)
    case 'TemplateLiteral':
      return [node.quasis[0]?.value.cooked ?? ANY_TAG]
    case 'BinaryExpression':
      return [stringOf(node.left) ?? ANY_TAG]
    default:
      return [ANY_TAG]
  }
}
