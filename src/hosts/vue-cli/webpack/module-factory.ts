import { classifyImporter } from '../../../aliases/importer'
import { matchRequest } from '../../../aliases/match'
import { splitRequest } from '../../../aliases/request'
import { PLUGIN_NAME, type TableState } from './resolve-plugin'
import type { ModuleFactory } from './webpack-api'

const URI_SCHEME = /^[a-z][a-z\d+.-]*:/i

/** Makes sure that each aliased request reaches the resolver, in every compilation. */
export function adaptModuleFactory(
  factory: ModuleFactory,
  state: TableState,
  isWebpack5: boolean,
): void {
  if (!isWebpack5) {
    // webpack 4 remembers the module behind each import until the importer changes, and would not
    // see a move.
    const mayCache = factory.cachePredicate
    factory.cachePredicate = module =>
      Boolean(mayCache?.(module)) &&
      !matchRequest(state.table, splitRequest(module.rawRequest ?? '').resource)
    return
  }
  factory.hooks.beforeResolve.tap({ name: PLUGIN_NAME, stage: 100 }, data => {
    if (!data) return
    const { loaders, resource, suffix } = splitRequest(data.request)
    const match = matchRequest(state.table, resource)
    if (!match || classifyImporter(state.table, data.context) === 'dependency') return
    data.cacheable = false
    // webpack 5 reads `Components:Ring` as a URI, and never asks the resolver. `\0` is its escape
    // character.
    if (URI_SCHEME.test(resource))
      data.request = loaders + match.target.replace(/[#?]/g, '\0$&') + suffix
  })
}
