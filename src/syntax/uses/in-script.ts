import type { Node } from '@babel/types'
import { lastOf } from '../../base/records'
import { namesBoundBy } from '../js/bound-names'
import { isKeyword } from '../js/keywords'
import { parseScript, spanOf, walk } from '../js/parse'
import { isReference } from '../js/references'
import { nameOfUse, useOfTag, type FreeUse } from './use'

export interface ScriptNames {
  /** The names and tags that the script uses but does not declare. */
  free: FreeUse[]
  /** The script's top-level declarations. */
  declared: Set<string>
}

interface Scope extends ScriptNames {
  end: number
}

/** A block counts as part of its function. Babel's own scopes would take several times as long. */
export function findScriptNames(text: string, language: string, offset = 0): ScriptNames {
  const top: Scope = { end: Infinity, declared: new Set(), free: [] }
  const functions: Scope[] = []
  const innermost = (): Scope => lastOf(functions) ?? top
  const leaveUpTo = (position: number): void => {
    while (innermost().end <= position) {
      const left = functions.pop() as Scope
      for (const use of freeIn(left)) innermost().free.push(use)
    }
  }

  walk(parseScript(text, language, false).program, (node, parent) => {
    const { start, end } = spanOf(node)
    leaveUpTo(start)
    const { declared, free } = innermost()
    for (const use of parent ? usesAt(node, parent) : [])
      free.push({ text: use, start: offset + start })
    if ('local' in node && node.type !== 'ExportSpecifier') declare(node.local, declared)
    else if (node.type === 'CatchClause') declare(node.param, declared)
    else if ('id' in node) declare(node.id, declared)
    if ('params' in node && 'body' in node) {
      functions.push({ end, declared: new Set(), free: [] })
      for (const parameter of node.params) declare(parameter, innermost().declared)
    }
  })
  leaveUpTo(text.length)
  return { free: freeIn(top), declared: top.declared }
}

function freeIn({ free, declared }: Scope): FreeUse[] {
  return free.filter(use => !declared.has(nameOfUse(use.text)))
}

function usesAt(node: Node, parent: Node): string[] {
  if (node.type === 'JSXIdentifier' && parent.type === 'JSXOpeningElement')
    return /^[A-Z]|-/.test(node.name) ? [useOfTag(node.name)] : []
  return node.type === 'Identifier' && isReference(node, parent) && !isKeyword(node.name)
    ? [node.name]
    : []
}

function declare(pattern: Node | null | undefined, names: Set<string>): void {
  for (const name of namesBoundBy(pattern)) names.add(name)
}
