import type { AliasTable } from '../aliases/alias'
import type { FoundRequest } from '../syntax/find/request'
import type { ParsedRequest } from './lookup/specifier'

/** What a bundler can do. A missing trait is false. */
export interface Traits {
  /** `new URL('./a', import.meta.url)` is a request. */
  followsUrls?: boolean
  /**
   * The patterns of `import.meta.glob` are requests, and so is a template literal in `new URL()`.
   */
  expandsPatterns?: boolean
  /**
   * The bundler serves the project as a site: a page is an entry, and `/src/a.js` resolves from the
   * project.
   */
  servesProject?: boolean
  /** An `include` or an `exclude` in the config is a glob, not a path prefix. */
  picksByGlob?: boolean
  /** A `~` before a request in a style marks a module request, and is not part of the name. */
  takesTilde?: boolean
  /** `@/` comes from tsconfig's `paths`, which hold for the imports of scripts alone. */
  hasRootForScriptsOnly?: boolean
}

/** The ways in which bundlers differ on what is a request, and on how one is written. */
export interface Dialect extends Traits {
  name: string
  /**
   * For messages: the bundler's term for a request that imports a whole folder, and how to set an
   * entry.
   */
  wording: { context: string; entryAdvice: string }
  /** The config line that replaces the bundler's default entry with this request. */
  entryLine?(request: string): string
  /**
   * The name of the loader that needs a `~` before an alias or a package in this request, if any
   * does.
   */
  loaderNeedingTilde?(request: FoundRequest): string | undefined
  /**
   * Whether the build passes even if this request does not resolve. Default: only if the request is
   * optional.
   */
  toleratesMissing?(request: FoundRequest): boolean
  /** Explains why a request that another bundler would resolve fails in this one. */
  explainOtherDialect?(table: AliasTable, request: ParsedRequest): string | undefined
}
