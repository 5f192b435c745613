import type { AliasTable } from '../../aliases/alias'
import { memoize } from '../../base/memoize'
import type { RequestKind } from '../../syntax/find/request'
import type { Dialect } from '../dialect'
import type { Specifier } from './specifier'

export interface Resolution {
  file: string
  /** `beside`: a bare request such as `url(a.png)` lay by its importer. `load path`: a preprocessor had it in one. */
  foundBy?: 'beside' | 'load path'
}

export type ResolveFunction = (
  kind: RequestKind,
  importer: string,
  specifier: Pick<Specifier, 'resource' | 'hasTilde'>,
) => Promise<Resolution | undefined>

/** One tool's way to look requests up. What it finds counts for that tool alone. */
export interface Resolver {
  role: 'bundler' | 'types' | 'tests'
  /** Whether its find counts `instead` of the bundler's, or `besides` it. Default: only where that has none. */
  precedence?: 'instead' | 'besides'
  /** It is the bundler in development, and every other mode looks requests up otherwise. */
  isOnlyInDevelopment?: boolean
  /** That of a bundler. */
  dialect?: Dialect
  /** For messages: `The build in the mode production`. */
  name: string
  /** `table` is that of the command's own mode, on the disk to look at. */
  forTable(table: AliasTable): ResolveFunction
}

/** A disk that may be planned, with its aliases, as each finder sees it. */
export class ResolverContext {
  private readonly resolveWith = memoize((resolver: Resolver) => resolver.forTable(this.table))

  constructor(readonly table: AliasTable) {}

  locate(resolver: Resolver, ...request: Parameters<ResolveFunction>): ReturnType<ResolveFunction> {
    return this.resolveWith(resolver)(...request)
  }
}
