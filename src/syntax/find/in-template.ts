import { UnsafeEdit } from '../../base/errors'
import { unescapeHtml } from '../../base/escapes'
import { LIMITS } from '../../base/limits'
import { isAtLeast } from '../../base/manifest'
import { isRecord } from '../../base/records'
import { isAsset as hasAssetName } from '../file-kinds'
import { ParseError } from '../js/parse'
import type { Span } from '../lists'
import { COMPONENT_TAG, NODE_TYPES, type TemplateNode } from '../sfc'
import { addFindings, noFindings } from './findings'
import { findInScript } from './in-script'
import type { Findings } from './request'

type NodeWithLocation = Pick<TemplateNode, 'loc'>

/** The attributes that vue-loader turns into requests, by tag. `*` is every tag. */
export type AssetAttributes = Map<string, string[]>

export const VUE_3_ASSETS: AssetAttributes = new Map([
  ['img', ['src']],
  ['source', ['src']],
  ['video', ['src', 'poster']],
  ['image', ['href', 'xlink:href']],
  ['use', ['href', 'xlink:href']],
])

export function findInTemplate(nodes: TemplateNode[], assets: AssetAttributes): Findings {
  const findings = noFindings()
  const visit = (node: TemplateNode, depth: number): void => {
    if (depth > LIMITS.templateDepth) {
      throw new UnsafeEdit(`its template is nested more than ${LIMITS.templateDepth} deep`)
    }
    if (node.type === NODE_TYPES.comment) findings.comments.push(spanOfLocation(node))
    if (node.type === NODE_TYPES.interpolation && 'content' in node)
      addExpression(findings, node.content as NodeWithLocation)
    if (!('tag' in node)) return
    if (node.tagType === COMPONENT_TAG) findings.tags.push(node.tag)
    for (const prop of node.props) {
      if ('exp' in prop) {
        if (prop.exp) addExpression(findings, prop.exp)
      } else if (prop.name === 'is' && prop.value?.content.startsWith('vue:')) {
        findings.tags.push(prop.value.content.slice('vue:'.length))
      } else if (prop.value && isAsset(assets, node.tag, prop.name)) {
        addAttribute(findings, prop.name, prop.value)
      }
    }
    // The text inside a component may be a file name that it loads, as in `<Icon>logo.png</Icon>`.
    const isCode = /^(script|style)$/.test(node.tag)
    for (const child of node.children) {
      const text = child.type === NODE_TYPES.text && !isCode ? child.loc.source.trim() : ''
      const isProse = /[/.]\w/.test(text) && (node.tagType !== COMPONENT_TAG || isSentence(text))
      if (isProse) findings.comments.push(spanOfLocation(child))
      visit(child, depth + 1)
    }
  }
  for (const node of nodes) visit(node, 1)
  return findings
}

function isSentence(text: string): boolean {
  return text.split(/\s+/).length > 2 && !hasAssetName(text)
}

function isAsset(assets: AssetAttributes, tag: string, attribute: string): boolean {
  if (attribute === 'srcset' && (tag === 'img' || tag === 'source')) return true
  return [tag, '*'].some(key => assets.get(key)?.includes(attribute))
}

function spanOfLocation({ loc }: NodeWithLocation): Span {
  return { start: loc.start.offset, end: loc.end.offset }
}

function addAttribute(findings: Findings, name: string, { loc }: NodeWithLocation): void {
  const url = name === 'srcset' ? /(?<=^["']?\s*|,\s*)[^\s,"']+/g : /(?<=^["']?)[^"']+/g
  const syntax = name === 'srcset' || !/^["']/.test(loc.source) ? 'unquoted' : undefined
  for (const { 0: text, index } of loc.source.matchAll(url)) {
    const start = loc.start.offset + index
    findings.requests.push({ kind: 'attribute', start, end: start + text.length, text, syntax })
  }
}

/**
 * Finds the requests in a template expression, such as `:src="require('@/assets/a.png')"` or one
 * between `{{ }}`.
 */
function addExpression(findings: Findings, expression: NodeWithLocation): void {
  const { source, start } = expression.loc
  if (!/\b(require|import)\s*[(.]/.test(source)) return
  const { code, offsets } = decodeEntities(source)
  const attempts = [
    { script: `(${code})`, shift: 1 },
    // A `v-for` with `of` parses as an `in` expression.
    { script: `(${code.replace(/\sof\s/, ' in ')})`, shift: 1 },
    // An event handler may hold statements.
    { script: code, shift: 0 },
  ]
  for (const { script, shift } of attempts) {
    try {
      const offsetOf = (offset: number): number => start.offset + (offsets[offset - shift] ?? 0)
      return addFindings(findings, offsetOf, () => findInScript(script, 'ts'))
    } catch (error) {
      if (!(error instanceof ParseError)) throw error
    }
  }
  findings.unread.push(spanOfLocation(expression))
}

/** The decoded code, and the source offset of each of its characters. */
function decodeEntities(source: string): { code: string; offsets: number[] } {
  const tokens = [...source.matchAll(/&(?:amp|lt|gt|quot|apos|#39);|[^]/g)]
  return {
    code: tokens.map(([token]) => unescapeHtml(token)).join(''),
    offsets: [...tokens.map(({ index }) => index), source.length],
  }
}

const VUE_2_ASSETS: AssetAttributes = new Map([...VUE_3_ASSETS, ['audio', ['src']]])

/** Which attributes are requests in this project: Vue's own, or those of `transformAssetUrls`. */
export function assetAttributesOf(
  projectDir: string,
  option?: Record<string, unknown>,
): AssetAttributes {
  const isVue2 = isAtLeast(projectDir, 'vue', 3) === false
  const defaults = isVue2 ? VUE_2_ASSETS : VUE_3_ASSETS
  if (!option) return defaults
  // Vue 3 takes the tags either as the whole option or under `tags`.
  const isPlainList = isVue2 || Object.values(option).some(Array.isArray)
  const tags = isPlainList ? option : option.tags
  if (!isRecord(tags)) return defaults
  const own = Object.entries(tags).map(([tag, names]) => [tag, [names].flat().map(String)] as const)
  // Vue 2 adds the option to its defaults, and Vue 3 replaces them.
  return new Map([...(isVue2 ? defaults : []), ...own])
}
