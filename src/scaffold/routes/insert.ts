import path from 'node:path'
import type { Node } from '@babel/types'
import { UnsafeEdit } from '../../base/errors'
import { isRelativeRequest, relativeRequest } from '../../base/paths'
import { lastOf } from '../../base/records'
import { listOf } from '../../syntax/js/module'
import { spanOf, walk } from '../../syntax/js/parse'
import { quote } from '../../syntax/js/print'
import { styleOf } from '../../syntax/js/style'
import { eolOf, indentAt, reindent, splice } from '../../syntax/layout'
import { insertItem } from '../../syntax/lists'
import { collectRoutes, wouldCapture, type ExistingRoute } from './existing'
import type { RouteJob } from './placement'
import { printList, shapeOfObject, type Addition } from './print'
import type { RouteWriter } from './write-route'

/** The text of the route's file, with the new route and the statements that it needs. */
export function insertRoute(job: RouteJob, writer: RouteWriter, code: string): string {
  const original = job.source.file.text
  const additions = importsForCopy(job, writer)
  if (writer.statement) additions.push(writer.statement)
  const positioned = additions
    .map(addition => placeAddition(original, addition, writer.unit))
    .sort((a, b) => b.offset - a.offset)
  const withRoute = addToList(job, writer, code)
  return positioned.reduce((text, { offset, added }) => {
    // The offsets are those of the original text. An addition below the route has moved by the
    // route's length.
    const isAbove = withRoute.startsWith(original.slice(0, offset))
    const at = isAbove ? offset : offset + withRoute.length - original.length
    return splice(text, at, at, added)
  }, withRoute)
}

function addToList(job: RouteJob, writer: RouteWriter, code: string): string {
  const { fullPath, trailingCommas, unit } = writer
  const { array, parent, source } = job
  const { text } = source.file
  if (array?.node.type !== 'ArrayExpression') {
    const { node } = parent as ExistingRoute
    const isInline = shapeOfObject(source, node).isInline && !code.includes('\n')
    const children = `children: ${isInline ? `[${code}]` : printList(code, trailingCommas)}`
    const properties = listOf(node, node.properties)
    return insertItem(text, properties, properties.items.length, children, false, unit)
  }
  const elements = array.node.elements.filter(element => element !== null)
  const index = insertionIndex(job, elements, fullPath)
  return insertItem(text, listOf(array.node, elements), index, code, trailingCommas, unit)
}

/**
 * The route goes after the model, or else after the last route written here, but before any that
 * would match its path first.
 */
function insertionIndex(
  { tracer, source, parent, like }: RouteJob,
  elements: Node[],
  fullPath: string,
): number {
  const captures = (element: Node): boolean => {
    const node = element.type === 'SpreadElement' ? element.argument : element
    const routes = collectRoutes(tracer, [{ source, node }], parent)
    return routes.some(other => other.path !== undefined && wouldCapture(other.path, fullPath))
  }
  const shadowingRoute = elements.findIndex(captures)
  const model = elements.indexOf((like?.wrapper ?? like?.page)?.listing?.element as Node)
  if (model !== -1 && (shadowingRoute === -1 || model < shadowingRoute)) return model + 1
  if (shadowingRoute !== -1) return shadowingRoute
  // Spreads at the end stay there: what they hold is often computed, and may end in a catch-all.
  const lastWritten = elements.map(element => element.type !== 'SpreadElement').lastIndexOf(true)
  return lastWritten === -1 ? elements.length : lastWritten + 1
}

/** The imports that code from another route file needs in `target`, such as that of a layout. */
function importsForCopy({ source: target, tracer }: RouteJob, { copied }: RouteWriter): Addition[] {
  const { body } = target.module.ast.program
  const after = lastOf(body.filter(({ type }) => type === 'ImportDeclaration'))
  const additions = new Map<string, Addition>()
  for (const { source, node } of copied.filter(copy => copy.source !== target)) {
    walk(node, (child, parent) => {
      const isKey = parent !== undefined && 'key' in parent && parent.key === child
      if (child.type !== 'Identifier' || isKey) return
      const binding = source.module.bindingOf(child.name, node)
      if (!binding || target.module.bindingOf(child.name, body[0] as Node)) return
      const statement = source.module.parentOf(binding)
      if (statement?.type !== 'ImportDeclaration') {
        throw new UnsafeEdit(
          `the route to copy uses ${child.name}, which only ${tracer.nameOf(source.file.path)} has`,
        )
      }
      const { value } = statement.source
      const request = isRelativeRequest(value)
        ? relativeRequest(
            path.dirname(target.file.path),
            path.resolve(path.dirname(source.file.path), value),
          )
        : value
      const specifier = source.module.sourceOf(binding)
      const { quote: mark = "'", semicolons } = styleOf(target.file.text, target.module.ast)
      const names = binding.type === 'ImportSpecifier' ? `{ ${specifier} }` : specifier
      additions.set(child.name, {
        code: `import ${names} from ${quote(request, mark)}${semicolons ? ';' : ''}`,
        after,
      })
    })
  }
  return [...additions.values()]
}

/** Where the addition goes, and its text there. */
function placeAddition(
  text: string,
  { code, after }: Addition,
  unit: string,
): { offset: number; added: string } {
  const eol = eolOf(text)
  const indent = after ? indentAt(text, spanOf(after).start) : ''
  const lines = indent + reindent(code, unit).replace(/\n/g, eol + indent)
  if (!after) return { offset: 0, added: lines + eol }
  // A comment at the end of the line stays with that line.
  const { end } = spanOf(after)
  return {
    offset: end + (/^[ \t]*\/\/.*/.exec(text.slice(end))?.[0].length ?? 0),
    added: eol + lines,
  }
}
