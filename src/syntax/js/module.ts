import type { File, Node, ObjectExpression } from '@babel/types'
import { lastOf } from '../../base/records'
import { positionOf } from '../layout'
import type { ListSpan } from '../lists'
import { namesBoundBy } from './bound-names'
import { dottedNameOf, keyOf, ParseError, parseScript, spanOf, unwrap, walk } from './parse'

/** One parsed script, and what can be known of its values without running it. */
export class JsModule {
  readonly ast: File
  readonly nodes: Node[] = []
  private readonly parents = new Map<Node, Node | undefined>()

  constructor(
    readonly text: string,
    language: string,
  ) {
    this.ast = parseScript(text, language)
    // A file that we restructure must parse with no error at all.
    const [error] = (this.ast as File & { errors?: (Error & { pos: number })[] }).errors ?? []
    if (error)
      throw new ParseError(
        error.message.replace(/\.? \(\d+:\d+\)$/, ''),
        error.pos,
        ` at line ${positionOf(text, error.pos).line}`,
      )
    walk(this.ast, (node, parent) => {
      this.nodes.push(node)
      this.parents.set(node, parent)
    })
  }

  parentOf(node: Node): Node | undefined {
    return this.parents.get(node)
  }

  sourceOf(node: Node): string {
    const { start, end } = spanOf(node)
    return this.text.slice(start, end)
  }

  /**
   * What declares the name as seen from `from`: a declarator, a function, an import specifier or a
   * parameter.
   */
  bindingOf(name: string, from: Node): Node | undefined {
    for (let scope = this.parentOf(from); scope; scope = this.parentOf(scope)) {
      const parameter =
        'params' in scope
          ? (scope.params as Node[]).find(pattern => namesBoundBy(pattern).includes(name))
          : undefined
      const statements =
        scope.type === 'Program' || scope.type === 'BlockStatement' ? scope.body : []
      const binding =
        parameter ??
        statements
          .flatMap(declarationsOf)
          .find(declaration => namesBoundBy(declaration).includes(name))
      if (binding) return binding
    }
    return undefined
  }

  /** The dotted names that are assigned to, such as `config.pluginOptions.x`, with their values. */
  assignments(): { name: string; value: Node }[] {
    return this.nodes.flatMap(node => {
      if (node.type !== 'AssignmentExpression') return []
      const name = dottedNameOf(unwrap(node.left))
      return name ? [{ name, value: node.right }] : []
    })
  }

  /**
   * Follows variables that are assigned once, and members of object literals. `names` collects the
   * variables.
   */
  valueOf(expression: Node, names: string[] = []): Node {
    const node = unwrap(expression)
    if (node.type === 'Identifier' && !names.includes(node.name)) {
      const binding = this.bindingOf(node.name, node)
      if (binding?.type === 'FunctionDeclaration') return binding
      if (
        binding?.type !== 'VariableDeclarator' ||
        binding.id.type !== 'Identifier' ||
        !binding.init
      )
        return node
      if (this.valuesAssignedTo(node.name).length > 0) return node
      names.push(node.name)
      return this.valueOf(binding.init, names)
    }
    if (node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression') {
      const owner = this.valueOf(node.object, names)
      const key = keyOf(node)
      const isPlain =
        owner.type === 'ObjectExpression' &&
        owner.properties.every(property => keyOf(property) !== undefined)
      const value = isPlain && key ? propertyValue(owner, key) : undefined
      if (value) return this.valueOf(value, names)
    }
    return node
  }

  valuesAssignedTo(...names: string[]): Node[] {
    const found = this.assignments().filter(({ name }) => names.includes(name))
    return found.map(({ value }) => value)
  }

  /** The values given to `export default` or `module.exports`. */
  defaultExports(): Node[] {
    return [
      ...this.ast.program.body.flatMap(statement =>
        statement.type === 'ExportDefaultDeclaration' ? [statement.declaration] : [],
      ),
      ...this.valuesAssignedTo('module.exports'),
    ]
  }
}

/** The value of the last property with this key, unless that is a method. */
export function propertyValue(object: ObjectExpression, key: string): Node | undefined {
  const property = lastOf(object.properties.filter(candidate => keyOf(candidate) === key))
  return property?.type === 'ObjectProperty' ? property.value : undefined
}

export function listOf(node: Node, items: Node[]): ListSpan {
  return { ...spanOf(node), items: items.map(spanOf) }
}

function declarationsOf(statement: Node): Node[] {
  if (statement.type === 'ExportNamedDeclaration')
    return statement.declaration ? declarationsOf(statement.declaration) : []
  if (statement.type === 'VariableDeclaration') return statement.declarations
  if (statement.type === 'ImportDeclaration') return statement.specifiers
  return statement.type === 'FunctionDeclaration' ? [statement] : []
}
