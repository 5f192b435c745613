import { buildTable } from '../../aliases/table'
import { readAnyText } from '../../base/any-text'
import { isRecord } from '../../base/records'
import { NO_ALIASES } from '../../options/options'
import { findBlockedEffects } from '../guard/blocked-effects'
import type { Guard } from '../guard/guard'
import { asPlainData } from '../plain-data'
import type { ModeAnswer, ModeQuestion } from './ask-mode'
import { assetUrlOptionsOf, factsOf } from './build-facts'
import { findOurPlugin, tableOfConfig } from './settings'
import { startService } from './shared-utils'
import { describeLoading } from './webpack/loading'
import { lookupConfigOf } from './webpack/lookup-config'
import { portableAliasRules } from './webpack/rule-aliases'
import { tryImports } from './webpack/try-imports'

const NAMES_A_PATH = /dir|folder|path|file|preload/i

/** Loads the project's config in one mode. */
export async function loadMode(question: ModeQuestion, { overlay }: Guard): Promise<ModeAnswer> {
  const { projectDir, mode, wantsLookup, loads, redirects, imports } = question
  const service = await startService(projectDir, mode)
  const config = service.resolveWebpackConfig()
  const table = tableOfConfig(service, config)
  const hasPlugin = findOurPlugin(config) !== undefined
  const bare = {
    ...table.settings,
    options: { ...table.settings.options, ...NO_ALIASES },
  }
  const facts = factsOf(
    hasPlugin ? table : buildTable(bare),
    config,
    findBlockedEffects(overlay, projectDir),
  )
  // This process has different arguments from the service, so a config that reads them may differ.
  const readsArguments = (file: string): boolean => /\bargv\b/.test(readAnyText(file).text)
  const standsForService = wantsLookup && !facts.paths.configScripts.some(readsArguments)
  return {
    facts,
    hasPlugin,
    commands: Object.keys(service.commands),
    pluginOptions: withoutSecrets(asPlainData(service.projectOptions.pluginOptions)),
    assetUrlOptions: [asPlainData(assetUrlOptionsOf(config))].find(isRecord),
    lookup: standsForService ? lookupConfigOf(projectDir, config) : undefined,
    aliasRules: wantsLookup ? portableAliasRules(projectDir, config) : undefined,
    loadings: loads && describeLoading(projectDir, config, loads, redirects),
    resolves: imports && (await tryImports(projectDir, config, imports)),
  }
}

/** The answer is cached, so of other plugins' options it keeps only those that may be paths. */
function withoutSecrets(pluginOptions: unknown): unknown {
  if (!isRecord(pluginOptions)) return undefined
  const pathsOf = (options: unknown): unknown =>
    Object.fromEntries(Object.entries(options ?? {}).filter(([key]) => NAMES_A_PATH.test(key)))
  return Object.fromEntries(
    Object.entries(pluginOptions).map(([plugin, options]) => [
      plugin,
      /auto-?alias/i.test(plugin) ? options : pathsOf(options),
    ]),
  )
}
