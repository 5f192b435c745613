import type { Node } from '@babel/types'
import type { SFCScriptBlock, SFCStyleBlock } from '@vue/compiler-sfc'
import { namesBoundBy } from '../js/bound-names'
import { dottedNameOf, parseScript, walk } from '../js/parse'
import { parseSfc } from '../sfc'

/** Calls that only create a value. Any other call may have side effects. */
const MAKES_A_VALUE = new RegExp(
  '^(define(Async)?Component|defineStore|Vue\\.extend|Component|Options|Prop|Watch|Emit|' +
    '(shallowR|r)(ef|eactive)|computed|markRaw|map(State|Getters|Actions|Mutations)|' +
    'Symbol|Object\\.(freeze|keys|values|entries)|(Weak)?(Map|Set)|RegExp|Date)$',
)

const REFERS_TO_GLOBALS = /^\/\/\/\s*<reference\b/m

/** Rules that affect the whole page, even from a scoped style. */
export const GLOBAL_STYLE_RULE =
  /:(:v-)?global|@(font-face|property|layer|at-root)|@import[^;\n]*(\.css|\/\/)/

/**
 * Whether loading a script or a component does more than declare things. Its named imports are not
 * followed.
 */
export function hasSideEffects(text: string, extension: string): boolean {
  if (extension !== 'vue') return scriptHasSideEffects(text, extension, true)
  const { script, scriptSetup, styles, customBlocks } = parseSfc(text)
  const isGlobal = ({ scoped, src, content }: SFCStyleBlock): boolean =>
    scoped ? GLOBAL_STYLE_RULE.test(content) : Boolean(src) || content.trim() !== ''
  // `<script setup>` runs for each instance, not on load.
  const acts = (block: SFCScriptBlock | null): boolean =>
    block !== null &&
    (block.src !== undefined ||
      !/^[jt]sx?$/.test(block.lang ?? 'js') ||
      scriptHasSideEffects(block.content, block.lang ?? 'js', block === script))
  return customBlocks.length > 0 || styles.some(isGlobal) || [script, scriptSetup].some(acts)
}

function scriptHasSideEffects(text: string, language: string, runsOnLoad: boolean): boolean {
  if (REFERS_TO_GLOBALS.test(text)) return true
  const { body } = parseScript(text, language, false).program
  const own = new Set(body.flatMap(ownNamesOf))
  return body.some(statement => {
    if (statement.type === 'ImportDeclaration') return statement.specifiers.length === 0
    return runsOnLoad && (!/Declaration$|^Empty/.test(statement.type) || hasEffect(statement, own))
  })
}

/**
 * The names that a statement declares, since the project's own `computed`, unlike Vue's, may do
 * anything.
 */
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
