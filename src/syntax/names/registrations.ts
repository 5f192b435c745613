import type { CallExpression, Identifier, Node, ObjectExpression } from '@babel/types'
import { propertyValue } from '../js/module'
import { calledNameOf, dottedNameOf, keyOf, stringOf, unwrap } from '../js/parse'
import type { Registered } from './import-binding'

/**
 * The calls that take component options. Elsewhere `components` may be anything, such as the named
 * views of a route.
 */
const TAKES_OPTIONS = /^(defineComponent|defineOptions|extend|Component|Options|Vue|createApp)$/

/** Code that registers a component under a tag, and can be removed by itself. */
export interface Registration extends Registered {
  /** The property of `components`, or the call of `component`. */
  node: Node
  /** The node that gives the tag. */
  name: Node
  /** A variable, or the string of a lazy `import()`. */
  component: Node
}

/** A constant that holds a lazily imported component. */
interface LazyImport {
  /** The constant's declarator. */
  node: Node
  local: Identifier
  /** The string of the `import()`. */
  source: Node
}

/** The component options that a node passes, if any. */
export function optionsAt(node: Node, isSfc: boolean): ObjectExpression | undefined {
  let given: Node | undefined
  if (node.type === 'ExportDefaultDeclaration' && isSfc) given = node.declaration
  else if (node.type === 'CallExpression' || node.type === 'NewExpression')
    given = TAKES_OPTIONS.test(calledNameOf(node.callee)) ? node.arguments[0] : undefined
  const options = given && unwrap(given)
  return options?.type === 'ObjectExpression' ? options : undefined
}

export function localRegistrationsIn(options: ObjectExpression): Registration[] {
  const components = propertyValue(options, 'components')
  if (components?.type !== 'ObjectExpression') return []
  return components.properties.flatMap(node => {
    const component = node.type === 'ObjectProperty' && componentIn(node.value)
    if (!component) return []
    const tag = keyOf(node)
    if (!tag && !isOwnName(node.key, component)) return []
    return { node, name: unwrap(node.key), component, tag, isGlobal: false }
  })
}

/** Finds `Vue.component('a', A)` as a statement of a block, or as one call of a chain. */
export function globalRegistrationsAt(node: Node, parent: Node | undefined): Registration[] {
  const isInBlock = parent?.type === 'Program' || parent?.type === 'BlockStatement'
  if (node.type !== 'ExpressionStatement' || !isInBlock) return []
  return chainOf(node.expression).flatMap(call => {
    const [name, value] = call.arguments
    const component = keyOf(call.callee) === 'component' && value && componentIn(value)
    if (!name || !component) return []
    const tag = stringOf(name)
    if (!tag && !isOwnName(name, component)) return []
    return { node: call, name: unwrap(name), component, tag, isGlobal: true }
  })
}

/** The calls of `a.b().c()`, the last one first. */
export function chainOf(expression: Node): CallExpression[] {
  const calls: CallExpression[] = []
  let node = expression
  while (node.type === 'CallExpression' && node.callee.type === 'MemberExpression') {
    calls.push(node)
    node = node.callee.object
  }
  return calls
}

/** Each `const A = () => import('./A.vue')` of a statement. */
export function lazyImportsIn(statement: Node): LazyImport[] {
  if (statement.type !== 'VariableDeclaration' || statement.kind !== 'const') return []
  return statement.declarations.flatMap(node => {
    const source = node.init && lazySourceIn(node.init)
    return source && node.id.type === 'Identifier' ? { node, local: node.id, source } : []
  })
}

function componentIn(value: Node): Node | undefined {
  return value.type === 'Identifier' ? value : lazySourceIn(value)
}

function lazySourceIn(value: Node): Node | undefined {
  const isWrapped =
    value.type === 'CallExpression' && dottedNameOf(value.callee) === 'defineAsyncComponent'
  const loader = isWrapped ? value.arguments[0] : value
  const call = loader?.type === 'ArrowFunctionExpression' ? loader.body : undefined
  const isImport = call?.type === 'CallExpression' && call.callee.type === 'Import'
  return isImport && stringOf(call.arguments[0]) ? call.arguments[0] : undefined
}

function isOwnName(name: Node, component: Node): boolean {
  return component.type === 'Identifier' && dottedNameOf(unwrap(name)) === `${component.name}.name`
}
