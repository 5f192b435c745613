import type { Node } from '@babel/types'
import { hasTrailingComma, startsLine } from '../lists'
import { listOf } from './module'
import { spanOf, walk } from './parse'
import type { Quote } from './print'

/** A script's code style. Each field is missing if the code has no example of it. */
export interface JsStyle {
  quote?: Quote
  semicolons?: boolean
  trailingCommas?: boolean
  spaceBeforeParameters?: boolean
}

/** The most frequent value; the earliest of those that tie. */
export function majorityOf<T>(votes: (T | undefined)[]): T | undefined {
  const counts = new Map<T, number>()
  for (const vote of votes) if (vote !== undefined) counts.set(vote, (counts.get(vote) ?? 0) + 1)
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0]
}

const ENDS_IN_SEMICOLON = new Set(['ImportDeclaration', 'ExpressionStatement', 'ReturnStatement'])

export function styleOf(text: string, ast: Node): JsStyle {
  const quotes: Quote[] = []
  const semicolons: boolean[] = []
  const commas: boolean[] = []
  const spaces: boolean[] = []
  walk(ast, (node, parent) => {
    const { start, end } = spanOf(node)
    if (node.type === 'StringLiteral' && parent?.type !== 'JSXAttribute')
      quotes.push(text[start] as Quote)
    if (
      ENDS_IN_SEMICOLON.has(node.type) ||
      (node.type === 'ExportDefaultDeclaration' && node.declaration.type.endsWith('Expression'))
    ) {
      semicolons.push(text[end - 1] === ';')
    }
    if (
      node.type === 'ObjectExpression' &&
      node.properties.length > 0 &&
      startsLine(text, end - 1)
    ) {
      commas.push(hasTrailingComma(text, listOf(node, node.properties)))
    }
    if (node.type === 'ObjectMethod' && !node.computed)
      spaces.push(text[spanOf(node.key).end] === ' ')
  })
  return {
    quote: majorityOf(quotes),
    semicolons: majorityOf(semicolons),
    trailingCommas: majorityOf(commas),
    spaceBeforeParameters: majorityOf(spaces),
  }
}
