import fs from 'node:fs'
import path from 'node:path'
import type { ProjectAlias } from '../../aliases/alias'
import type { ViteAlias } from './plugin/hooks'

/** The aliases that Vite adds to every config. */
const BUILT_IN = /@vite\\\/(env|client)/
/** An alias pattern that only matches a fixed prefix: `/^@\//`, `/^~lib(\/.*)/`, `/^vue$/`. */
const FIXED_START = /^\^?((?:[\w@~#-]|\\[^\w])+?)(\\\/)?(\(\.[*+]\)|\(\\\/\.[*+]\))?(\$)?$/

/** The config's own aliases, with each path that is relative to Vite's root made absolute. */
export function ownAliasesOf(root: string, aliases: ViteAlias[]): ViteAlias[] {
  const locate = (replacement: string): string => {
    const [, top] = /^\/([^/]+)/.exec(replacement) ?? []
    const startsAtRoot = top && !replacement.startsWith(root) && fs.existsSync(path.join(root, top))
    return startsAtRoot ? root + replacement : replacement
  }
  return aliases
    .filter(({ find, replacement }) => !BUILT_IN.test(`${find}`) && typeof replacement === 'string')
    .map(({ find, replacement }) => ({ find, replacement: locate(replacement) }))
}

/** The aliases that can be expressed as a key and a target. The resolver handles the others too. */
export function projectAliasesOf(aliases: ViteAlias[]): ProjectAlias[] {
  return aliases.flatMap(({ find, replacement }) => {
    const key = typeof find === 'string' ? find : keyOfPattern(find, replacement)
    const target = replacement.replace(/\/?(\$1)?$/, '')
    return key ? { key, target: path.isAbsolute(target) ? path.resolve(target) : target } : []
  })
}

function keyOfPattern({ source }: RegExp, replacement: string): string | undefined {
  const [, start, slash, rest, end] = FIXED_START.exec(source) ?? []
  const name = start?.replace(/\\(.)/g, '$1')
  if (!name) return undefined
  if (end && !rest) return `${name}$`
  // `/^~/` may be followed by anything, not just by a path, so it has no key.
  const takesPaths = Boolean(slash) || Boolean(rest?.includes('/'))
  return takesPaths && replacement !== '' ? name : undefined
}

/** Tests a request against the `find` of an alias, as Vite does. */
export function matchesAlias(find: ViteAlias['find'], request: string): boolean {
  return typeof find === 'string'
    ? request === find || request.startsWith(`${find}/`)
    : request.search(find) !== -1
}
