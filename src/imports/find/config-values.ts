import path from 'node:path'
import type { Node } from '@babel/types'
import { lastOf } from '../../base/records'
import { dottedNameOf, keyOf, spanOf, stringOf } from '../../edit/js-parse'
import type { Findings } from './types'

/**
 * Keys of webpack, Jest, Tailwind and others whose paths select among files that are used anyway.
 */
const FILTER_KEY =
  /^(test|testMatch|include|exclude|alias|issuer|content|purge|collectCoverageFrom|coverage)$|ignore/i
const FILTER_CALL = /\b(include|exclude|alias)\b/

/** Notes what helps to read the paths that a config names. */
export function noteConfigValue(node: Node, text: string, findings: Findings): void {
  if (node.type === 'ObjectProperty') {
    // Vitest's whole config is under `test`.
    const isSection = keyOf(node) === 'test' && node.value.type === 'ObjectExpression'
    if (FILTER_KEY.test(keyOf(node) ?? '') && !isSection) findings.filters.push(spanOf(node.value))
  }
  if (node.type !== 'CallExpression' || node.arguments.length === 0) return
  const method = keyOf(node.callee) ?? dottedNameOf(node.callee)
  const values = { start: spanOf(node.callee).end, end: spanOf(node).end }
  if (method === 'add' || method === 'set') {
    // In a chain, what the call applies to is named since the last `end()`.
    const chain = lastOf(text.slice(spanOf(node).start, values.start).split('.end()'))
    if (FILTER_CALL.test(chain ?? '')) findings.filters.push(values)
  } else if (method === 'join' || method === 'resolve') {
    const segments = node.arguments.flatMap(argument => stringOf(argument) ?? [])
    if (segments.length > 1)
      findings.joinedPaths.push({ ...values, text: path.posix.join(...segments) })
  }
}
