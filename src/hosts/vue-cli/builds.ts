import os from 'node:os'
import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { buildTable } from '../../aliases/table'
import { AutoAliasError } from '../../base/errors'
import { mapInTurns } from '../../base/in-turns'
import { isAtLeast } from '../../base/manifest'
import { isRecord, valueAt } from '../../base/records'
import type { Site } from '../../base/shell'
import type { Build, OtherModes } from '../../project/host'
import { NO_VARIABLES } from '../../syntax/shell/variables'
import { askMode } from './ask-mode'
import { factsOf } from './build-facts'
import type { BuildFacts } from './build-facts'
import { mayDifferByMode, modesOf, nameOfMode } from './modes'
import type { Mode } from './modes'
import type { Service } from './service-api'
import { tableOfConfig } from './settings'
import { beginLoading } from './watch-loading'
import { describeLoading } from './webpack/loading'
import { AutoAliasPlugin } from './webpack/plugin'
import { loadingConfig } from './webpack/project-webpack'
import { createRealResolver } from './webpack/real-resolver'
import { matchesText } from './webpack/text-matcher'
import type { WebpackConfig } from './webpack/webpack-api'

/** The config of the running service, and all that is known of it. */
export interface LoadedConfig {
  site: Site
  config: WebpackConfig
  facts: BuildFacts
  build: Build
}

export function loadOwnMode(site: Site, service: Service): LoadedConfig {
  const { projectDir } = site
  const config = resolveQuietly(service)
  const table = tableOfConfig(service, config)
  const facts = factsOf(table, config)
  const build: Build = {
    ...partOf(facts),
    bundler: 'webpack',
    hasPlugin: true,
    mode: service.mode ?? 'development',
    table,
    publicDir: path.join(projectDir, 'public'),
    // It came with webpack 5.
    followsUrls: isAtLeast(projectDir, '@vue/cli-service', 5) ?? true,
    pluginOptions: service.projectOptions.pluginOptions,
    assetUrlOptions: assetUrlOptionsOf(config),
    loadingOf: async (loads, redirects) => describeLoading(projectDir, config, loads, redirects),
    createResolver: other => createRealResolver(other, config),
  }
  return { site, config, facts, build }
}

export function loadOtherModes(own: LoadedConfig, packageName: string): Promise<OtherModes> {
  return loadModes(own, otherModesOf(own, packageName))
}

export function reloadModes(own: LoadedConfig, packageName: string): Promise<OtherModes> {
  const rescanned = { ...own, build: { ...own.build, table: buildTable(own.facts.settings) } }
  return loadModes(rescanned, [
    { mode: own.build.mode, variables: NO_VARIABLES },
    ...otherModesOf(own, packageName),
  ])
}

function otherModesOf(own: LoadedConfig, packageName: string): Mode[] {
  const { projectDir } = own.facts.settings
  const modes = mayDifferByMode(projectDir, packageName) ? modesOf(projectDir) : []
  return modes.filter(mode => nameOfMode(mode) !== own.build.mode)
}

async function loadModes(own: LoadedConfig, modes: Mode[]): Promise<OtherModes> {
  const answers = await mapInTurns(modes, Math.max(2, os.cpus().length), async mode => ({
    mode,
    answer: await askMode(own.site, mode),
  }))
  const result: OtherModes = { builds: [], failures: [] }
  for (const { mode, answer } of answers) {
    if ('facts' in answer) result.builds.push(otherBuild(own, mode, answer.facts))
    else result.failures.push({ mode: nameOfMode(mode), cause: answer.error.split('\n')[0] ?? '' })
  }
  return result
}

function otherBuild(own: LoadedConfig, mode: Mode, facts: BuildFacts): Build {
  const { settings, resolve, ruleConditions } = facts
  // Ours would take out the aliases that are folder aliases in the command's own mode.
  const plugins = own.config.plugins?.filter(plugin => !(plugin instanceof AutoAliasPlugin))
  const config = { ...own.config, plugins, resolve: { ...own.config.resolve, ...resolve } }
  return {
    ...own.build,
    ...partOf(facts),
    mode: nameOfMode(mode),
    table: isDeepStrictEqual(settings, own.facts.settings) ? own.build.table : buildTable(settings),
    async loadingOf(loads, redirects) {
      if (ruleConditions === own.facts.ruleConditions) return undefined
      const answer = await askMode(own.site, mode, { loads, redirects })
      if ('facts' in answer) return answer.loadings
      throw new AutoAliasError(
        `The config does not load in the mode ${nameOfMode(mode)}: ${answer.error}`,
      )
    },
    createResolver: table => createRealResolver(table, config),
  }
}

type PlainPart = Pick<
  Build,
  | 'aliasSignature'
  | 'entries'
  | 'outputDir'
  | 'styles'
  | 'namedPlaces'
  | 'ruledPlaces'
  | 'configScripts'
  | 'picksByText'
>

function partOf({
  settings,
  resolve,
  entries,
  outputDir,
  styles,
  namedPlaces,
  ruledPlaces,
  configScripts,
  textMatchers,
}: BuildFacts): PlainPart {
  const picksByText = (request: string): boolean => matchesText(textMatchers, request)
  const aliasSignature = JSON.stringify([settings.options, resolve])
  return {
    aliasSignature,
    entries,
    outputDir,
    styles,
    namedPlaces,
    ruledPlaces,
    configScripts,
    picksByText,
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

function assetUrlOptionsOf(config: WebpackConfig): Build['assetUrlOptions'] {
  const loaders = (config.module?.rules ?? []).flatMap(rule => valueAt(rule, ['use']) ?? [])
  return loaders.map(loader => valueAt(loader, ['options', 'transformAssetUrls'])).find(isRecord)
}
