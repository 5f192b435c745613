import type { Node } from '@babel/types'
import { spanOf } from '../js/parse'
import type { Span } from '../lists'

// The parts of a file in which a request need not resolve for the build to pass.

const KNOWN_AT_BUILD = /\bprocess\.env\b|^!*(true|false|\d)$/
const LESS_MIXIN = /(?<![\w-])[.#][\w-]+\s*\([^{}]{0,500}\)[^{};]{0,200}\{/g

/** Where such a part of a script ends, if this node starts one. Otherwise 0. */
export function endOfOptionalPart(node: Node, text: string): number {
  // webpack drops a branch that it knows to be dead.
  const mayBeDropped = (test: Node): boolean =>
    KNOWN_AT_BUILD.test(text.slice(spanOf(test).start, spanOf(test).end))
  switch (node.type) {
    case 'TryStatement':
      return spanOf(node.block).end
    case 'IfStatement':
    case 'ConditionalExpression':
      return mayBeDropped(node.test) ? spanOf(node).end : 0
    case 'LogicalExpression':
      return mayBeDropped(node.left) ? spanOf(node).end : 0
    case 'FunctionExpression': {
      // A bundle that was copied in brings its own `require`.
      const hasOwn = node.params.some(
        param => param.type === 'Identifier' && param.name === 'require',
      )
      return hasOwn ? spanOf(node).end : 0
    }
    default:
      return 0
  }
}

/** The bodies of Less's mixins, which nothing may call. */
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
