import type { Node } from '@babel/types'
import { keyOf, parseScript, stringOf, walk } from '../../../../syntax/js/parse'

/** The contents of a module after the plugins have transformed it. */
export interface Compiled {
  requests: string[]
  /** The module's other strings, its keys and the names that it exports. */
  words: string[]
}

export function readCompiled(code: string): Compiled {
  const compiled: Compiled = { requests: [], words: [] }
  walk(parseScript(code, 'js', false).program, (node, parent) => {
    const word = wordOf(node)
    if (word === undefined) return
    const isRequest =
      (parent && 'source' in parent && parent.source === node) ||
      (parent?.type === 'CallExpression' && parent.callee.type === 'Import')
    compiled[isRequest ? 'requests' : 'words'].push(word)
    // Skips a template literal's parts, which would count it a second time.
    return node.type !== 'TemplateLiteral'
  })
  return compiled
}

function wordOf(node: Node): string | undefined {
  if (node.type === 'TemplateElement') return node.value.raw
  if (node.type === 'ExportSpecifier' && node.exported.type === 'Identifier')
    return node.exported.name
  if (node.type === 'ObjectProperty' && node.key.type === 'Identifier') return keyOf(node)
  return stringOf(node)
}
