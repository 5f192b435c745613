import { camelize, isBuiltInDirective } from '@vue/shared'
import { memoize } from '../../base/memoize'
import { asComponentName } from '../find/tags'
import { NODE_TYPES, type TemplateNode } from '../sfc'
import { ANY_TAG, computedTagsOfCode, type ComputedTag } from './computed-tags'

/** Components that look up a name from their data among their parent's components. */
const RENDERS_BY_NAME = /^(AgGridVue|VRuntimeTemplate|Vuetable)$/

export const WORD = /[\p{ID_Continue}$]+/gu

export interface TemplateNames {
  /** The tags, normalized by `asComponentName`. */
  tags: Set<string>
  /** The code of the template, with every variable that it may take from `<script setup>`. */
  code: string[]
  computedTags: ComputedTag[]
}

/** Memoized, since an app has few tags, each used thousands of times. */
const nameOfTag = memoize(asComponentName)

export function readTemplateNames(roots: TemplateNode[]): TemplateNames {
  const names: TemplateNames = { tags: new Set(), code: [], computedTags: [] }
  const nodes = [...roots]
  let hasRouterView = false
  for (const node of nodes) {
    if (node.type === NODE_TYPES.interpolation) names.code.push(node.loc.source)
    if (!('tag' in node)) continue
    for (const child of node.children) nodes.push(child)
    const tag = nameOfTag(node.tag)
    names.tags.add(tag)
    hasRouterView ||= tag === 'RouterView'

    let hasIs = false
    for (const prop of node.props) {
      if (!('exp' in prop)) {
        const value = prop.value?.content ?? ''
        if (prop.name === 'ref') names.code.push(value)
        if (prop.name === 'is') names.tags.add(asComponentName(value.replace(/^vue:/, '')))
        hasIs ||= prop.name === 'is'
        continue
      }
      const argument = prop.arg?.loc.source ?? ''
      const value = prop.exp?.loc.source ?? camelize(argument)
      names.code.push(value)
      if (!isBuiltInDirective(prop.name)) names.code.push(camelize(`v-${prop.name}`))
      if (argument.startsWith('[')) names.code.push(argument)
      // Some components render their `tag`, or compile their `template` with their parent's
      // components.
      const bound = prop.name === 'bind' ? argument : prop.name
      if (bound === 'template') names.computedTags.push(ANY_TAG)
      if (bound !== 'is' && bound !== 'tag') continue
      hasIs = true
      // The router's slot gives a component, not a name.
      if (!hasRouterView || value !== 'Component')
        names.computedTags.push(...computedTagsOfCode(value))
    }
    if ((tag === 'Component' && !hasIs) || RENDERS_BY_NAME.test(tag))
      names.computedTags.push(ANY_TAG)
  }
  if (names.code.some(code => code.includes('.components'))) names.computedTags.push(ANY_TAG)
  return names
}
