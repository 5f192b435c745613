import type { SourceFile } from '../../project/graph/request'
import { extensionOf } from '../../syntax/find/in-file'
import { parseSfc } from '../../syntax/sfc'
import { NameKept } from './names'
import { Scopes } from './scopes'
import { Template } from './template'

/** The parsed code of a file. All offsets are relative to the file. */
export interface Blocks {
  scopes: Scopes
  template?: Template
  /** Whether the template sees the script's variables, as with `<script setup>`. */
  hasSetup: boolean
  /**
   * Code that may use the script's variables, but is not renamed: `v-bind()` in a style, and
   * `generic`.
   */
  otherCode: string
}

export function readBlocks({ path: file, text }: SourceFile): Blocks {
  if (file.endsWith('.md')) throw new NameKept('it is Markdown')
  if (!file.endsWith('.vue'))
    return { scopes: new Scopes(text, extensionOf(file)), hasSetup: false, otherCode: '' }
  const { template, script, scriptSetup, cssVars } = parseSfc(text)
  if (template?.src) throw new NameKept('its template is in another file')
  if (template?.lang && template.lang !== 'html')
    throw new NameKept(`its template is in ${template.lang}`)

  // The two scripts share one scope, so they are parsed as one, with blanks for all else.
  const scripts = [script, scriptSetup]
    .flatMap(block => block ?? [])
    .sort((a, b) => a.loc.start.offset - b.loc.start.offset)
  const code = scripts.reduce(
    (before, { content, loc }) => `${before.padEnd(loc.start.offset)}${content}\n;`,
    '',
  )
  return {
    scopes: new Scopes(code, scripts.find(({ lang }) => lang)?.lang ?? 'js'),
    template: template ? new Template(template.ast?.children ?? []) : undefined,
    hasSetup: Boolean(scriptSetup),
    otherCode: [...cssVars, scriptSetup?.attrs.generic ?? ''].join('\n'),
  }
}
