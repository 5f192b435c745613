import { isDeepStrictEqual } from 'node:util'
import type ChainConfig from 'webpack-chain'
import type { AliasTable } from '../../aliases/alias'
import { coversKey } from '../../aliases/keys'
import { buildTable } from '../../aliases/table'
import type { ResolvedOptions } from '../../options/options'
import type { ServiceApi } from './service-api'
import { AutoAliasPlugin } from './webpack/plugin'
import { AutoAliasResolvePlugin, type TableState } from './webpack/resolve-plugin'
import { aliasEntriesOf, readSettings } from './webpack/settings'
import type { WebpackConfig } from './webpack/webpack-api'

/**
 * Our aliases are first set while chaining, where the project's `chainWebpack` can read them. They
 * become final after the project's `configureWebpack`, when it is known which names the project
 * defines itself.
 */
export function registerAliases(api: ServiceApi, options: ResolvedOptions): void {
  const projectDir = api.service.context
  let provisional = new Set<string>()
  let provisionalTable: AliasTable | undefined
  let hostResolvePlugins = 0
  let isServing = false

  // Vue CLI does not tell a plugin which command runs, and `serve` may also be started by another
  // command.
  const { serve } = api.service.commands
  if (serve) {
    const run = serve.fn
    serve.fn = (...args) => {
      isServing = true
      return run(...args)
    }
  }

  const settle = (config: WebpackConfig): void => {
    const projectResolvesToo = (config.resolve?.plugins?.length ?? 0) > hostResolvePlugins
    const settings = readSettings(projectDir, options, config)
    // Most projects change nothing that the table depends on, and then one scan is enough.
    const isUnchanged = isDeepStrictEqual(provisionalTable?.settings, settings)
    const table = (isUnchanged && provisionalTable) || buildTable(settings)
    provisionalTable = undefined
    addAliases(config, { table, isServing }, projectResolvesToo)
  }

  api.chainWebpack(config => {
    const resolve = {
      alias: config.resolve.alias.entries() ?? {},
      modules: config.resolve.modules.values(),
      extensions: config.resolve.extensions.values(),
    }
    provisionalTable = buildTable(readSettings(projectDir, options, { resolve }))
    provisional = setProvisionalAliases(config, provisionalTable)
    hostResolvePlugins = config.resolve.plugins.values().length
    // By now the project's `configureWebpack` is in the list, so this goes after it.
    if (!api.service.webpackRawConfigFns.includes(settle))
      api.service.webpackRawConfigFns.push(settle)
  })

  api.configureWebpack(config => {
    for (const name of provisional) delete config.resolve?.alias?.[name]
  })
}

/**
 * Returns the names that are still ours: one that is set again, even to the same folder, is the
 * project's.
 */
function setProvisionalAliases(config: ChainConfig, table: AliasTable): Set<string> {
  const { alias } = config.resolve
  const ours = new Set<string>()
  const set = alias.set.bind(alias)
  for (const [name, target] of entriesToRegister(table)) {
    set(name, target)
    ours.add(name)
  }
  // The `alias` option also replaces what Vue CLI itself has set, such as `vue$`.
  for (const name of Object.keys(table.settings.options.alias)) ours.add(name)
  alias.set = (name, target) => {
    ours.delete(name)
    return set(name, target)
  }
  return ours
}

function addAliases(config: WebpackConfig, state: TableState, projectResolvesToo: boolean): void {
  const resolve = (config.resolve ??= {})
  const theirs = aliasEntriesOf(config)
  const ours = entriesToRegister(state.table)
  // webpack takes the first match. Ours go last, except one that a shorter alias would hide, such
  // as `@/legacy` behind `@`.
  const hidden = ours.filter(([name]) => theirs.some(([key]) => coversKey(key, name)))
  resolve.alias = Object.fromEntries([...hidden, ...theirs, ...ours])
  resolve.plugins = [
    ...(resolve.plugins ?? []),
    new AutoAliasResolvePlugin(state, projectResolvesToo),
  ]
  config.plugins = [...(config.plugins ?? []), new AutoAliasPlugin(state)]
}

function entriesToRegister(table: AliasTable): [string, string][] {
  return [...table.custom, ...table.folders.aliases.values()].map(alias => [alias.name, alias.path])
}
