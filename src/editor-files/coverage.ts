import { toPosix } from '../base/paths'
import { escapeRegExp } from '../base/regexp'
import type { TsConfig } from './tsconfig'

export interface Coverage {
  includes(file: string): boolean
  excludes(file: string): boolean
}

/** Which files a config covers, by TypeScript's rules for `files`, `include` and `exclude`. */
export function coverageOf(config: TsConfig): Coverage {
  const patternsOf = (key: string): string[] | undefined => {
    const { value, folder = '' } = config.effective(key) ?? {}
    return Array.isArray(value)
      ? value.map(pattern => config.locate(String(pattern), folder))
      : undefined
  }
  const files = patternsOf('files')
  const included = (patternsOf('include') ?? (files ? [] : [config.folder])).map(toRegExp)
  const excluded = (patternsOf('exclude') ?? []).map(toRegExp)
  const matches = (patterns: RegExp[], file: string): boolean =>
    patterns.some(pattern => pattern.test(toPosix(file)))
  return {
    includes: file =>
      Boolean(files?.includes(file)) || (matches(included, file) && !matches(excluded, file)),
    excludes: file => matches(excluded, file),
  }
}

/**
 * TypeScript knows only `*`, `?` and `**`. A glob library would also interpret the brackets of
 * `web [v2]`.
 */
function toRegExp(pattern: string): RegExp {
  const wildcards = new Map([
    ['/**', '(?:/.*)?'],
    ['*', '[^/]*'],
    ['?', '[^/]'],
  ])
  const parts = toPosix(pattern).split(/(\/\*\*|[*?])/)
  const source = parts.map(part => wildcards.get(part) ?? escapeRegExp(part)).join('')
  return new RegExp(`^${source}(?:/|$)`)
}
