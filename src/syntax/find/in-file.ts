import path from 'node:path'
import { readAnyText } from '../../base/any-text'
import { UnsafeEdit } from '../../base/errors'
import { saysItIsGenerated } from '../file-kinds'
import { ParseError } from '../js/parse'
import { noFindings } from './findings'
import { findInMarkdown } from './in-markdown'
import { findInEntryPage } from './in-page'
import { findInScript } from './in-script'
import { findInSfc, findInTemplateFile } from './in-sfc'
import { findInStyle, STYLE_LANGUAGES } from './in-style'
import { VUE_3_ASSETS } from './in-template'
import type { Findings, ParsedText } from './request'

const SCRIPT_EXTENSIONS = ['js', 'jsx', 'mjs', 'cjs', 'ts', 'tsx', 'mts', 'cts']

export const extensionOf = (file: string): string => path.extname(file).slice(1)
export const isScript = (file: string): boolean => SCRIPT_EXTENSIONS.includes(extensionOf(file))
export const isDeclarationFile = (file: string): boolean => /\.d\.[cm]?ts$/.test(file)
export const isStyle = (file: string): boolean => STYLE_LANGUAGES.has(extensionOf(file))
export const isCode = (file: string): boolean => isScript(file) || file.endsWith('.vue')
export const isSource = (file: string): boolean => isCode(file) || isStyle(file)

/** A stand-in extension for an HTML file that is an entry, rather than a component's template. */
export const ENTRY_PAGE = 'entry page'

export function findRequests(text: string, extension: string, assets = VUE_3_ASSETS): Findings {
  if (extension === 'vue') return findInSfc(text, assets)
  if (extension === 'md') return findInMarkdown(text)
  if (extension === ENTRY_PAGE) return findInEntryPage(text)
  if (extension === 'html') return findInTemplateFile(text, assets)
  return STYLE_LANGUAGES.has(extension)
    ? findInStyle(text, extension, true)
    : findInScript(text, extension)
}

export interface ReadFile extends ParsedText {
  /** Why the file could not be read or parsed. The whole file is then `unread`. */
  parseError?: { offset: number; reason: string }
}

/**
 * Reads and parses a source. `content` is its path on the real disk. `read` and `find` may throw an
 * `UnsafeEdit`.
 */
export function readSource(
  content: string,
  read: () => string,
  find: (text: string) => Findings,
): ReadFile {
  let text: string | undefined
  try {
    text = read()
    return { text, ...find(text) }
  } catch (error) {
    if (!(error instanceof UnsafeEdit)) throw error
    const parseError =
      error instanceof ParseError
        ? { offset: error.offset, reason: `it does not parse (${error.reason})` }
        : { offset: 0, reason: error.message }
    // A file that is too large to parse can still be searched.
    text ??= readAnyText(content).text
    return { text, ...noFindings(), unread: [{ start: 0, end: text.length }], parseError }
  }
}

/**
 * Whether the file is a generated declaration file, such as components.d.ts, which the next build
 * rewrites.
 */
export function isWrittenByPlugin(file: string, text: string): boolean {
  return isDeclarationFile(file) && saysItIsGenerated(text)
}

/**
 * Whether the file is a generated declaration file that lists a plugin's auto-imported tags and
 * names.
 */
export function isListOfGlobals({ path: file, text }: { path: string; text: string }): boolean {
  return isWrittenByPlugin(file, text) && /\bdeclare global\b|\bGlobalComponents\b/.test(text)
}
