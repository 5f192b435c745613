import type { Node } from '@babel/types'
import { camelize, capitalize, hyphenate, isHTMLTag } from '@vue/shared'
import { isAtLeast } from '../../base/manifest'
import { keyOf, stringOf } from '../js/parse'
import type { Findings, ParsedText } from './request'

/** Gives `UserCard` for `user-card`, as Vue does to match a tag to a component. */
export function asComponentName(tag: string): string {
  return capitalize(camelize(tag))
}

/** The usual ways to write the name of a component. */
export function tagNamesOf(tag: string): string[] {
  const name = asComponentName(tag)
  return [...new Set([tag, name, camelize(hyphenate(name)), hyphenate(name)])]
}

/** Records a name under which a script may give its template a component. */
export function noteComponentName(node: Node, { boundNames }: Findings): void {
  if (node.type === 'ImportDeclaration' && node.importKind !== 'type') {
    for (const specifier of node.specifiers)
      if (!('importKind' in specifier) || specifier.importKind !== 'type')
        boundNames.push(specifier.local.name)
  } else if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier') {
    if (/^[A-Z]/.test(node.id.name)) boundNames.push(node.id.name)
  } else if (node.type === 'ObjectProperty' && keyOf(node) === 'name') {
    boundNames.push(stringOf(node.value) ?? '')
  } else if (
    node.type === 'ObjectProperty' &&
    keyOf(node) === 'components' &&
    node.value.type === 'ObjectExpression'
  ) {
    boundNames.push(...node.value.properties.map(property => keyOf(property) ?? ''))
  }
}

/** In Pug, a tag starts a line or follows a colon. */
export function guessTags(template: string): string[] {
  return (template.match(/(?<=^\s*|: )[A-Za-z][\w-]*/gm) ?? []).filter(tag => !isHTMLTag(tag))
}

/** The components that a template uses, but that its script does not provide. */
export function freeTagsOf({ tags, boundNames }: Findings): string[] {
  const bound = new Set(boundNames.map(asComponentName))
  return [...new Set(tags.map(asComponentName))].filter(name => !bound.has(name))
}

const SCRIPT_SETUP = /<script[^>]*\ssetup\b/

/**
 * Whether a tag of the file's own name means the component itself, as in Vue 3 and in Vue 2.7's
 * `<script setup>`.
 */
export function knowsItsFileName(projectDir: string, { text }: ParsedText): boolean {
  return SCRIPT_SETUP.test(text) || (isAtLeast(projectDir, 'vue', 3) ?? true)
}

/**
 * Whether the component takes its name from its file, having no `name` option. `keep-alive` then
 * matches the file name.
 */
export function isNamedByItsFile({ text }: ParsedText): boolean {
  return (
    SCRIPT_SETUP.test(text) && !/(defineOptions\(|export default)[^{]{0,30}\{\s*name\s*:/.test(text)
  )
}
