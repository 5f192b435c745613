import type { SFCTemplateBlock } from '@vue/compiler-sfc'
import { camelize, isBuiltInDirective } from '@vue/shared'
import { isScript } from '../find/in-file'
import { findTagsInMarkdown } from '../find/in-markdown'
import { asComponentName, guessTags } from '../find/tags'
import { isKeyword } from '../js/keywords'
import { COMPONENT_TAG, NODE_TYPES, parseSfc, type TemplateNode } from '../sfc'
import { findScriptNames } from './in-script'
import { kindOfUse, nameOfUse, useOfTag, type FreeUse } from './use'

const STRING_OR_NAME = /'[^']*'|"[^"]*"|(?<![\w$]|[^.]\.)[A-Za-z_$][\w$]*/g

/**
 * The tags and free names of a file that parses. Only an app with plugins needs them, so the file
 * is parsed again here.
 */
export function findUsesIn(text: string, extension: string): FreeUse[] {
  if (extension === 'vue') return findInSfc(text)
  if (extension === 'md')
    return findTagsInMarkdown(text)
      .filter(({ isClosing }) => !isClosing)
      .map(({ tag, start }) => ({ text: useOfTag(tag), start }))
  return isScript(`a.${extension}`) ? findScriptNames(text, extension).free : []
}

function findInSfc(text: string): FreeUse[] {
  const { template, script, scriptSetup, cssVars } = parseSfc(text)
  const scripts = [script, scriptSetup].flatMap(block =>
    block && isScript(`a.${block.lang ?? 'js'}`)
      ? findScriptNames(block.content, block.lang ?? 'js', block.loc.start.offset)
      : [],
  )
  const declared = new Set(scripts.flatMap(names => [...names.declared]))
  const inScripts = scripts.flatMap(({ free }) => free).filter(use => !declared.has(use.text))
  // Only `<script setup>` exposes its own names to the template.
  const isGiven = ({ text: use }: FreeUse): boolean =>
    scriptSetup !== null && variablesFor(use).some(name => declared.has(name))
  const inTemplate = [
    ...(template ? findInTemplate(template) : []),
    ...cssVars.flatMap(code => namesIn(code, text.lastIndexOf(code))),
  ]
  return [...inScripts, ...inTemplate.filter(use => !isGiven(use))]
}

/** The variable names that Vue tries for a use in a template. */
function variablesFor(use: string): string[] {
  const name = nameOfUse(use)
  if (kindOfUse(use) === 'tag') return [camelize(name), asComponentName(name)]
  return [kindOfUse(use) === 'directive' ? camelize(use) : name]
}

function findInTemplate({ lang = 'html', content, loc, ast }: SFCTemplateBlock): FreeUse[] {
  if (lang !== 'html')
    return guessTags(content).map(tag => ({
      text: useOfTag(tag),
      start: loc.start.offset + content.indexOf(tag),
    }))

  const uses: FreeUse[] = []
  const addNames = ({ loc }: Pick<TemplateNode, 'loc'>): number =>
    uses.push(...namesIn(loc.source, loc.start.offset))
  const nodes: TemplateNode[] = [...(ast?.children ?? [])]
  for (const node of nodes) {
    if (node.type === NODE_TYPES.interpolation && 'content' in node)
      addNames(node.content as TemplateNode)
    if (!('tag' in node)) continue
    for (const child of node.children) nodes.push(child)
    if (node.tagType === COMPONENT_TAG && !/^[Cc]omponent$|\./.test(node.tag))
      uses.push({ text: useOfTag(node.tag), start: node.loc.start.offset + 1 })
    for (const prop of node.props) {
      const start = prop.loc.start.offset
      if ('exp' in prop) {
        if (prop.exp) addNames(prop.exp)
        // The argument is a variable in `:[name]`, and in `:name` as short for `:name="name"`.
        if (
          prop.arg &&
          (prop.arg.loc.source.startsWith('[') || (prop.name === 'bind' && !prop.exp))
        )
          addNames(prop.arg)
        if (!isBuiltInDirective(prop.name)) uses.push({ text: `v-${prop.name}`, start })
      } else if (prop.name === 'is' && prop.value?.content.startsWith('vue:')) {
        uses.push({ text: useOfTag(prop.value.content.slice('vue:'.length)), start })
      }
    }
  }
  return uses
}

/** Some of the words are keys or loop variables. Each only costs a query that finds nothing. */
function namesIn(expression: string, start: number): FreeUse[] {
  return [...expression.matchAll(STRING_OR_NAME)]
    .filter(([word]) => !/^['"]/.test(word) && !isKeyword(word))
    .map(({ 0: name, index }) => ({ text: `{{ ${name} }}`, start: start + index }))
}
