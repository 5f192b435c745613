import { createRequire } from 'node:module'
import path from 'node:path'
import { AutoAliasPlugin } from './plugin'
import type { Compiler, Resolver, WebpackConfig } from './types'

/**
 * `types` also finds `.d.ts` files, `folder` is for `require.context`, and `exact` adds no
 * extension.
 */
export type Lookup = 'module' | 'types' | 'folder' | 'exact'

export interface RealResolver {
  isWebpack5: boolean
  /** The real path that the request leads to from a file in `folder`. */
  lookUp(lookup: Lookup, folder: string, request: string): Promise<string | undefined>
}

/**
 * The resolver of the project's own webpack, with its settings. None of its other plugins is
 * started.
 */
export function createRealResolver(projectDir: string, config: WebpackConfig): RealResolver {
  const serviceManifest = createRequire(path.join(projectDir, 'package.json')).resolve(
    '@vue/cli-service/package.json',
  )
  const webpack = createRequire(serviceManifest)('webpack') as (options: object) => Compiler
  const { context, mode, target, resolve, plugins = [] } = config
  const compiler = webpack({
    context,
    mode,
    resolve,
    ...(target ? { target } : {}),
    cache: false,
    plugins: plugins.filter(plugin => plugin instanceof AutoAliasPlugin),
  })
  const isWebpack5 = Boolean(compiler.webpack)
  const normal = (options: object): Resolver =>
    compiler.resolverFactory.get('normal', {
      ...(isWebpack5 ? { dependencyType: 'esm' } : {}),
      ...options,
    })
  const resolvers: Record<Lookup, Resolver> = {
    module: normal({}),
    types: normal({ extensions: [...(resolve?.extensions ?? []), '.d.ts'] }),
    exact: normal({ extensions: [], mainFiles: [] }),
    folder: compiler.resolverFactory.get('context', {}),
  }
  const answers = new Map<string, Promise<string | undefined>>()
  return {
    isWebpack5,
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
            (_error, file) => done(file ? file.replaceAll('\0', '') : undefined),
          )
        })
      answers.set(key, answer)
      return answer
    },
  }
}
