import type { SFCBlock, SFCTemplateBlock } from '@vue/compiler-sfc'
import { SyntaxFault } from '../../edit/js-parse'
import { parseSfc } from '../../edit/sfc'
import { findInScript } from './in-script'
import { findInStyle, STYLE_LANGUAGES } from './in-style'
import type { Findings, FoundRequest } from './types'

type TemplateNode = NonNullable<SFCTemplateBlock['ast']>['children'][number]

/** The attributes that vue-loader turns into requests. */
const ASSET_ATTRIBUTES = new Map([
  ['img', ['src', 'srcset']],
  ['source', ['src', 'srcset']],
  ['video', ['src', 'poster']],
  ['audio', ['src']],
  ['image', ['href', 'xlink:href']],
  ['use', ['href', 'xlink:href']],
])

export function findInSfc(text: string): Findings {
  const { template, script, scriptSetup, styles, customBlocks } = parseSfc(text)
  const findings: Findings = { requests: [], unread: [] }
  const read = (block: SFCBlock, isKnown: boolean, find: () => FoundRequest[]): void => {
    if (isKnown) findings.requests.push(...shifted(block.loc.start.offset, find))
    else findings.unread.push({ start: block.loc.start.offset, end: block.loc.end.offset })
  }
  for (const block of [script, scriptSetup]) {
    if (block)
      read(block, /^[jt]sx?$|^babel$/.test(block.lang ?? 'js'), () =>
        findInScript(block.content, block.lang ?? 'js'),
      )
  }
  for (const block of styles)
    read(block, Object.hasOwn(STYLE_LANGUAGES, block.lang ?? 'css'), () =>
      findInStyle(block.content, block.lang ?? 'css', false),
    )
  if (template) read(template, (template.lang ?? 'html') === 'html', () => [])
  findings.requests.push(...(template?.ast?.children ?? []).flatMap(findInElement))
  for (const block of [template, script, ...styles, ...customBlocks]) {
    if (block?.src) findings.requests.push(...findBlockSource(text, block, block.src))
  }
  return findings
}

/** Turns offsets within a part of the file into offsets within the file. */
function shifted(offset: number, find: () => FoundRequest[]): FoundRequest[] {
  try {
    return find().map(request => ({
      ...request,
      start: request.start + offset,
      end: request.end + offset,
    }))
  } catch (error) {
    throw error instanceof SyntaxFault ? new SyntaxFault(error.fault, error.offset + offset) : error
  }
}

/** The parser keeps no position for the attributes of a block, so the opening tag is searched. */
function findBlockSource(text: string, block: SFCBlock, source: string): FoundRequest[] {
  const tagStart = text.lastIndexOf(`<${block.type}`, block.loc.start.offset - 1)
  const attribute = /\ssrc\s*=\s*["']?/.exec(text.slice(tagStart))
  const start = tagStart + (attribute ? attribute.index + attribute[0].length : 0)
  return text.startsWith(source, start)
    ? [{ kind: 'block', start, end: start + source.length, text: source }]
    : []
}

function findInElement(node: TemplateNode): FoundRequest[] {
  if (!('tag' in node)) return []
  const inProps = node.props.flatMap((prop): FoundRequest[] => {
    if ('exp' in prop)
      return prop.exp ? findInExpression(prop.exp.loc.source, prop.exp.loc.start.offset) : []
    if (!prop.value || !ASSET_ATTRIBUTES.get(node.tag)?.includes(prop.name)) return []
    const { source, start } = prop.value.loc
    const url = prop.name === 'srcset' ? /(?<=^["']?\s*|,\s*)[^\s,"']+/g : /(?<=^["']?)[^"']+/g
    return [...source.matchAll(url)].map(({ 0: text, index }) => ({
      kind: 'attribute',
      start: start.offset + index,
      end: start.offset + index + text.length,
      text,
    }))
  })
  return [...inProps, ...node.children.flatMap(findInElement)]
}

/** `:src="require('@/assets/a.png')"`. */
function findInExpression(expression: string, offset: number): FoundRequest[] {
  if (!/\b(require|import)\s*[(.]/.test(expression)) return []
  try {
    return shifted(offset - 1, () => findInScript(`(${expression})`, 'js'))
  } catch {
    // An event handler may hold statements.
    return shifted(offset, () => findInScript(expression, 'ts'))
  }
}
