import type { DefaultTreeAdapterTypes as Html } from 'parse5'
import { addFindings, noFindings } from './findings'
import { findInScript } from './in-script'
import { findInStyle } from './in-style'
import type { Findings } from './request'

/** The attributes that Vite follows in an HTML entry. */
const URL_ATTRIBUTES: Record<string, string[] | undefined> = {
  script: ['src'],
  link: ['href', 'imagesrcset'],
  img: ['src', 'srcset'],
  source: ['src', 'srcset'],
  video: ['src', 'poster'],
  audio: ['src'],
  track: ['src'],
  embed: ['src'],
  input: ['src'],
  object: ['data'],
  meta: ['content'],
  image: ['href', 'xlink:href'],
  use: ['href', 'xlink:href'],
}
/** The `<meta>` names whose `content` is a URL. */
const META_WITH_URL =
  /^(og:(image|audio|video)(:(secure_)?url)?|twitter:image|msapplication-(\w*image|\w*logo|config))$/i
/** A URL with a placeholder in it does not match, and so stays a doubt. */
const PLAIN_URL = /^(?!\/\/|[a-z]+:|#)[^<>%{}&]+$/i

/** Finds the requests of an HTML page that is a Vite entry. */
export function findInEntryPage(text: string): Findings {
  const { parse } = require('parse5') as typeof import('parse5')
  const findings = noFindings()
  const nodes: Html.Node[] = [
    parse(text, { sourceCodeLocationInfo: true, scriptingEnabled: false }),
  ]
  for (const node of nodes) {
    if ('childNodes' in node) nodes.push(...node.childNodes)
    const location = node.sourceCodeLocation
    if (location && node.nodeName === '#comment')
      findings.comments.push({ start: location.startOffset, end: location.endOffset })
    if (!('tagName' in node)) continue
    const namesUrl =
      node.tagName !== 'meta' || node.attrs.some(({ value }) => META_WITH_URL.test(value))
    if (namesUrl) addAttributes(findings, node, text)
    addStyleAttribute(findings, node, text)
    addContent(findings, node, text)
  }
  return findings
}

function addAttributes(findings: Findings, element: Html.Element, text: string): void {
  for (const name of URL_ATTRIBUTES[element.tagName] ?? []) {
    const location = element.sourceCodeLocation?.attrs?.[name]
    if (!location) continue
    const source = text.slice(location.startOffset, location.endOffset)
    const [, opening = '', value = ''] = /^([^=]*=\s*["']?)([^"']*)/.exec(source) ?? []
    const urls = value.matchAll(name.endsWith('srcset') ? /(?<=^\s*|,\s*)[^\s,]+/g : /\S(.*\S)?/g)
    for (const { 0: url, index } of urls) {
      if (!PLAIN_URL.test(url)) continue
      const start = location.startOffset + opening.length + index
      const span = { start, end: start + url.length }
      findings.requests.push({ ...span, kind: 'url', text: url, language: 'html', mayBeUrl: true })
    }
  }
}

function addStyleAttribute(findings: Findings, element: Html.Element, text: string): void {
  const { startOffset = 0, endOffset = 0 } = element.sourceCodeLocation?.attrs?.style ?? {}
  const source = text.slice(startOffset, endOffset)
  const [, opening = '', , style = ''] = /^([^=]*=\s*(["']))([^&]*)\2$/.exec(source) ?? []
  addFindings(
    findings,
    offset => startOffset + opening.length + offset,
    () => findInStyle(style, 'css', false),
  )
}

function addContent(findings: Findings, element: Html.Element, text: string): void {
  const location = element.childNodes[0]?.sourceCodeLocation
  if (!location) return
  const { startOffset, endOffset } = location
  const content = text.slice(startOffset, endOffset)
  const isModule = element.attrs.some(({ name, value }) => name === 'type' && value === 'module')
  const offsetOf = (offset: number): number => startOffset + offset
  if (element.tagName === 'script' && isModule)
    addFindings(findings, offsetOf, () => findInScript(content, 'js'))
  if (element.tagName === 'style')
    addFindings(findings, offsetOf, () => findInStyle(content, 'css', false))
}
