import type { Node } from '@babel/types'
import { dottedNameOf, stringOf, walk } from '../js/parse'
import type { FoundRequest } from './request'

const MACROS = new Set(['defineProps', 'defineEmits', 'defineModel'])

/** Follows the names of types within one file, to tell which imports Vue's compiler must read. */
export class TypeFlow {
  /** The names that each type of the file is made of. */
  private readonly parts = new Map<string, string[]>()
  private readonly inMacros: string[] = []
  private readonly exported: string[] = []

  note(node: Node, parent: Node | undefined): void {
    if (node.type === 'TSInterfaceDeclaration' || node.type === 'TSTypeAliasDeclaration') {
      const { name } = node.id
      this.parts.set(name, [...(this.parts.get(name) ?? []), ...namesIn(node)])
      if (parent?.type.startsWith('Export')) this.exported.push(name)
    } else if (node.type === 'ExportSpecifier') {
      this.exported.push(node.local.name)
    } else if (node.type === 'CallExpression' && node.typeParameters) {
      if (MACROS.has(dottedNameOf(node.callee) ?? ''))
        this.inMacros.push(...namesIn(node.typeParameters))
    }
  }

  /** Sets `feeds` on the requests that import those types. */
  mark(requests: FoundRequest[]): void {
    const [inMacros, exported] = [this.withParts(this.inMacros), this.withParts(this.exported)]
    for (const request of requests) {
      if (request.names?.some(name => inMacros.has(name))) request.feeds = 'macro'
      else if (request.names?.some(name => exported.has(name))) request.feeds = 'exports'
    }
  }

  private withParts(names: string[]): Set<string> {
    const all = new Set(names)
    for (const name of all) for (const part of this.parts.get(name) ?? []) all.add(part)
    return all
  }
}

/** The types that a type refers to. `import('./a').B` is named by its specifier. */
function namesIn(type: Node): string[] {
  const names: string[] = []
  walk(type, (node, parent) => {
    const isKey = parent !== undefined && 'key' in parent && parent.key === node
    if (node.type === 'Identifier' && !isKey) names.push(node.name)
    if (node.type === 'TSImportType') names.push(stringOf(node.argument) ?? '')
  })
  return names
}
