import type { Node, Program } from '@babel/types'
import type { SFCDescriptor } from '@vue/compiler-sfc'
import { namesBoundBy } from '../js/bound-names'
import { dottedNameOf, walk } from '../js/parse'

/** These only make a value. Any other call may do anything. */
const MAKES_A_VALUE = new RegExp(
  '^(define(Async)?Component|defineStore|Vue\\.extend|Component|Options|Prop|Watch|Emit|' +
    '(shallowR|r)(ef|eactive)|computed|markRaw|map(State|Getters|Actions|Mutations)|' +
    'Symbol|Object\\.(freeze|keys|values|entries)|(Weak)?(Map|Set)|RegExp|Date)$',
)

/** What holds for the whole page, even from a scoped style. */
export const REACHES_THE_PAGE =
  /:(:v-)?global|@(font-face|property|layer|at-root)|@import[^;\n]*(\.css|\/\/)/

/** Whether loading it does more than to declare things. What it imports by name is not looked at. */
export function scriptActs({ body }: Program, runsOnLoad: boolean): boolean {
  const own = new Set(body.flatMap(ownNamesOf))
  return body.some(statement => {
    if (statement.type === 'ImportDeclaration') return statement.specifiers.length === 0
    return runsOnLoad && (!/Declaration$|^Empty/.test(statement.type) || hasEffect(statement, own))
  })
}

export function blocksAct({ styles, customBlocks }: SFCDescriptor): boolean {
  const isGlobal = ({ scoped, src, content }: SFCDescriptor['styles'][number]): boolean =>
    scoped ? REACHES_THE_PAGE.test(content) : Boolean(src) || content.trim() !== ''
  return customBlocks.length > 0 || styles.some(isGlobal)
}

/** The project's own `computed` may do anything. */
function ownNamesOf(statement: Node): string[] {
  if (statement.type === 'ImportDeclaration')
    return /^(@?vue|pinia)/.test(statement.source.value)
      ? []
      : statement.specifiers.flatMap(namesBoundBy)
  return statement.type === 'VariableDeclaration'
    ? statement.declarations.flatMap(namesBoundBy)
    : namesBoundBy(statement)
}

function hasEffect(statement: Node, own: Set<string>): boolean {
  let isFound = false
  walk(statement, node => {
    isFound ||= isEffect(node, own)
    return !isFound && !('params' in node)
  })
  return isFound
}

function isEffect(node: Node, own: Set<string>): boolean {
  const onlyMakes = (callee: Node): boolean => {
    const name = dottedNameOf(callee) ?? ''
    return MAKES_A_VALUE.test(name) && !own.has(name)
  }
  switch (node.type) {
    case 'CallExpression':
    case 'OptionalCallExpression':
    case 'NewExpression':
      return !onlyMakes(node.callee)
    case 'Decorator':
      return node.expression.type !== 'CallExpression' && !onlyMakes(node.expression)
    case 'UnaryExpression':
      return node.operator === 'delete'
    default:
      return /^(Assignment|Update|Await|TaggedTemplate)Expression$|^TSExternalModule/.test(
        node.type,
      )
  }
}
