import { isDeepStrictEqual } from 'node:util'
import { isAtLeast } from '../../../base/manifest'
import { valueAt } from '../../../base/records'
import { asPlainData } from '../../plain-data'
import { createCompiler } from './project-webpack'
import { AutoAliasResolvePlugin } from './resolve-plugin'
import type { WebpackConfig } from './webpack-api'

/**
 * The options that webpack's resolver depends on, as data from which another process can make the
 * same resolver. Undefined if they include code.
 */
export function lookupConfigOf(
  projectDir: string,
  config: WebpackConfig,
): WebpackConfig | undefined {
  const { context, mode, target, resolve: { plugins = [], ...resolve } = {} } = config
  const data = { context, mode, target, resolve }
  if (!plugins.every(isKnown) || !isDeepStrictEqual(asPlainData(data), data)) return undefined
  if (!isAtLeast(projectDir, '@vue/cli-service', 5)) return data
  // webpack turns some experiments on because of the rules, which cannot leave this process.
  const experiments = Object.entries(createCompiler(projectDir, config).options.experiments ?? {})
  const switches = experiments.filter(([, value]) => ['boolean', 'string'].includes(typeof value))
  return { ...data, experiments: Object.fromEntries(switches) }
}

/** Vue CLI 4 always adds a resolve plugin for Plug'n'Play, which does nothing in other projects. */
function isKnown(plugin: unknown): boolean {
  const isIdle = !process.versions.pnp && valueAt(plugin, ['tsLoaderOptions']) !== undefined
  return isIdle || plugin instanceof AutoAliasResolvePlugin
}
