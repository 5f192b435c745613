import path from 'node:path'
import type { AliasTable } from '../../../aliases/alias'
import type { Inputs } from '../../../base/cache/fingerprints'
import type { Workspace } from '../../../base/workspace'
import type { BundlerResolver, LookupKind } from '../../../project/build'
import { createInputFiles } from './input-files'
import { AutoAliasPlugin } from './plugin'
import { createCompiler } from './project-webpack'
import { resolveOptionsOn } from './redirects'
import { AutoAliasResolvePlugin } from './resolve-plugin'
import type { WebpackConfig, WebpackResolver } from './webpack-api'

/**
 * The resolver of the project's own webpack, with the project's settings, on the given table and
 * its disk. No other plugin is started.
 */
export function createRealResolver(
  table: AliasTable,
  config: WebpackConfig,
  workspace?: Workspace,
  inputs?: Inputs,
): BundlerResolver {
  const resolvePlugins = (config.resolve?.plugins ?? []).map(plugin =>
    plugin instanceof AutoAliasResolvePlugin ? plugin.withTable(table) : plugin,
  )
  const resolve = { ...resolveOptionsOn(table.disk.redirects, config), plugins: resolvePlugins }
  const ours = (config.plugins ?? []).filter(plugin => plugin instanceof AutoAliasPlugin)
  const compiler = createCompiler(table.settings.projectDir, { ...config, resolve }, ours)
  compiler.inputFileSystem = createInputFiles(table, workspace, inputs)
  const isWebpack5 = Boolean(compiler.webpack)
  const normal = (options: object): WebpackResolver =>
    compiler.resolverFactory.get('normal', {
      ...(isWebpack5 ? { dependencyType: 'esm' } : {}),
      ...options,
    })
  const resolvers: Record<LookupKind, WebpackResolver> = {
    module: normal({}),
    types: normal({
      extensions: [...(resolve.extensions ?? []), '.ts', '.tsx', '.d.ts', '.js', '.json'],
    }),
    source: normal({ extensions: ['.ts', '.tsx', '.d.ts'], mainFiles: [] }),
    exact: normal({ extensions: [], mainFiles: [] }),
    folder: compiler.resolverFactory.get('context', {}),
  }
  const answers = new Map<string, Promise<string | undefined>>()
  return {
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
