import type { ParserPlugin } from '@babel/parser'
import type { File, Node } from '@babel/types'
import { messageOf, UnsafeEdit } from '../../base/errors'
import { once } from '../../base/memoize'
import type { Span } from '../lists'

const loadParser = once((): typeof import('@babel/parser') => require('@babel/parser'))

export class ParseError extends UnsafeEdit {
  constructor(
    readonly reason: string,
    readonly offset: number,
    where = '',
  ) {
    super(`it does not parse (${reason}${where})`)
  }
}

/**
 * `language` is a file extension without its dot, or the `lang` of a script block. It is quicker
 * when comments need not be attached to their nodes.
 */
export function parseScript(
  text: string,
  language: string,
  attachComment = true,
  tokens = false,
): File {
  const isTypeScript = /^[cm]?tsx?$/.test(language)
  const typeScript: ParserPlugin[] = language === 'tsx' ? ['typescript', 'jsx'] : ['typescript']
  const syntaxes: ParserPlugin[][] = isTypeScript ? [typeScript] : [['jsx'], ['jsx', 'flow']]
  // The two kinds of decorator cannot be on together, and only the newer may follow `export`.
  const dialects = (['decorators-legacy', 'decorators'] as const).flatMap(decorators =>
    syntaxes.map(syntax => [...syntax, decorators]),
  )
  let firstError: unknown
  for (const dialect of dialects) {
    try {
      return loadParser().parse(text, {
        sourceType: 'unambiguous',
        attachComment,
        tokens,
        // Errors that leave the tree intact, such as a name declared twice, are for the project's
        // compiler to judge.
        errorRecovery: true,
        allowReturnOutsideFunction: true,
        allowAwaitOutsideFunction: true,
        allowUndeclaredExports: true,
        createParenthesizedExpressions: true,
        plugins: [...dialect, 'decoratorAutoAccessors', 'exportDefaultFrom', 'functionBind'],
      })
    } catch (error) {
      firstError ??= error
    }
  }
  const { pos = 0, loc } = firstError as { pos?: number; loc?: { line: number; column: number } }
  throw new ParseError(
    messageOf(firstError).replace(/\.? \(\d+:\d+\)$/, ''),
    pos,
    loc && ` at line ${loc.line}, column ${loc.column + 1}`,
  )
}

export function spanOf(node: Node): Span {
  return { start: node.start ?? 0, end: node.end ?? 0 }
}

const NOT_CHILDREN = new Set([
  'loc',
  'extra',
  'comments',
  'errors',
  'leadingComments',
  'trailingComments',
  'innerComments',
])

/** Half of all nodes are leaves, and going through a node's keys is slow. */
function isLeaf(node: Node): boolean {
  if (node.type === 'Identifier') return !node.typeAnnotation && !node.decorators
  return node.type === 'StringLiteral' || node.type === 'ThisExpression'
}

/** Visits each node in source order. Returning `false` skips its children. */
export function walk(root: Node, visit: (node: Node, parent?: Node) => boolean | void): void {
  // A stack of our own: a long chain of `+` nests deeper than the call stack allows.
  const pending: Node[] = [root]
  const parents: (Node | undefined)[] = [undefined]
  const children: unknown[] = []
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node, parents.pop()) === false || isLeaf(node)) continue
    // `for in` takes twice as long, since Babel's nodes inherit a key.
    for (const key of Object.keys(node)) {
      const value = node[key as keyof Node] as unknown
      if (typeof value !== 'object' || value === null || NOT_CHILDREN.has(key)) continue
      if (Array.isArray(value)) for (const item of value) children.push(item)
      else children.push(value)
    }
    // Backwards, so that they come off the stack in source order.
    while (children.length > 0) {
      const child = children.pop() as Node | null
      if (typeof child?.type !== 'string') continue
      pending.push(child)
      parents.push(node)
    }
  }
}

/** The expression inside parentheses and type assertions. */
export function unwrap(node: Node): Node {
  switch (node.type) {
    case 'ParenthesizedExpression':
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSTypeAssertion':
    case 'TSNonNullExpression':
      return unwrap(node.expression)
    default:
      return node
  }
}

/** The value of a string, or of a template literal with no expressions. */
export function stringOf(node: Node | null | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value
  return node?.type === 'TemplateLiteral' && node.expressions.length === 0
    ? node.quasis[0]?.value.cooked
    : undefined
}

/** The name of a property, a method or a member access, unless it is computed. */
export function keyOf(node: Node): string | undefined {
  if (node.type === 'ObjectProperty' || node.type === 'ObjectMethod')
    return nameOf(node.key, node.computed)
  if (node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression')
    return nameOf(node.property, node.computed)
  return undefined
}

function nameOf(key: Node, isComputed: boolean | undefined): string | undefined {
  if (key.type === 'NumericLiteral') return String(key.value)
  return key.type === 'Identifier' && !isComputed ? key.name : stringOf(key)
}

/**
 * The source of a chain of plain names, such as `module.exports`. Undefined for any other
 * expression.
 */
export function dottedNameOf(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name
  if (node.type !== 'MemberExpression' && node.type !== 'OptionalMemberExpression') return undefined
  const owner = dottedNameOf(unwrap(node.object))
  const key = keyOf(node)
  return owner && key ? `${owner}.${key}` : undefined
}

/** Gives `join` for both `path.join` and `join`. */
export function calledNameOf(callee: Node): string {
  return keyOf(callee) ?? dottedNameOf(callee) ?? ''
}

/** Gives `x` for `require('x')`. */
export function requiredBy(node: Node): string | undefined {
  return node.type === 'CallExpression' && dottedNameOf(node.callee) === 'require'
    ? stringOf(node.arguments[0])
    : undefined
}
