import type { Node, ObjectExpression, SpreadElement } from '@babel/types'
import { UnsafeEdit } from '../../base/errors'
import { propertyValue, type JsModule } from './module'
import { dottedNameOf, keyOf, requiredBy, unwrap, walk } from './parse'

interface KeyLocation {
  /** The deepest object literal on the way to the last key. */
  object: ObjectExpression
  /** The keys that are left from there. */
  rest: string[]
  /** The index of the first remaining key among the object's properties, or -1. */
  index: number
  /** A spread that may supply that key, which a new property would override. */
  inheritsFrom?: Node
}

/**
 * Finds where a nested key of a config file is or would go. Throws unless an edit there certainly
 * takes effect.
 */
export function locateKey(module: JsModule, keys: string[]): KeyLocation {
  const exported = module.defaultExports()
  if (exported.length !== 1)
    throw new UnsafeEdit(
      exported.length === 0
        ? 'it has no module.exports or export default'
        : 'it exports in more than one place',
    )
  const names = ['module.exports']
  const object = objectOf(module, exported[0] as Node, names)
  if (!object) throw new UnsafeEdit('what it exports is computed')
  return descend(module, object, keys, names)
}

/** Looks through variables, `defineConfig(...)` and a function with one `return`. */
function objectOf(
  module: JsModule,
  expression: Node,
  names: string[],
): ObjectExpression | undefined {
  const node = module.valueOf(expression, names)
  if (node.type === 'ObjectExpression') return node
  if (
    node.type === 'CallExpression' &&
    node.arguments[0] &&
    /(^|\.)defineConfig$/.test(module.sourceOf(node.callee))
  ) {
    return objectOf(module, node.arguments[0], names)
  }
  if (
    node.type !== 'ArrowFunctionExpression' &&
    node.type !== 'FunctionExpression' &&
    node.type !== 'FunctionDeclaration'
  )
    return undefined
  const results = node.body.type === 'BlockStatement' ? returnedBy(node.body) : [node.body]
  return results.length === 1 && results[0] ? objectOf(module, results[0], names) : undefined
}

function returnedBy(body: Node): (Node | null | undefined)[] {
  const results: (Node | null | undefined)[] = []
  walk(body, node => {
    if (node.type === 'ReturnStatement') results.push(node.argument)
    return !('params' in node)
  })
  return results
}

/** `names` are the ways in which the code can refer to this object. */
function descend(
  module: JsModule,
  object: ObjectExpression,
  keys: string[],
  names: string[],
): KeyLocation {
  const [key = '', ...below] = keys
  assertNotChangedLater(module, names, key)
  const index = object.properties.map(keyOf).lastIndexOf(key)
  const rivals = object.properties.filter(
    (property, position) => position > index && mayGive(module, property, key),
  )
  const [rival] = rivals
  if (
    rival &&
    (index !== -1 || rivals.length > 1 || rival.type !== 'SpreadElement' || !isRepeatable(rival))
  ) {
    throw new UnsafeEdit(
      `${module.sourceOf(rival).replace(/\s+/g, ' ').slice(0, 60)} may set "${key}"`,
    )
  }
  if (index === -1 || below.length === 0)
    return {
      object,
      rest: keys,
      index,
      inheritsFrom: rival?.type === 'SpreadElement' ? rival.argument : undefined,
    }

  const value = propertyValue(object, key)
  const variables: string[] = []
  const inner = value && module.valueOf(value, variables)
  const element = inner?.type === 'ArrayExpression' ? inner.elements[Number(below[0])] : undefined
  if (element?.type === 'ObjectExpression') return descend(module, element, below.slice(1), [])
  if (inner?.type !== 'ObjectExpression') throw new UnsafeEdit(`its "${key}" is computed`)
  return descend(module, inner, below, [...variables, ...names.map(name => `${name}.${key}`)])
}

function assertNotChangedLater(module: JsModule, names: string[], key: string): void {
  const assigned = module
    .assignments()
    .find(({ name }) => names.some(owner => name === `${owner}.${key}`))
  if (assigned) throw new UnsafeEdit(`it assigns to ${assigned.name}`)
  for (const node of module.nodes) {
    if (node.type !== 'CallExpression' || dottedNameOf(node.callee) !== 'Object.assign') continue
    const [target, ...sources] = node.arguments
    const name = target && dottedNameOf(target)
    if (name && names.includes(name) && sources.some(source => mayHold(module, source, key)))
      throw new UnsafeEdit(`it changes ${name} with Object.assign`)
  }
}

function mayGive(
  module: JsModule,
  property: ObjectExpression['properties'][number],
  key: string,
): boolean {
  if (property.type === 'SpreadElement') return mayHold(module, property.argument, key)
  return (keyOf(property) ?? key) === key
}

function mayHold(module: JsModule, expression: Node, key: string): boolean {
  const variables: string[] = []
  const node = module.valueOf(expression, variables)
  if (
    module
      .assignments()
      .some(
        ({ name }) => variables.includes(name.split('.')[0] as string) && name.endsWith(`.${key}`),
      )
  )
    return true
  switch (node.type) {
    case 'ObjectExpression':
      return node.properties.some(property => mayGive(module, property, key))
    case 'ConditionalExpression':
      return mayHold(module, node.consequent, key) || mayHold(module, node.alternate, key)
    case 'LogicalExpression':
      return (
        mayHold(module, node.right, key) ||
        (node.operator !== '&&' && mayHold(module, node.left, key))
      )
    case 'Identifier':
      return node.name !== 'undefined'
    default:
      return !node.type.endsWith('Literal')
  }
}

/** Whether the spread's expression can be written a second time without running anything twice. */
function isRepeatable({ argument }: SpreadElement): boolean {
  const isReference = (expression: Node): boolean => {
    const node = unwrap(expression)
    if (node.type === 'LogicalExpression') return isReference(node.left) && isReference(node.right)
    if (node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression')
      return keyOf(node) !== undefined && isReference(node.object)
    return (
      node.type === 'Identifier' ||
      requiredBy(node) !== undefined ||
      (node.type === 'ObjectExpression' && node.properties.length === 0)
    )
  }
  return isReference(argument)
}
