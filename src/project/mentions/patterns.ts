import { loadPicomatch, splitAtDynamicSegment } from '../../base/globs'
import { toPosix } from '../../base/paths'
import { escapeRegExp } from '../../base/regexp'
import type { Pattern } from './mention'
import { VARIABLE } from './words'

const GLOB = /\*|\{[^{}]*,|[?+@!]\(/

export function isPattern(specifier: string): boolean {
  return specifier.includes(VARIABLE) || GLOB.test(specifier)
}

/**
 * Splits a pattern into the fixed folder that it starts in, with its last slash, and the rest. A
 * plain path is all fixed.
 */
export function splitPattern(specifier: string): [fixed: string, rest: string] {
  if (!isPattern(specifier)) return [specifier, '']
  const { dynamic } = splitAtDynamicSegment(specifier, (name, isLast) => isLast || isPattern(name))
  return [specifier.slice(0, specifier.length - dynamic.length), dynamic]
}

export function compilePattern(source: string): Pattern {
  const isSpecific = hasFixedName(source)
  if (!GLOB.test(source)) {
    // A variable may hold slashes, and the extension may be left out.
    const parts = source.split(new RegExp(`${VARIABLE}+`)).map(escapeRegExp)
    const expression = new RegExp(`^${parts.join('.*')}(\\.\\w+)?$`)
    return { isGlob: false, isSpecific, matches: key => expression.test(key) }
  }
  const picomatch = loadPicomatch()
  const glob = source.split(VARIABLE).join('*')
  const isMatch = picomatch([glob, `${glob}.*`], { dot: true, bash: glob !== source })
  return { isGlob: true, isSpecific, matches: key => isMatch(key) }
}

/**
 * Whether a pattern contains a literal part of a name, apart from an extension or a negated group.
 */
export function hasFixedName(source: string): boolean {
  const withoutExtension = source.replace(/!\([^)]*\)|\.[^./]*$/g, '')
  return /[\p{L}\p{N}]/u.test(withoutExtension)
}

export function hasExtension(source: string): boolean {
  return /\.(\w+|[{?@+(][^/]*)$/.test(source)
}

/** The path that a pattern which starts in `folder` is tested against. */
export function keyIn(folder: string, file: string): string {
  return toPosix(file.slice(folder.length + 1))
}
