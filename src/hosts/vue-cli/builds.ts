import os from 'node:os'
import { isDeepStrictEqual } from 'node:util'
import type { Settings } from '../../aliases/alias'
import { buildTable } from '../../aliases/table'
import type { Inputs } from '../../base/cache/fingerprints'
import { AutoAliasError } from '../../base/errors'
import type { Redirect } from '../../base/redirects'
import { matchesText } from '../../base/regexp'
import type { ProjectEnv } from '../../base/shell'
import type { Build, Bundler, BundlerResolver, Load, Loading } from '../../project/build'
import type { OtherModes } from '../../project/host'
import { NO_VARIABLES } from '../../syntax/shell/variables'
import { withBlockedEffects, type BlockedEffects } from '../guard/blocked-effects'
import { loadModes } from '../modes'
import { askMode } from './ask-mode'
import { assetUrlOptionsOf, factsOf, type BuildFacts } from './build-facts'
import { modesBeside, nameOfMode, type Mode } from './modes'
import type { Service } from './service-api'
import { tableOfConfig } from './settings'
import { beginLoading, findBlockedEffectsHere } from './watch-loading'
import { withCachedLookups } from './webpack/cached-lookups'
import { webpackDialect } from './webpack/dialect'
import { describeLoading } from './webpack/loading'
import { AutoAliasPlugin } from './webpack/plugin'
import { loadingConfig } from './webpack/project-webpack'
import { createRealResolver } from './webpack/real-resolver'
import { AutoAliasResolvePlugin } from './webpack/resolve-plugin'
import { ruleAliasesOn } from './webpack/rule-aliases'
import type { WebpackConfig } from './webpack/webpack-api'

/** The config in the command's own mode, and all that is known about it. */
export interface LoadedConfig {
  projectEnv: ProjectEnv
  config: WebpackConfig
  facts: BuildFacts
  build: Build
  /** The names of the service's commands. */
  commands: string[]
  /** Whether `config` is plain data that resolves requests as the real config does. */
  isPortable?: boolean
}

export function loadOwnMode(projectEnv: ProjectEnv, service: Service): LoadedConfig {
  const { projectDir } = projectEnv
  const { config, blocked } = resolveQuietly(service)
  // The config has seen the folders that it wrote to the overlay, but the commands work on the real
  // disk.
  const scanned = tableOfConfig(service, config)
  const table = blocked.written.length > 0 ? buildTable(scanned.settings) : scanned
  const facts = factsOf(table, config, blocked)
  const build: Build = {
    ...partOf(
      { projectEnv, facts, config },
      { mode: service.mode ?? 'development', variables: NO_VARIABLES },
      async (loads, redirects) => describeLoading(projectDir, config, loads, redirects),
    ),
    hasPlugin: true,
    table,
    pluginOptions: service.projectOptions.pluginOptions,
    assetUrlOptions: assetUrlOptionsOf(config),
  }
  return { projectEnv, config, facts, build, commands: Object.keys(service.commands) }
}

/**
 * Loads the config in a child process, or from the cache. Resolve plugins cannot leave that
 * process, so a file that only they find is a doubt.
 */
export async function loadInChildProcess(
  projectEnv: ProjectEnv,
  mode: Mode,
): Promise<LoadedConfig> {
  const answer = await askMode(projectEnv, mode, { wantsLookup: true })
  if ('error' in answer) throw new AutoAliasError(answer.error)
  const { facts, hasPlugin, commands, pluginOptions, assetUrlOptions, lookup, aliasRules } = answer
  const table = buildTable(facts.settings)
  const plugins = [new AutoAliasResolvePlugin({ table, isServing: false }, false)]
  const resolve = { ...lookup?.resolve, ...facts.resolve, plugins }
  const config = {
    context: projectEnv.projectDir,
    mode: 'development',
    ...lookup,
    resolve,
    module: { rules: aliasRules },
  }
  const loaded = { projectEnv, config, facts, isPortable: lookup !== undefined }
  const build: Build = {
    ...partOf(loaded, mode, (...asked) => askLoading(projectEnv, mode, ...asked)),
    hasPlugin,
    table,
    pluginOptions,
    assetUrlOptions,
  }
  return { ...loaded, build, commands }
}

export async function reloadModes(own: LoadedConfig, packageName: string): Promise<OtherModes> {
  const { projectEnv, build, facts } = own
  const rescanned = { ...own, build: { ...build, table: buildTable(facts.settings) } }
  const modes = [
    { mode: build.mode, variables: NO_VARIABLES },
    ...modesBeside(build.mode, projectEnv.projectDir, packageName),
  ]
  return loadInModes(projectEnv, modes, async () => rescanned)
}

/**
 * The modes start loading at once, and need the command's own mode only when they have answered.
 */
export function loadInModes(
  projectEnv: ProjectEnv,
  modes: Mode[],
  loadOwn: () => Promise<LoadedConfig>,
): Promise<OtherModes> {
  return loadModes(modes, Math.max(2, os.cpus().length), nameOfMode, async mode => {
    const answer = await askMode(projectEnv, mode)
    return 'facts' in answer ? otherBuild(await loadOwn(), mode, answer.facts) : answer
  })
}

function otherBuild(own: LoadedConfig, mode: Mode, facts: BuildFacts): Build {
  const { settings, resolve, ruleConditions } = facts
  // Our plugin would remove the aliases that are folder aliases in the command's own mode.
  const plugins = own.config.plugins?.filter(plugin => !(plugin instanceof AutoAliasPlugin))
  const config = { ...own.config, plugins, resolve: { ...own.config.resolve, ...resolve } }
  const loadingOf: Bundler['loadingOf'] = async (...asked) =>
    ruleConditions === own.facts.ruleConditions
      ? undefined
      : askLoading(own.projectEnv, mode, ...asked)
  return {
    ...own.build,
    ...partOf({ ...own, facts, config }, mode, loadingOf),
    table: isDeepStrictEqual(settings, own.facts.settings) ? own.build.table : buildTable(settings),
  }
}

async function askLoading(
  projectEnv: ProjectEnv,
  mode: Mode,
  loads: Load[],
  redirects?: Redirect[],
): Promise<Loading[] | undefined> {
  const answer = await askMode(projectEnv, mode, { loads, redirects })
  if ('facts' in answer) return answer.loadings
  throw new AutoAliasError(
    `The config does not load in the mode ${nameOfMode(mode)}: ${answer.error}`,
  )
}

/** The parts of a `Build` that are made the same way for every mode. */
function partOf(
  { projectEnv, facts, config, isPortable }: Omit<LoadedConfig, 'build' | 'commands'>,
  mode: Mode,
  loadingOf: Bundler['loadingOf'],
): Omit<Build, 'hasPlugin' | 'table'> {
  const { projectDir, workspace, shell } = projectEnv
  const { settings, resolve, paths, styles, textMatchers } = facts
  // In a read-only command every table has the same disk, so the settings are key enough.
  const keeping = new Map<Settings, BundlerResolver>()
  const createResolver: Bundler['createResolver'] = table => {
    const start = (inputs?: Inputs): BundlerResolver =>
      createRealResolver(table, config, workspace, inputs)
    // A plan must see each path where a lookup finds nothing, so it cannot use cached lookups.
    const { cache, onlyReads } = shell.firstReading ?? {}
    if (!isPortable || !cache || !onlyReads) return start()
    const phase = { name: `webpack's lookups for ${nameOfMode(mode)}`, folder: projectDir }
    const cacheKey = { name: ['lookups', projectDir, mode], basis: config, phase }
    const resolver = keeping.get(table.settings) ?? withCachedLookups(cache, cacheKey, table, start)
    keeping.set(table.settings, resolver)
    return resolver
  }
  return {
    mode: nameOfMode(mode),
    aliasSignature: JSON.stringify([settings.options, resolve]),
    patternSignature: textMatchers.filter(matcher => matcher instanceof RegExp).join(),
    paths: withBlockedEffects(paths, facts.blocked),
    styles,
    dialect: webpackDialect(projectDir, styles),
    bundler: {
      createResolver,
      scopedAliasesOn: redirects => ruleAliasesOn(projectDir, config, redirects),
      picksByText: request => matchesText(textMatchers, request),
      loadingOf,
      async resolvesAll(imports) {
        const answer = await askMode(projectEnv, mode, { imports })
        return 'error' in answer ? undefined : answer.resolves
      },
    },
  }
}

function resolveQuietly(service: Service): { config: WebpackConfig; blocked: BlockedEffects } {
  const endLoading = beginLoading()
  try {
    const config = loadingConfig(service.context, () => service.resolveWebpackConfig())
    return { config, blocked: findBlockedEffectsHere(service.context) }
  } finally {
    endLoading()
  }
}
