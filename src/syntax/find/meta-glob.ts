import type { CallExpression, Node } from '@babel/types'
import { loadPicomatch, splitAtDynamicSegment } from '../../base/globs'
import { isRelativeRequest } from '../../base/paths'
import { escapeRegExp } from '../../base/regexp'
import { propertyValue } from '../js/module'
import { keyOf, spanOf, stringOf, unwrap } from '../js/parse'
import type { GlobCall, RequireContext } from './request'

/**
 * One pattern of `import.meta.glob`: the fixed folder that it starts with, and what it matches
 * there.
 */
export interface GlobPart {
  start: number
  folder: string
  context: RequireContext
}

/**
 * A dynamic segment. Plain brackets, as in `(auth)`, are a group only to old Vite versions, and
 * there Vite itself is asked.
 */
const OPEN_NAME = /[*?{[|]|[@+!]\(/

export function isMetaGlob(callee: Node): boolean {
  const isOfMeta = callee.type === 'MemberExpression' && callee.object.type === 'MetaProperty'
  return isOfMeta && /^glob(Eager)?$/.test(keyOf(callee) ?? '')
}

/** Undefined for a call that we do not fully understand. Its patterns then stay doubts. */
export function readMetaGlob(node: CallExpression, text: string): GlobPart[] | undefined {
  const [first, options] = node.arguments.map(unwrap)
  const literals = first?.type === 'ArrayExpression' ? first.elements : [first]
  const changesPaths = (key: string): boolean =>
    options?.type !== 'ObjectExpression' || propertyValue(options, key) !== undefined
  if (options && ['base', 'exhaustive'].some(changesPaths)) return undefined

  const optionsText = options ? text.slice(spanOf(options).start, spanOf(options).end) : ''
  const matching = { nocase: /\bcaseSensitive['"]?\s*:\s*false/.test(optionsText) }
  const call: GlobCall = {
    excluded: [],
    isRelative: true,
    mayUseKeys: mayUseKeys(node, text),
    takesText: /\b(query|as)['"]?\s*:[^,]*\braw\b/.test(optionsText),
  }
  const parts: GlobPart[] = []
  for (const literal of literals) {
    const written = stringOf(literal)
    if (!literal || !written || written.includes('\\')) return undefined
    const excludes = written.startsWith('!')
    const pattern = written.slice(excludes ? 1 : 0)
    const { fixed: folder, dynamic } = splitAtDynamicSegment(
      pattern,
      (name, isLast) => isLast || OPEN_NAME.test(name),
    )
    if (folder === '' && !(excludes && pattern.startsWith('**'))) return undefined
    if (folder === '') {
      call.excluded.push(loadPicomatch().makeRe(pattern, matching))
      continue
    }
    if (!isRelativeRequest(folder)) call.isRelative = false
    parts.push({
      start: spanOf(literal).start + (excludes ? 2 : 1),
      folder,
      context: {
        isRecursive: true,
        pattern: loadPicomatch().makeRe(dynamic, matching),
        glob: { call, excludes },
      },
    })
  }
  return parts
}

/** False if the result only goes to `Object.values`, directly or through a constant. */
function mayUseKeys(node: CallExpression, text: string): boolean {
  const before = text.slice(0, spanOf(node).start)
  if (/\bObject\.values\(\s*$/.test(before)) return false
  const name = /(?<!export\s+)\bconst\s+([\w$]+)[^=\n]*=\s*$/.exec(before)?.[1]
  if (!name) return true
  const word = `(?<![\\w$/])${escapeRegExp(name)}(?![\\w$/])`
  const countOf = (pattern: string): number => text.match(new RegExp(pattern, 'g'))?.length ?? 0
  const [uses, usesOfValues] = [countOf(word) - 1, countOf(`Object\\.values\\(\\s*${word}`)]
  // If the script never uses the constant, a template may.
  return uses === 0 || uses > usesOfValues
}
