import type { AliasTable } from '../../aliases/alias'
import { memoize } from '../../base/memoize'
import type { RequestKind } from '../../syntax/find/request'
import type { Dialect } from '../dialect'
import type { Specifier } from './specifier'

export interface Resolution {
  file: string
  /**
   * `beside`: a bare request such as `url(a.png)` was found next to its importer. `load path`: it
   * was found in a preprocessor's load path.
   */
  foundBy?: 'beside' | 'load path'
}

export type ResolveFunction = (
  kind: RequestKind,
  importer: string,
  specifier: Pick<Specifier, 'resource' | 'hasTilde'>,
) => Promise<Resolution | undefined>

/** One tool's way to resolve requests. A result holds for that tool only. */
export interface Resolver {
  role: 'bundler' | 'types' | 'tests'
  /**
   * Whether a result counts `instead` of the bundler's, or `besides` it. Default: only if the
   * bundler finds nothing.
   */
  precedence?: 'instead' | 'besides'
  /** True for the development mode's bundler, if every other mode resolves requests differently. */
  isOnlyInDevelopment?: boolean
  /** Set for a bundler. */
  dialect?: Dialect
  /** For messages: `The build in the mode production`. */
  name: string
  /**
   * Gives the resolve function for the table of the command's own mode, whose disk may be planned.
   */
  forTable(table: AliasTable): ResolveFunction
}

/** Runs resolvers against one alias table and its disk, which may be planned. */
export class ResolverContext {
  private readonly resolveWith = memoize((resolver: Resolver) => resolver.forTable(this.table))

  constructor(readonly table: AliasTable) {}

  locate(resolver: Resolver, ...request: Parameters<ResolveFunction>): ReturnType<ResolveFunction> {
    return this.resolveWith(resolver)(...request)
  }
}
