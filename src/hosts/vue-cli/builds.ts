import os from 'node:os'
import { isDeepStrictEqual } from 'node:util'
import { buildTable } from '../../aliases/table'
import { AutoAliasError } from '../../base/errors'
import type { Redirect } from '../../base/redirects'
import { matchesText } from '../../base/regexp'
import type { Site } from '../../base/shell'
import type { Build, Bundler, Load, Loading } from '../../project/build'
import type { OtherModes } from '../../project/host'
import { NO_VARIABLES } from '../../syntax/shell/variables'
import { loadModes } from '../modes'
import { askMode } from './ask-mode'
import { assetUrlOptionsOf, factsOf } from './build-facts'
import type { BuildFacts } from './build-facts'
import { mayDifferByMode, modesOf, nameOfMode } from './modes'
import type { Mode } from './modes'
import type { Service } from './service-api'
import { tableOfConfig } from './settings'
import { beginLoading } from './watch-loading'
import { webpackDialect } from './webpack/dialect'
import { describeLoading } from './webpack/loading'
import { AutoAliasPlugin } from './webpack/plugin'
import { loadingConfig } from './webpack/project-webpack'
import { createRealResolver } from './webpack/real-resolver'
import { AutoAliasResolvePlugin } from './webpack/resolve-plugin'
import type { WebpackConfig } from './webpack/webpack-api'

/** The config of the running service, and all that is known of it. */
export interface LoadedConfig {
  site: Site
  config: WebpackConfig
  facts: BuildFacts
  build: Build
  /** Those of the service. */
  commands: string[]
}

export function loadOwnMode(site: Site, service: Service): LoadedConfig {
  const { projectDir } = site
  const config = resolveQuietly(service)
  const table = tableOfConfig(service, config)
  const facts = factsOf(table, config)
  const build: Build = {
    ...partOf(site, facts, config, async (loads, redirects) =>
      describeLoading(projectDir, config, loads, redirects),
    ),
    hasPlugin: true,
    mode: service.mode ?? 'development',
    table,
    pluginOptions: service.projectOptions.pluginOptions,
    assetUrlOptions: assetUrlOptionsOf(config),
    dialect: webpackDialect(projectDir, facts.styles),
  }
  return { site, config, facts, build, commands: Object.keys(service.commands) }
}

/**
 * For another app than the one that this process runs in. Its resolve plugins cannot leave the
 * process that loads them, so what only they find is a doubt.
 */
export async function loadFromAfar(site: Site): Promise<LoadedConfig> {
  const { projectDir } = site
  const mode = { mode: 'development', variables: NO_VARIABLES }
  const answer = await askMode(site, mode)
  if ('error' in answer) throw new AutoAliasError(answer.error)
  const { facts, hasPlugin, commands, pluginOptions, assetUrlOptions } = answer
  const table = buildTable(facts.settings)
  const plugins = [new AutoAliasResolvePlugin({ table, isServing: false }, false)]
  const config = { context: projectDir, mode: mode.mode, resolve: { ...facts.resolve, plugins } }
  const build: Build = {
    ...partOf(site, facts, config, (...asked) => askLoading(site, mode, ...asked)),
    hasPlugin,
    mode: mode.mode,
    table,
    pluginOptions,
    assetUrlOptions,
    dialect: webpackDialect(projectDir, facts.styles),
  }
  return { site, config, facts, build, commands }
}

export function loadOtherModes(own: LoadedConfig, packageName: string): Promise<OtherModes> {
  return loadInModes(own, otherModesOf(own, packageName))
}

export function reloadModes(own: LoadedConfig, packageName: string): Promise<OtherModes> {
  const rescanned = { ...own, build: { ...own.build, table: buildTable(own.facts.settings) } }
  return loadInModes(rescanned, [
    { mode: own.build.mode, variables: NO_VARIABLES },
    ...otherModesOf(own, packageName),
  ])
}

function otherModesOf(own: LoadedConfig, packageName: string): Mode[] {
  const { projectDir } = own.facts.settings
  const modes = mayDifferByMode(projectDir, packageName) ? modesOf(projectDir) : []
  return modes.filter(mode => nameOfMode(mode) !== own.build.mode)
}

function loadInModes(own: LoadedConfig, modes: Mode[]): Promise<OtherModes> {
  return loadModes(modes, Math.max(2, os.cpus().length), nameOfMode, async mode => {
    const answer = await askMode(own.site, mode)
    return 'facts' in answer ? otherBuild(own, mode, answer.facts) : answer
  })
}

function otherBuild(own: LoadedConfig, mode: Mode, facts: BuildFacts): Build {
  const { settings, resolve, ruleConditions } = facts
  // Ours would take out the aliases that are folder aliases in the command's own mode.
  const plugins = own.config.plugins?.filter(plugin => !(plugin instanceof AutoAliasPlugin))
  const config = { ...own.config, plugins, resolve: { ...own.config.resolve, ...resolve } }
  const loadingOf: Bundler['loadingOf'] = async (...asked) =>
    ruleConditions === own.facts.ruleConditions ? undefined : askLoading(own.site, mode, ...asked)
  return {
    ...own.build,
    ...partOf(own.site, facts, config, loadingOf),
    mode: nameOfMode(mode),
    table: isDeepStrictEqual(settings, own.facts.settings) ? own.build.table : buildTable(settings),
  }
}

async function askLoading(
  site: Site,
  mode: Mode,
  loads: Load[],
  redirects?: Redirect[],
): Promise<Loading[] | undefined> {
  const answer = await askMode(site, mode, { loads, redirects })
  if ('facts' in answer) return answer.loadings
  throw new AutoAliasError(
    `The config does not load in the mode ${nameOfMode(mode)}: ${answer.error}`,
  )
}

/** What is made alike for each mode. */
function partOf(
  { workspace }: Site,
  { settings, resolve, places, styles, textMatchers }: BuildFacts,
  config: WebpackConfig,
  loadingOf: Bundler['loadingOf'],
): Pick<Build, 'aliasSignature' | 'places' | 'styles' | 'bundler'> {
  return {
    aliasSignature: JSON.stringify([settings.options, resolve]),
    places,
    styles,
    bundler: {
      createResolver: table => createRealResolver(table, config, workspace),
      picksByText: request => matchesText(textMatchers, request),
      loadingOf,
    },
  }
}

function resolveQuietly(service: Service): WebpackConfig {
  const endLoading = beginLoading()
  try {
    return loadingConfig(service.context, () => service.resolveWebpackConfig())
  } finally {
    endLoading()
  }
}
