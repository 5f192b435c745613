import type { Node } from '@babel/types'
import { spanOf } from '../js/parse'
import type { Span } from '../lists'
import type { OptionalReason } from './request'

// Finds the parts of a file in which a request need not resolve for the build to pass.

const KNOWN_AT_BUILD = /\b(process|import\.meta)\.env\b|^!*(true|false|\d)$/
const IN_DEVELOPMENT =
  /^(import\.meta\.env\.DEV|!import\.meta\.env\.PROD|process\.env\.NODE_ENV(===?.(development|test).|!==?.production.))$/
const IN_PRODUCTION =
  /^(import\.meta\.env\.PROD|!import\.meta\.env\.DEV|process\.env\.NODE_ENV(===?.production.|!==?.development.))$/
const LESS_MIXIN = /(?<![\w-])[.#][\w-]+\s*\([^{}]{0,500}\)[^{};]{0,200}\{/g

export interface OptionalPart extends Span {
  optionalBecause: OptionalReason
}

/** The optional parts of a script that this node creates. */
export function optionalPartsOf(node: Node, text: string): OptionalPart[] {
  const part = (of: Node | null | undefined, optionalBecause: OptionalReason): OptionalPart[] =>
    of ? [{ ...spanOf(of), optionalBecause }] : []
  // A bundler drops a branch that it knows to be dead.
  const ofBranches = (test: Node, ifTrue?: Node | null, ifFalse?: Node | null): OptionalPart[] => {
    const code = text.slice(spanOf(test).start, spanOf(test).end).replace(/\s/g, '')
    if (IN_DEVELOPMENT.test(code)) return part(ifTrue, 'mode')
    if (IN_PRODUCTION.test(code)) return part(ifFalse, 'mode')
    return KNOWN_AT_BUILD.test(code) ? part(node, 'other') : []
  }
  switch (node.type) {
    case 'TryStatement':
      return part(node.block, 'try')
    case 'IfStatement':
    case 'ConditionalExpression':
      return ofBranches(node.test, node.consequent, node.alternate)
    case 'LogicalExpression':
      return node.operator === '&&'
        ? ofBranches(node.left, node.right)
        : ofBranches(node.left, undefined, node.right)
    case 'FunctionExpression': {
      // A bundle that was copied into the project has its own `require`.
      const hasOwn = node.params.some(
        param => param.type === 'Identifier' && param.name === 'require',
      )
      return hasOwn ? part(node, 'other') : []
    }
    default:
      return []
  }
}

/** The bodies of Less mixins. Their requests are optional, since a mixin may never be called. */
export function findLessMixins(text: string): Span[] {
  return Array.from(text.matchAll(LESS_MIXIN), ({ 0: head, index: start }) => {
    let end = start + head.length
    for (let depth = 1; depth > 0 && end < text.length; end++) {
      if (text[end] === '{') depth++
      if (text[end] === '}') depth--
    }
    return { start, end }
  })
}
