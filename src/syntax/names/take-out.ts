import type { CallExpression, ImportDeclaration, Node, ObjectExpression } from '@babel/types'
import { addTo, lastOf } from '../../base/records'
import { findRequests, isScript } from '../find/in-file'
import { listOf, propertyValue } from '../js/module'
import { dottedNameOf, keyOf, parseScript, spanOf, walk } from '../js/parse'
import { eolOf, lineStartOf, splice } from '../layout'
import { afterTrivia, removeItem, startsLine } from '../lists'
import { parseSfc } from '../sfc'
import { nameOf } from './flow'
import { chainOf, globalRegistrationsAt, localRegistrationsIn, optionsAt } from './registrations'
import type { Registration } from './registrations'
import type { Taken } from './taken'

/** A name to take out of the request that starts there. With none, the whole import goes. */
export interface Cut {
  start: number
  taken?: Taken
}

/** It changes nothing ahead of the item or the line that holds `start`. */
interface Removal {
  start: number
  from(text: string): string
}

/** A comment that speaks of the next line alone, and would pass to another. */
const DIRECTIVE = /^\/[/*]\s*(\w+-disable-next-line|@ts-(ignore|expect-error))/

/** The text without those imports, and without the exports and registrations of their names. */
export function withoutNames(text: string, extension: string, cuts: Cut[]): string {
  const after = cutNames(text, extension, cuts)
  if (!cuts.some(({ taken }) => taken?.registrations)) return after
  // As `Vue`, once its last `Vue.component` is gone.
  const wereUsed = new Set(
    importsIn(text, extension).flatMap(({ taken }) => (taken.isUsed ? [taken.local] : [])),
  )
  const orphans = importsIn(after, extension).filter(
    ({ taken, request }) =>
      request === 'vue' && wereUsed.has(taken.local) && !taken.isUsed && !taken.exportedAs,
  )
  return orphans.length > 0 ? cutNames(after, extension, orphans) : after
}

/** Whether a script holds no more than comments. */
export function isEmptyScript(text: string, extension: string): boolean {
  return isScript(`a.${extension}`) && parseScript(text, extension, false).program.body.length === 0
}

function importsIn(text: string, extension: string): (Required<Cut> & { request: string })[] {
  return findRequests(text, extension).requests.flatMap(({ start, takes = [], text: request }) =>
    takes.map(taken => ({ start, taken, request })),
  )
}

function cutNames(text: string, extension: string, cuts: Cut[]): string {
  if (extension !== 'vue') return keptAModule(cutInScript(text, extension, cuts, 0), extension)
  const { script, scriptSetup } = parseSfc(text)
  return [script, scriptSetup]
    .flatMap(block => block ?? [])
    .sort((a, b) => b.loc.start.offset - a.loc.start.offset)
    .reduce(
      (whole, { content, lang = 'js', loc: { start, end } }) =>
        splice(whole, start.offset, end.offset, cutInScript(content, lang, cuts, start.offset)),
      text,
    )
}

/** With no import and no export, TypeScript would take all that it declares for global. */
function keptAModule(text: string, extension: string): string {
  if (!extension.includes('ts')) return text
  const { body } = parseScript(text, extension, false).program
  if (body.length === 0 || body.some(({ type }) => /^(TS)?(Import|Export)/.test(type))) return text
  const eol = eolOf(text)
  return `${text}${/\n$/.test(text) ? '' : eol}export {}${/;\s*$/m.test(text) ? ';' : ''}${eol}`
}

/** `offset` is that of a component's block. */
function cutInScript(text: string, language: string, cuts: Cut[], offset: number): string {
  const { program } = parseScript(text, language, false)
  const locals = new Set(cuts.flatMap(({ taken }) => taken?.local ?? []))
  const bySource = new Map<number, Cut[]>()
  for (const cut of cuts) addTo(bySource, cut.start - offset - 1, cut)
  const cutsAt = (source: Node): Cut[] => bySource.get(spanOf(source).start) ?? []
  const isCut = (node: Node): boolean =>
    node.type === 'Identifier' ? locals.has(node.name) : cutsAt(node).length > 0

  const removals = program.body.flatMap((node): Removal[] => {
    if (node.type === 'ImportDeclaration')
      return isCut(node.source)
        ? removeSpecifiers(
            node,
            node.specifiers.filter(({ local }) => isCut(local)),
          )
        : []
    if (node.type === 'ExportAllDeclaration')
      return isCut(node.source) ? [removeStatement(node)] : []
    if (node.type === 'ExportDefaultDeclaration')
      return isCut(node.declaration) ? [removeStatement(node)] : []
    if (node.type !== 'ExportNamedDeclaration') return []
    const names = new Set(
      node.source ? cutsAt(node.source).flatMap(({ taken }) => taken?.exportedAs ?? []) : [],
    )
    const going = node.specifiers.filter(one =>
      node.source ? names.has(nameOf(one.exported)) : 'local' in one && isCut(one.local),
    )
    return going.length > 0
      ? removeFromList(node, node.specifiers, going, removeStatement(node))
      : []
  })

  const goingIn = (found: Registration[]): Node[] =>
    found.flatMap(({ node, component }) => (isCut(component) ? node : []))
  walk(program, (node, parent) => {
    const options = optionsAt(node, offset > 0)
    if (options) removals.push(...removeComponents(options, goingIn(localRegistrationsIn(options))))
    if (node.type === 'ExpressionStatement')
      removals.push(
        ...removeCalls(
          node,
          chainOf(node.expression),
          goingIn(globalRegistrationsAt(node, parent)),
        ),
      )
  })
  return removals.sort((a, b) => b.start - a.start).reduce((rest, { from }) => from(rest), text)
}

/** `whole` is for a list that would be left empty. */
function removeFromList(owner: Node, items: Node[], going: Node[], whole: Removal): Removal[] {
  if (going.length === items.length) return [whole]
  const list = listOf(owner, items)
  return going.map(item => ({
    start: spanOf(item).start,
    from: text => removeItem(text, list, items.indexOf(item)),
  }))
}

function removeSpecifiers(node: ImportDeclaration, going: Node[]): Removal[] {
  const named: Node[] = node.specifiers.filter(({ type }) => type === 'ImportSpecifier')
  const [first] = node.specifiers as [Node]
  if (going.length === node.specifiers.length) return [removeStatement(node)]
  if (named.length === 0 || named.includes(first))
    return removeFromList(node, node.specifiers, going, removeStatement(node))

  // `import A, { b } from`
  const lastEnd = spanOf(lastOf(named) as Node).end
  const braces: Removal = {
    start: spanOf(first).end,
    from: text => splice(text, spanOf(first).end, text.indexOf('}', lastEnd) + 1, ''),
  }
  const { start } = spanOf(first)
  const lead: Removal = {
    start,
    from: text => splice(text, start, text.indexOf('{', start), ''),
  }
  return [
    ...removeFromList(
      node,
      named,
      going.filter(one => one !== first),
      braces,
    ),
    ...(going.includes(first) ? [lead] : []),
  ]
}

function removeComponents(options: ObjectExpression, going: Node[]): Removal[] {
  if (going.length === 0) return []
  const components = propertyValue(options, 'components') as ObjectExpression
  const index = options.properties.map(keyOf).lastIndexOf('components')
  const whole: Removal = {
    start: spanOf(components).start,
    from: text => removeItem(text, listOf(options, options.properties), index),
  }
  return removeFromList(components, components.properties, going, whole)
}

function removeCalls(statement: Node, chain: CallExpression[], going: Node[]): Removal[] {
  if (going.length === 0) return []
  const receiverOf = ({ callee }: CallExpression): Node =>
    'object' in callee ? callee.object : callee
  const isAll =
    going.length === chain.length && dottedNameOf(receiverOf(lastOf(chain) as CallExpression))
  if (isAll) return [removeStatement(statement)]
  return chain
    .filter(call => going.includes(call))
    .map(call => {
      const start = spanOf(receiverOf(call)).end
      return { start, from: text => splice(text, start, spanOf(call).end, '') }
    })
}

function removeStatement(node: Node): Removal {
  const { start, end } = spanOf(node)
  const from = (whole: string): string => {
    // With no semicolons, that one belongs to the next line.
    const stop = /\n\s*;$/.test(whole.slice(start, end)) ? whole.lastIndexOf('\n', end - 1) : end
    const text = withGuard(whole, stop)
    const [gap = '', lineEnd] = /^[ \t]*(\r\n|\n|\r|$)?/.exec(text.slice(stop)) ?? []
    if (!startsLine(text, start))
      return splice(text, text.slice(0, start).trimEnd().length, stop, '')
    if (lineEnd === undefined) return splice(text, start, stop + gap.length, '')
    return removeLines(text, lineStartOf(text, start), stop + gap.length)
  }
  return { start, from }
}

/** A statement that starts with a bracket would continue the one before. */
function withGuard(text: string, end: number): string {
  const next = afterTrivia(text, end)
  return /[[(`+\-/<]/.test(text[next] ?? '') ? splice(text, next, next, ';') : text
}

/** With a directive for them, and with a blank line that would be one too many. */
function removeLines(text: string, start: number, end: number): string {
  const above = start > 0 ? lineStartOf(text, start - (text.endsWith('\r\n', start) ? 2 : 1)) : 0
  const line = text.slice(above, start).trim()
  if (DIRECTIVE.test(line)) return removeLines(text, above, end)
  const rest = text.slice(end)
  const endsBlock = /^\s*(\}|$)/.test(rest)
  if (endsBlock) return text.slice(0, line === '' && above > 0 ? above : start) + rest
  const needsNoGap = line === '' || line.endsWith('{')
  return text.slice(0, start) + (needsNoGap ? rest.replace(/^[ \t]*\r?\n/, '') : rest)
}
