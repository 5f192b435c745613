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
  /** The request's own file, but for a `url()` that a preprocessor passes on. */
  importer: string
  target: string
}

/** A request, and what it leads to. */
export interface Request extends ParsedRequest {
  file: string
  /** A file, or the folder of a context. Missing where it does not resolve. */
  target?: string
  /** Each look-up that finds something. A spelling must keep every one on its file. */
  lookups: Lookup[]
  /** Our look-up for the bundler finds no file, and some plugin answers it. */
  isVirtual?: boolean
  /** Only the plugins of the development mode do. */
  isVirtualInDevelopment?: boolean
  /** The files that a context holds. */
  members: string[]
}

export interface SourceFile extends ReadFile {
  path: string
  requests: Request[]
}

/** It asks for what another package builds, and is followed to the source of that. */
export function asksForOutput({ lookups }: Request): boolean {
  return lookups[0]?.resolver.precedence === 'instead'
}

/** Whether the bundler or a plugin finds it in some mode that is built. */
export function isFoundInBuild({ lookups, isVirtual, isVirtualInDevelopment }: Request): boolean {
  if (isVirtual && !isVirtualInDevelopment) return true
  return lookups.some(
    ({ resolver }) => resolver.role === 'bundler' && !resolver.isOnlyInDevelopment,
  )
}
