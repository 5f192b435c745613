import { createRequire } from 'node:module'
import path from 'node:path'
import type { AliasTable } from '../aliases/types'
import type { BundlerResolver, LookupKind } from '../host/types'
import { createInputFiles } from './input-files'
import { AutoAliasPlugin } from './plugin'
import { AutoAliasResolvePlugin } from './resolve-plugin'
import type { Compiler, Resolver, WebpackConfig } from './types'

/**
 * The resolver of the project's own webpack, with its settings, on the table and its disk. None of
 * its other plugins is started.
 */
export function createRealResolver(table: AliasTable, config: WebpackConfig): BundlerResolver {
  const serviceManifest = createRequire(
    path.join(table.settings.projectDir, 'package.json'),
  ).resolve('@vue/cli-service/package.json')
  const webpack = createRequire(serviceManifest)('webpack') as (options: object) => Compiler
  const { context, mode, target, plugins = [] } = config
  const resolvePlugins = (config.resolve?.plugins ?? []).map(plugin =>
    plugin instanceof AutoAliasResolvePlugin ? plugin.withTable(table) : plugin,
  )
  const resolve = { ...config.resolve, plugins: resolvePlugins }
  const compiler = webpack({
    context,
    mode,
    resolve,
    ...(target ? { target } : {}),
    cache: false,
    plugins: plugins.filter(plugin => plugin instanceof AutoAliasPlugin),
  })
  compiler.inputFileSystem = createInputFiles(table.disk)
  const isWebpack5 = Boolean(compiler.webpack)
  const normal = (options: object): Resolver =>
    compiler.resolverFactory.get('normal', {
      ...(isWebpack5 ? { dependencyType: 'esm' } : {}),
      ...options,
    })
  const resolvers: Record<LookupKind, Resolver> = {
    module: normal({}),
    types: normal({
      extensions: [...(resolve.extensions ?? []), '.ts', '.tsx', '.d.ts', '.js', '.json'],
    }),
    typescript: normal({ extensions: ['.ts', '.tsx', '.d.ts'], mainFiles: [] }),
    exact: normal({ extensions: [], mainFiles: [] }),
    folder: compiler.resolverFactory.get('context', {}),
  }
  const answers = new Map<string, Promise<string | undefined>>()
  return {
    followsUrls: isWebpack5,
    lookUp(lookup, folder, request) {
      const key = `${lookup}\0${folder}\0${request}`
      const answer =
        answers.get(key) ??
        new Promise<string | undefined>(done => {
          resolvers[lookup].resolve(
            { issuer: path.join(folder, 'index.js') },
            folder,
            request,
            {},
            (_error, file) => done(file ? file.replace(/\0/g, '') : undefined),
          )
        })
      answers.set(key, answer)
      return answer
    },
  }
}
