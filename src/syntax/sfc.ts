import type { SFCDescriptor, SFCTemplateBlock } from '@vue/compiler-sfc'
import { once } from '../base/memoize'
import { ParseError } from './js/parse'

export type TemplateNode = NonNullable<SFCTemplateBlock['ast']>['children'][number]

export const NODE_TYPES = { text: 2, comment: 3, interpolation: 5 }
export const COMPONENT_TAG = 1

/**
 * Errors after which the blocks cannot be told apart. Vue 3's other errors include much that Vue 2
 * accepts.
 */
const FATAL = /missing end tag|EOF|only one/i

const loadCompiler = once((): typeof import('@vue/compiler-sfc') => require('@vue/compiler-sfc'))

/** The blocks of a single-file component, of Vue 2 or 3. */
export function parseSfc(text: string): SFCDescriptor {
  const { parse, parseCache } = loadCompiler()
  const { descriptor, errors } = parse(text, {
    sourceMap: false,
    ignoreEmpty: false,
    templateParseOptions: { prefixIdentifiers: false },
  })
  // Few texts are parsed twice, and hundreds of cached trees slow down each garbage collection.
  parseCache.clear()
  // HTML lets these elements omit their end tag, and so does Vue 2.
  const isOptionalEnd = (offset: number): boolean =>
    /^<(p|li|dd|dt|td|th|tr|option|thead|tbody|tfoot|colgroup)[\s>]/.test(
      text.slice(offset, offset + 10),
    )
  for (const error of errors) {
    const offset = ('loc' in error && error.loc?.start.offset) || 0
    if (FATAL.test(error.message) && !isOptionalEnd(offset))
      throw new ParseError(error.message.replace(/\.$/, ''), offset)
  }
  return descriptor
}
