import type { CallExpression, Node, ObjectExpression } from '@babel/types'
import { addTo, lastOf } from '../../base/records'
import { propertyValue } from '../js/module'
import { dottedNameOf, keyOf, spanOf, walk } from '../js/parse'
import { tokensIn, type Script, type Token } from '../js/tokens'
import { afterTrivia, commaAfter, startsLine, type Span } from '../lists'
import { nameOf } from './flow'
import type { ImportBinding } from './import-binding'
import {
  chainOf,
  globalRegistrationsAt,
  lazyImportsIn,
  localRegistrationsIn,
  optionsAt,
  type Registration,
} from './registrations'

/**
 * A binding to remove from the request at `start`. With no binding, the whole import is removed.
 */
export interface ImportRemoval {
  start: number
  binding?: ImportBinding
}

/**
 * A comment that applies to the next line only, and would apply to another if that line were
 * removed.
 */
const DIRECTIVE = /^\/[/*]+\s*(\w+-disable-next-line|@ts-(ignore|expect-error))/

/** The spans to remove for these bindings: their imports, exports and registrations. */
export function spansToRemove(script: Script, removals: ImportRemoval[], isSfc: boolean): Span[] {
  const { program } = script.file
  const locals = new Set(removals.flatMap(({ binding }) => binding?.local ?? []))
  const bySource = new Map<number, ImportRemoval[]>()
  for (const removal of removals) addTo(bySource, removal.start - script.start - 1, removal)
  const removalsAt = (source: Node): ImportRemoval[] => bySource.get(spanOf(source).start) ?? []
  const isRemoved = (node: Node): boolean =>
    node.type === 'Identifier' ? locals.has(node.name) : removalsAt(node).length > 0

  const spans = program.body.flatMap((node): Span[] => {
    if (node.type === 'ImportDeclaration') {
      const removed = node.specifiers.filter(({ local }) => isRemoved(local))
      return isRemoved(node.source) ? ofSpecifiers(script, node, node.specifiers, removed) : []
    }
    if (node.type === 'VariableDeclaration') {
      const removed = lazyImportsIn(node).flatMap(lazy => (isRemoved(lazy.source) ? lazy.node : []))
      return removed.length === node.declarations.length
        ? [ofStatement(script, node)]
        : ofItems(script, node.declarations, removed)
    }
    if (node.type === 'ExportAllDeclaration')
      return isRemoved(node.source) ? [ofStatement(script, node)] : []
    if (node.type === 'ExportDefaultDeclaration')
      return isRemoved(node.declaration) ? [ofStatement(script, node)] : []
    if (node.type !== 'ExportNamedDeclaration') return []
    const names = new Set(
      node.source
        ? removalsAt(node.source).flatMap(({ binding }) => binding?.exportedAs ?? [])
        : [],
    )
    const removed = node.specifiers.filter(one =>
      node.source ? names.has(nameOf(one.exported)) : 'local' in one && isRemoved(one.local),
    )
    return removed.length > 0 ? ofSpecifiers(script, node, node.specifiers, removed) : []
  })

  const removedIn = (found: Registration[]): Node[] =>
    found.flatMap(({ node, component }) => (isRemoved(component) ? node : []))
  walk(program, (node, parent) => {
    const options = optionsAt(node, isSfc)
    if (options)
      spans.push(...ofComponents(script, options, removedIn(localRegistrationsIn(options))))
    if (node.type !== 'ExpressionStatement') return
    const calls = removedIn(globalRegistrationsAt(node, parent))
    spans.push(...ofCalls(script, node, chainOf(node.expression), calls))
  })
  return [...spans, ...directivesFor(script, spans)]
}

/**
 * The span of a statement. In code without semicolons, a `;` on a later line guards the next
 * statement, and stays.
 */
function ofStatement({ tokens }: Script, node: Node): Span {
  const span = spanOf(node)
  const code = [...tokensIn(tokens, [span])].filter(({ isComment }) => !isComment)
  const [last, mark] = code.slice(-2) as [Token, Token]
  const isGuard = mark.text === ';' && mark.loc.start.line > last.loc.end.line
  return isGuard ? { ...span, end: last.end } : span
}

/** The spans of list items with their commas. A list that had no trailing comma gets none. */
function ofItems({ text }: Script, items: Node[], removed: Node[]): Span[] {
  const commaOf = (item: Node | undefined): Span[] => {
    const start = item && commaAfter(text, spanOf(item))
    return start === undefined ? [] : [{ start, end: start + 1 }]
  }
  const spans = removed.flatMap(item => [spanOf(item), ...commaOf(item)])
  if (commaOf(lastOf(items)).length > 0) return spans
  return [...spans, ...commaOf(lastOf(items.filter(item => !removed.includes(item))))]
}

function ofSpecifiers(script: Script, statement: Node, all: Node[], removed: Node[]): Span[] {
  if (removed.length === all.length) return [ofStatement(script, statement)]
  const named = all.filter(({ type }) => /^(Import|Export)Specifier$/.test(type))
  if (named.length === 0 || named.some(one => !removed.includes(one)))
    return ofItems(script, all, removed)
  // The braces of `import A, { b } from` are removed with the comma before them.
  const { text } = script
  const comma = commaAfter(text, spanOf(all[0] as Node)) as number
  const last = spanOf(lastOf(named) as Node)
  const closing = afterTrivia(text, (commaAfter(text, last) ?? last.end - 1) + 1)
  return [
    { start: comma, end: comma + 1 },
    { start: afterTrivia(text, comma + 1), end: closing + 1 },
  ]
}

function ofComponents(script: Script, options: ObjectExpression, removed: Node[]): Span[] {
  if (removed.length === 0) return []
  const { properties } = propertyValue(options, 'components') as ObjectExpression
  if (removed.length < properties.length) return ofItems(script, properties, removed)
  const option = lastOf(options.properties.filter(one => keyOf(one) === 'components')) as Node
  return ofItems(script, options.properties, [option])
}

function ofCalls(
  script: Script,
  statement: Node,
  chain: CallExpression[],
  removed: Node[],
): Span[] {
  if (removed.length === 0) return []
  const receiverOf = ({ callee }: CallExpression): Node =>
    'object' in callee ? callee.object : callee
  const isAll =
    removed.length === chain.length && dottedNameOf(receiverOf(lastOf(chain) as CallExpression))
  if (isAll) return [ofStatement(script, statement)]
  return chain
    .filter(call => removed.includes(call))
    .map(call => ({
      start: afterTrivia(script.text, spanOf(receiverOf(call)).end),
      end: spanOf(call).end,
    }))
}

/** The directives that have a line to themselves, above a line whose code is all removed. */
function directivesFor({ text, tokens }: Script, spans: Span[]): Span[] {
  const removed = tokensIn(tokens, spans)
  const candidates = tokens.filter(
    token => token.isComment && DIRECTIVE.test(token.text) && startsLine(text, token.start),
  )
  // Backwards, since one directive may apply to the next.
  return candidates.reverse().filter(directive => {
    const { line } = directive.loc.end
    const isAlone = !tokens.some(one => one.start >= directive.end && one.loc.start.line === line)
    const below = tokens.filter(
      one => one.loc.start.line === line + 1 && (removed.has(one) || !one.isComment),
    )
    const goes = isAlone && below.length > 0 && below.every(one => removed.has(one))
    if (goes) removed.add(directive)
    return goes
  })
}
