import { createRequire } from 'node:module'
import path from 'node:path'
import { isRecord } from '../base/records'
import type { Compiler, WebpackConfig } from './types'

/** A compiler of the webpack that the project's Vue CLI uses. It is asked questions, and never run. */
export function createCompiler(
  projectDir: string,
  config: WebpackConfig,
  ownPlugins: unknown[] = [],
): Compiler {
  const serviceManifest = createRequire(path.join(projectDir, 'package.json')).resolve(
    '@vue/cli-service/package.json',
  )
  const webpack = createRequire(serviceManifest)('webpack') as (options: object) => Compiler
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
