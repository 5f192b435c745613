import type { ReadFile } from '../../syntax/find/in-file'
import type { Resolver } from '../lookup/resolver'
import type { ParsedRequest } from '../lookup/specifier'

/** An offset in a file. */
export interface Position {
  file: string
  start: number
}

export interface Lookup {
  resolver: Resolver
  /** The request's own file, except for a `url()` that a preprocessor emits unchanged. */
  importer: string
  target: string
}

/** A request (webpack's word for an import of any kind), and what it resolves to. */
export interface Request extends ParsedRequest {
  file: string
  /** A file, or the folder of a context. Missing where it does not resolve. */
  target?: string
  /** Each successful lookup. A new specifier must give the same file in every one. */
  lookups: Lookup[]
  /** Whether a plugin resolves the request although our resolver finds no file. */
  isVirtual?: boolean
  /** Whether only the plugins of the development mode resolve the request. */
  isVirtualInDevelopment?: boolean
  /** The files that a context holds. */
  members: string[]
}

export interface SourceFile extends ReadFile {
  path: string
  requests: Request[]
}

/**
 * Whether the request imports another package's build output. Such a request is followed to the
 * source file.
 */
export function asksForOutput({ lookups }: Request): boolean {
  return lookups[0]?.resolver.precedence === 'instead'
}

/** Whether the bundler or a plugin resolves the request in some mode that is built. */
export function isFoundInBuild({ lookups, isVirtual, isVirtualInDevelopment }: Request): boolean {
  if (isVirtual && !isVirtualInDevelopment) return true
  return lookups.some(
    ({ resolver }) => resolver.role === 'bundler' && !resolver.isOnlyInDevelopment,
  )
}
