import path from 'node:path'
import type { AliasTable } from '../../../aliases/alias'
import { classifyImporter } from '../../../aliases/importer'
import { matchRequest } from '../../../aliases/match'
import { splitRequest } from '../../../aliases/request'
import type {
  ResolveCallback,
  ResolveContext,
  ResolveRequest,
  WebpackResolver,
} from './webpack-api'

export const PLUGIN_NAME = 'AutoAlias'
/**
 * A stage before the resolver's caches, which then only hold real paths and so stay right when the
 * table changes.
 */
const BEFORE_CACHES = -200

/** Holds the current table for the plugins of one webpack config. */
export interface TableState {
  table: AliasTable
  /** True under `vue-cli-service serve`, the only build that may write project files. */
  isServing: boolean
}

/**
 * Resolves folder and component aliases by map lookup, in webpack and in tools that borrow its
 * resolver.
 */
export class AutoAliasResolvePlugin {
  // A closure, not fields: `inspect` prints a plugin's fields, and tools deep-copy configs.
  readonly apply: (resolver: WebpackResolver) => void
  readonly withTable: (table: AliasTable) => AutoAliasResolvePlugin

  /**
   * `projectResolvesToo`: the project has its own resolve plugins, whose answers must come first.
   */
  constructor(state: TableState, projectResolvesToo: boolean) {
    this.withTable = table => new AutoAliasResolvePlugin({ ...state, table }, projectResolvesToo)
    this.apply = resolver => {
      // webpack 5 continues from the second hook when another alias leads to one of ours.
      for (const hook of ['resolve', 'internal-resolve']) {
        resolver
          .ensureHook(hook)
          .tapAsync({ name: PLUGIN_NAME, stage: BEFORE_CACHES }, (request, context, done) => {
            const attempts = attemptsFor(request, state.table, projectResolvesToo)
            tryInTurn(resolver, hook, attempts, context, done)
          })
      }
    }
  }
}

/** The requests to try instead of this one. Empty for a request that is not ours. */
function attemptsFor(
  request: ResolveRequest,
  table: AliasTable,
  projectResolvesToo: boolean,
): ResolveRequest[] {
  if (
    !request.request ||
    !request.path ||
    request.request.startsWith('.') ||
    request.triedWithoutAlias === request.request
  )
    return []
  const { resource, suffix } = splitRequest(request.request)
  const match = matchRequest(table, resource)
  // The other kinds are in `resolve.alias`.
  if (match?.kind !== 'folder' && match?.kind !== 'component') return []
  const importer = classifyImporter(table, request.path)
  // A request with no issuer comes from a loader, such as Sass importing the project's
  // `additionalData` into a dependency's style.
  if (importer === 'dependency' && request.context?.issuer) return []

  // The folder goes in `path`, where a `#` or `?` in the project's location is not parsed. A last
  // slash is dropped, as `resolve.alias` drops it: less-loader asks for `@styles/a/` when it means
  // a.less.
  const aliased = {
    ...request,
    path: path.dirname(match.target),
    request: `./${path.basename(match.target)}${suffix}`,
  }
  const cannotMeanAnythingElse =
    match.kind === 'component' || (importer === 'source' && !projectResolvesToo)
  return cannotMeanAnythingElse
    ? [aliased]
    : [{ ...request, triedWithoutAlias: request.request }, aliased]
}

function tryInTurn(
  resolver: WebpackResolver,
  hook: string,
  [request, ...others]: ResolveRequest[],
  context: ResolveContext,
  done: ResolveCallback,
): void {
  if (!request) return done()
  // For `require.context`, webpack 5 yields each result and passes none to the callback.
  let hasYielded = false
  const track =
    context.yield &&
    ((result: unknown): void => {
      hasYielded = true
      context.yield?.(result)
    })
  // With the caller's stack, the unchanged request would be refused as a loop.
  const inner = {
    ...context,
    yield: track,
    stack: request.triedWithoutAlias === request.request ? undefined : context.stack,
  }
  resolver.doResolve(resolver.ensureHook(hook), request, null, inner, (error, result) => {
    if (error || result || hasYielded) done(error, result ?? null)
    else tryInTurn(resolver, hook, others, context, done)
  })
}
