import path from 'node:path'
import type { Node } from '@babel/types'
import { UnsafeEdit } from '../../base/errors'
import { isRelativeRequest, relativeRequest } from '../../base/paths'
import { lastOf } from '../../base/records'
import { spanOf, walk } from '../../syntax/js/parse'
import { quote } from '../../syntax/js/print'
import { styleOf } from '../../syntax/js/style'
import { eolOf, indentAt, reindent } from '../../syntax/layout'
import type { Source, ValueTracer } from './value-tracer'

/** Code to add on a line of its own, after a statement. */
export interface Addition {
  code: string
  after: Node | undefined
}

/** The imports that code from another route file needs in `target`, such as that of a layout. */
export function importsForCopy(
  copied: { source: Source; node: Node }[],
  target: Source,
  tracer: ValueTracer,
): Addition[] {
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
          `the route to imitate uses ${child.name}, which only ${tracer.nameOf(source.file.path)} has`,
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
export function placeAddition(
  text: string,
  { code, after }: Addition,
  unit: string,
): { offset: number; added: string } {
  const eol = eolOf(text)
  const indent = after ? indentAt(text, spanOf(after).start) : ''
  const lines = indent + reindent(code, unit).replace(/\n/g, eol + indent)
  if (!after) return { offset: 0, added: lines + eol }
  // A comment at the end of the line stays with it.
  const { end } = spanOf(after)
  return {
    offset: end + (/^[ \t]*\/\/.*/.exec(text.slice(end))?.[0].length ?? 0),
    added: eol + lines,
  }
}
