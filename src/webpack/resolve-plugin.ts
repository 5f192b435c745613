import path from 'node:path'
import { classifyImporter } from '../aliases/importer'
import { matchRequest } from '../aliases/match'
import type { Match } from '../aliases/match'
import { splitRequest } from '../aliases/request'
import type { AliasTable } from '../aliases/types'
import type { Resolver, ResolveRequest } from './types'

export const PLUGIN_NAME = 'AutoAlias'

/** Holds the current table for the plugins of one webpack config. */
export interface TableState {
  table: AliasTable
  /** Under `vue-cli-service serve`, the one build that may write project files. */
  isServing: boolean
}

/** Resolves folder and component aliases by map lookup, in webpack and in tools that borrow its resolver. */
export class AutoAliasResolvePlugin {
  // A closure, not fields: `inspect` prints a plugin's fields, and tools deep-copy configs.
  readonly apply: (resolver: Resolver) => void

  /** `projectResolvesToo`: the project has resolve plugins of its own, whose answers must come first. */
  constructor(state: TableState, projectResolvesToo: boolean) {
    const goesFirst = (match: Match, folder: string): boolean => {
      const importer = classifyImporter(state.table, folder)
      return match.kind === 'component' ? importer !== 'dependency' : importer === 'source' && !projectResolvesToo
    }
    // A request with no issuer comes from a loader, such as Sass importing the project's `additionalData` into a dependency's style.
    const goesLast = (_match: Match, folder: string, request: ResolveRequest): boolean =>
      !request.context?.issuer || classifyImporter(state.table, folder) !== 'dependency'

    this.apply = resolver => {
      // Ahead of the resolver's caches, which then only ever hold real paths and cannot outlive a change of the table.
      redirect(resolver, 'resolve', -200, state, goesFirst)
      // webpack 5 continues from the second of these hooks when another alias leads to one of ours.
      for (const hook of ['resolve', 'internal-resolve']) redirect(resolver, hook, 200, state, goesLast)
    }
  }
}

function redirect(
  resolver: Resolver,
  hook: string,
  stage: number,
  state: TableState,
  applies: (match: Match, folder: string, request: ResolveRequest) => boolean,
): void {
  resolver.ensureHook(hook).tapAsync({ name: PLUGIN_NAME, stage }, (request, context, done) => {
    if (!request.request || !request.path || request.request.startsWith('.')) return done()
    const { resource, suffix } = splitRequest(request.request)
    const match = matchRequest(state.table, resource)
    // The other kinds are in `resolve.alias`.
    if ((match?.kind !== 'folder' && match?.kind !== 'component') || !applies(match, request.path, request)) return done()
    // The folder goes in `path`, where a `#` or `?` in the project's location is not parsed.
    // A last slash is dropped, as `resolve.alias` drops it: less-loader asks for `@styles/a/` when it means a.less.
    const name = path.basename(match.target)
    const redirected = { ...request, path: path.dirname(match.target), request: `./${name}${suffix}` }
    resolver.doResolve(resolver.ensureHook('resolve'), redirected, `auto-alias: ${match.name}`, context, (error, result) =>
      error || result ? done(error, result) : done())
  })
}
