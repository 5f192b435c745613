import type { Node, ObjectExpression } from '@babel/types'
import { listOf } from '../../syntax/js/module'
import { keyOf, spanOf } from '../../syntax/js/parse'
import { printObject, quote, type Quote } from '../../syntax/js/print'
import { indentAt } from '../../syntax/layout'
import { hasTrailingComma, startsLine } from '../../syntax/lists'
import type { ExistingRoute } from './existing'
import type { RouteFile } from './value-tracer'

/** How an object literal is laid out. */
export interface ObjectShape {
  isInline: boolean
  /** The space between the braces and the properties of an inline object. */
  padding: string
  trailingComma: boolean
}

/** A key, and the code of its whole property. */
export type Property = [key: string, code: string]

export function property(key: string, value: string): Property {
  return [key, `${key}: ${value}`]
}

export function shapeOfObject({ file: { text } }: RouteFile, node: ObjectExpression): ObjectShape {
  const { start } = spanOf(node)
  const gap = text.slice(start + 1, node.properties[0]?.start ?? start + 1)
  return {
    isInline: !gap.includes('\n'),
    padding: gap === '' ? '' : ' ',
    trailingComma: hasTrailingComma(text, listOf(node, node.properties)),
  }
}

/** Prints with `\n` line ends and two-space indents, like all code that is to be inserted. */
export function printLike(
  model: ObjectExpression | undefined,
  properties: Property[],
  shape: ObjectShape,
): string {
  const codes = inOrderOf(model, properties).map(([, code]) => code)
  return shape.isInline
    ? `{${shape.padding}${codes.join(', ')}${shape.padding}}`
    : printObject(codes, shape)
}

/** One level of indentation, as the object shows it. */
export function unitOf({ source: { file }, node }: ExistingRoute): string | undefined {
  const first = node.properties[0]?.start ?? 0
  const unit = indentAt(file.text, first).slice(indentAt(file.text, spanOf(node).start).length)
  return startsLine(file.text, first) && unit !== '' ? unit : undefined
}

/** Strips the file's indentation and line ends from code that stood at the offset. */
export function lift(
  code: string,
  { file: { text } }: RouteFile,
  offset: number,
  unit: string,
): string {
  const base = indentAt(text, offset)
  const [first = '', ...below] = code.split(/\r?\n/)
  const dedent = (line: string): string =>
    line.startsWith(base) ? line.slice(base.length) : line.trimStart()
  return [
    first,
    ...below.map(line => dedent(line).replace(/^[ \t]+/, space => space.split(unit).join('  '))),
  ].join('\n')
}

/** A spread has no key, so it is known by its position, which decides whose value wins. */
export function orderKeyOf(node: Node): string {
  return keyOf(node) ?? `...${spanOf(node).start}`
}

/**
 * The given properties in the model's order. A property that the model lacks keeps its position
 * among the others.
 */
function inOrderOf(model: ObjectExpression | undefined, properties: Property[]): Property[] {
  const order = model?.properties.map(orderKeyOf) ?? []
  const known = properties
    .filter(([key]) => order.includes(key))
    .sort((a, b) => order.indexOf(a[0]) - order.indexOf(b[0]))
  const ordered = properties.map(one =>
    order.includes(one[0]) ? (known.shift() as Property) : one,
  )
  // A spread may contain a key that the model lacks, and must not override our value for it.
  const afterSpreads = ordered.map(([key]) => key.startsWith('...')).lastIndexOf(true) + 1
  const isEarly = ([key]: Property, index: number): boolean =>
    index < afterSpreads && !order.includes(key)
  return [...ordered.filter((one, index) => !isEarly(one, index)), ...ordered.filter(isEarly)]
}

/** Only webpack takes a name for the chunk. */
export function writeLazyImport(
  request: string,
  chunkName: string,
  mark: Quote,
  packages: Set<string>,
): string {
  const isForVite = packages.has('vite') && !packages.has('@vue/cli-service')
  const comment = isForVite ? '' : `/* webpackChunkName: "${chunkName}" */ `
  return `() => import(${comment}${quote(request, mark)})`
}

export function printList(item: string, trailingComma: boolean): string {
  return `[\n  ${item.replace(/\n/g, '\n  ')}${trailingComma ? ',' : ''}\n]`
}

/** Code to add on its own line, after a statement. */
export interface Addition {
  code: string
  after: Node | undefined
}
