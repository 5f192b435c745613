import path from 'node:path'
import { UnsafeEdit } from '../../base/errors'
import { SyntaxFault } from '../../edit/js-parse'
import { readTextFile } from '../../edit/text-file'
import type { TextFile } from '../../edit/text-file'
import { noteAt } from '../notes'
import type { Note } from '../notes'
import { findInScript } from './in-script'
import { findInSfc } from './in-sfc'
import { findInStyle, STYLE_LANGUAGES } from './in-style'
import type { Findings } from './types'

export const SOURCE_EXTENSIONS = [
  'vue',
  'js',
  'jsx',
  'mjs',
  'cjs',
  'ts',
  'tsx',
  'mts',
  'cts',
  ...Object.keys(STYLE_LANGUAGES),
]

export function findRequests(text: string, extension: string): Findings {
  if (extension === 'vue') return findInSfc(text)
  return {
    requests: STYLE_LANGUAGES[extension]
      ? findInStyle(text, extension, true)
      : findInScript(text, extension),
    unread: [],
  }
}

/** The file with its requests, or a note on why it cannot be read. */
export function readSource(file: string): (Findings & { source: TextFile }) | { fault: Note } {
  let text = ''
  try {
    const source = readTextFile(file)
    text = source.text
    return { source, ...findRequests(text, path.extname(file).slice(1)) }
  } catch (error) {
    if (!(error instanceof UnsafeEdit)) throw error
    const [offset, reason] =
      error instanceof SyntaxFault
        ? [error.offset, `it does not parse (${error.fault})`]
        : [0, error.message]
    return { fault: noteAt({ path: file, text }, offset, `The whole file: ${reason}.`) }
  }
}
