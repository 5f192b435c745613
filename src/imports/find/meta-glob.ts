import type { CallExpression, Node } from '@babel/types'
import { isRelativeRequest } from '../../base/paths'
import { escapeRegExp } from '../../base/regexp'
import { propertyValue } from '../../edit/js-module'
import { keyOf, spanOf, stringOf, unwrap } from '../../edit/js-parse'
import type { Context, GlobCall } from './types'

/** The fixed folder at the start of one pattern, and what it takes from there. */
export interface GlobPart {
  start: number
  folder: string
  context: Context
}

const OPEN_NAME = /[*?{[(]/

export function isMetaGlob(callee: Node): boolean {
  const isOfMeta = callee.type === 'MemberExpression' && callee.object.type === 'MetaProperty'
  return isOfMeta && /^glob(Eager)?$/.test(keyOf(callee) ?? '')
}

/** Undefined for a call that we do not wholly understand. Its patterns then stay doubts. */
export function readMetaGlob(node: CallExpression, text: string): GlobPart[] | undefined {
  const [first, options] = node.arguments.map(unwrap)
  const literals = first?.type === 'ArrayExpression' ? first.elements : [first]
  const changesPaths = (key: string): boolean =>
    options?.type !== 'ObjectExpression' || propertyValue(options, key) !== undefined
  if (options && ['base', 'exhaustive'].some(changesPaths)) return undefined

  const call: GlobCall = { excluded: [], isRelative: true, mayUseKeys: mayUseKeys(node, text) }
  const parts: GlobPart[] = []
  for (const literal of literals) {
    const written = stringOf(literal)
    if (!literal || !written || written.includes('\\')) return undefined
    const excludes = written.startsWith('!')
    const pattern = written.slice(excludes ? 1 : 0)
    const names = pattern.split('/')
    const open = names.findIndex(name => OPEN_NAME.test(name))
    const folder = names.slice(0, open === -1 ? -1 : open).join('/')
    if (folder === '' && !(excludes && pattern.startsWith('**'))) return undefined
    if (folder === '') {
      call.excluded.push(compile(pattern))
      continue
    }
    if (!isRelativeRequest(folder)) call.isRelative = false
    parts.push({
      start: spanOf(literal).start + (excludes ? 2 : 1),
      folder,
      context: {
        isRecursive: true,
        pattern: compile(pattern.slice(folder.length + 1)),
        glob: { call, excludes },
      },
    })
  }
  return parts
}

function compile(glob: string): RegExp {
  const picomatch = require('picomatch') as typeof import('picomatch')
  return picomatch.makeRe(glob)
}

function mayUseKeys(node: CallExpression, text: string): boolean {
  const { start, end } = spanOf(node)
  const before = text.slice(0, start)
  const standsAlone =
    /(^|[;\n])[ \t]*$/.test(before) && /^[ \t]*(;|\r?\n\s*\w|\s*$)/.test(text.slice(end))
  const isStatement = standsAlone && !/([=(,:?[>|&]|\b(return|default))\s*$/.test(before)
  if (isStatement || /\bObject\.values\(\s*$/.test(before)) return false
  const name = /(?<!export\s+)\bconst\s+([\w$]+)[^=\n]*=\s*$/.exec(before)?.[1]
  // A template may use the variable too, so one use in the script must be known.
  const uses =
    name &&
    text.match(
      new RegExp(`(Object\\.values\\(\\s*)?(?<![\\w$/.])${escapeRegExp(name)}(?![\\w$/])`, 'g'),
    )
  return !uses || uses.length < 2 || uses.slice(1).some(use => use === name)
}
