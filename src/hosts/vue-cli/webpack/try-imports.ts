import path from 'node:path'
import { valueAt } from '../../../base/records'
import type { Import } from '../../../project/build'
import { loadFromService } from '../shared-utils'
import type { Compiler, WebpackConfig } from './webpack-api'

interface Webpack {
  (options: object): Compiler
  /** webpack 5 only. */
  dependencies?: { ModuleDependency?: new (request: string) => object }
}

/**
 * Whether webpack makes a module of each import, or ignores it on purpose. All plugins are applied,
 * so externals, polyfills and virtual modules count. Nothing is compiled.
 */
export function tryImports(
  projectDir: string,
  config: WebpackConfig,
  imports: Import[],
): Promise<boolean[]> {
  const webpack = loadFromService(projectDir, 'webpack') as Webpack
  const compiler = webpack({ ...config, cache: false })
  // Run the first steps of webpack's `compile`, in which plugins tap the module factory.
  const params = compiler.newCompilationParams()
  compiler.hooks.compile.call(params)
  compiler.newCompilation(params)

  const tryOne = ({ importer, request }: Import): Promise<boolean> =>
    new Promise(done => {
      // webpack 5 asks the dependency for the empty module that an alias to `false` stands for.
      const Dependency = webpack.dependencies?.ModuleDependency
      const dependency = Dependency
        ? Object.defineProperty(new Dependency(request), 'category', { value: 'esm' })
        : { request }
      const data = {
        context: path.dirname(importer),
        contextInfo: { issuer: importer },
        dependencies: [dependency],
      }
      params.normalModuleFactory.create(data, (error, made) => {
        // webpack fails on the `node:` scheme only later, when it reads the module.
        done(!error && !String(valueAt(made, ['module', 'resource'])).startsWith('node:'))
      })
    })
  return Promise.all(imports.map(tryOne))
}
