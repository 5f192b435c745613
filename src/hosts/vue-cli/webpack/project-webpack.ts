import { AutoAliasError, messageOf } from '../../../base/errors'
import { isAtLeast } from '../../../base/manifest'
import { isRecord } from '../../../base/records'
import { loadFromService } from '../shared-utils'
import type { Compiler, WebpackConfig } from './webpack-api'

/** A compiler of the webpack that the project's Vue CLI uses. It is only queried, and never run. */
export function createCompiler(
  projectDir: string,
  config: WebpackConfig,
  ownPlugins: unknown[] = [],
): Compiler {
  return loadingConfig(projectDir, () => startWebpack(projectDir, config, ownPlugins))
}

/**
 * Runs `load`, and reports its failure as an error in the app's setup rather than in this package.
 */
export function loadingConfig<T>(projectDir: string, load: () => T): T {
  try {
    return load()
  } catch (error) {
    if (error instanceof AutoAliasError || process.env.VUE_CLI_DEBUG) throw error
    const cause = messageOf(error)
      .split(/\s*\n\s*/)
      .slice(0, 2)
      .join(' ')
      .replace(/\.?( Require stack:)?$/, '.')
    throw new AutoAliasError(
      `The app's webpack config does not load: ${cause} ${adviceFor(projectDir)}`,
    )
  }
}

function adviceFor(projectDir: string): string {
  const hasNewCli = isAtLeast(projectDir, '@vue/cli-service', 5)
  const hasNewWebpack = isAtLeast(projectDir, 'webpack', 5)
  return hasNewWebpack && !hasNewCli
    ? 'This Vue CLI needs webpack 4, and webpack 5 is installed beside it. Install webpack@4.'
    : '"vue-cli-service build" should fail in the same way: fix that first.'
}

function startWebpack(projectDir: string, config: WebpackConfig, ownPlugins: unknown[]): Compiler {
  const webpack = loadFromService(projectDir, 'webpack') as (options: object) => Compiler
  const { context, mode, target, resolve, experiments, plugins = [] } = config
  // webpack 5 takes some of its defaults from the rules, such as whether `./a.js` may be a.ts, and
  // vue-loader's plugin adds to those.
  const addsRules = (plugin: unknown): boolean =>
    isRecord(plugin) && Reflect.get(plugin.constructor ?? {}, 'NS') === 'vue-loader'
  return webpack({
    context,
    mode,
    resolve,
    ...(target ? { target } : {}),
    ...(experiments ? { experiments } : {}),
    module: { ...config.module },
    cache: false,
    plugins: [...plugins.filter(addsRules), ...ownPlugins],
  })
}
