import type { AliasTable } from '../aliases/alias'
import type { FoundRequest } from '../syntax/find/request'
import type { ParsedRequest } from './lookup/specifier'

/** Each is false where it is left out. */
export interface Traits {
  /** `new URL('./a', import.meta.url)` is a request. */
  followsUrls?: boolean
  /** So are the patterns of `import.meta.glob`, and a template in `new URL()`. */
  expandsPatterns?: boolean
  /** It serves the project as a site: a page is an entry, and `/src/a.js` starts at the project. */
  servesProject?: boolean
  /** An `include` or an `exclude` in its config is a glob, and not the plain start of a path. */
  picksByGlob?: boolean
  /** A `~` ahead of a request in a style is a mark, and no part of a name. */
  takesTilde?: boolean
  /** `@/` comes from tsconfig's `paths`, which hold for the imports of scripts alone. */
  hasRootForScriptsOnly?: boolean
}

/** Where bundlers differ on what is a request, and how it is spelt. */
export interface Dialect extends Traits {
  name: string
  /** For messages: its word for a request that takes a folder, and how to give it an entry. */
  wording: { context: string; entryAdvice: string }
  /** The line of its config that names the entry which it takes by default. */
  entryLine?(request: string): string
  /** The loader that wants a `~` ahead of an alias or a package in this request, if any does. */
  loaderNeedingTilde?(request: FoundRequest): string | undefined
  /** Whether its build passes where this request leads nowhere. Default: where that is optional. */
  toleratesMissing?(request: FoundRequest): boolean
  /** Why a request that another bundler would follow leads nowhere. */
  explainOtherDialect?(table: AliasTable, request: ParsedRequest): string | undefined
}
