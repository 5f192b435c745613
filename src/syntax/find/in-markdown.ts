import { addFindings, noFindings } from './findings'
import { findInScript } from './in-script'
import { findInStyle } from './in-style'
import type { Findings } from './request'

// Reads Markdown as a Vue page, which may contain components, and script and style blocks.

/** Code fences, inline code and comments, which only display code. */
const DISPLAYED_CODE =
  /^[ \t>]*(`{3,}|~{3,})[^]*?(?:^[ \t>]*\1|(?![^]))|(`+)[^`\n].*?\2|<!--[^]*?-->/gm
const BLOCK = /^(<(script|style)\b([^>]*)>)([^]*?)<\/\2>/gm
const TAG = /<(\/?)([A-Z][\w-]*|[a-z]\w*-[\w-]+)(?=[\s/>])/g

/** Whether Markdown has a script block or a component, and so is more than a document. */
export function isMarkdownPage(text: string): boolean {
  return /^<script\b/m.test(withoutDisplayedCode(text)) || findTagsInMarkdown(text).length > 0
}

export function findInMarkdown(text: string): Findings {
  const findings = noFindings()
  const blocks = [...withoutDisplayedCode(text).matchAll(BLOCK)]
  const isInBlock = (offset: number): boolean =>
    blocks.some(({ 0: whole, index }) => index <= offset && offset < index + whole.length)
  for (const { 0: shown, index } of text.matchAll(DISPLAYED_CODE))
    if (!isInBlock(index)) findings.comments.push({ start: index, end: index + shown.length })

  for (const { 1: opening = '', 2: type, 3: attributes = '', 4: blanked = '', index } of blocks) {
    const start = index + opening.length
    const content = text.slice(start, start + blanked.length)
    const language = /\blang=["']?(\w+)/.exec(attributes)?.[1]
    addFindings(
      findings,
      offset => start + offset,
      () =>
        type === 'script'
          ? findInScript(content, language ?? 'js')
          : findInStyle(content, language ?? 'css', false),
    )
  }
  return findings
}

/** `start` is the offset of the tag's name. */
export function findTagsInMarkdown(
  text: string,
): { tag: string; start: number; isClosing: boolean }[] {
  const markup = withoutDisplayedCode(text).replace(BLOCK, blank)
  return [...markup.matchAll(TAG)].map(({ 1: slash = '', 2: tag = '', index }) => ({
    tag,
    start: index + 1 + slash.length,
    isClosing: slash !== '',
  }))
}

function withoutDisplayedCode(text: string): string {
  return text.replace(DISPLAYED_CODE, blank)
}

function blank(text: string): string {
  return text.replace(/[^\r\n]/g, ' ')
}
