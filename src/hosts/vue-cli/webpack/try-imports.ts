import path from 'node:path'
import type { Import } from '../../../project/build'
import { loadFromService } from '../shared-utils'
import type { Compiler, WebpackConfig } from './webpack-api'

/**
 * Whether webpack makes a module of each import, or leaves it out on purpose. All plugins are
 * applied, so externals, polyfills and virtual modules count. Nothing is compiled.
 */
export function tryImports(
  projectDir: string,
  config: WebpackConfig,
  imports: Import[],
): Promise<boolean[]> {
  const webpack = loadFromService(projectDir, 'webpack') as (options: object) => Compiler
  const compiler = webpack({ ...config, cache: false })
  // These steps of `compile` let the plugins tap the factory.
  const params = compiler.newCompilationParams()
  compiler.hooks.compile.call(params)
  compiler.newCompilation(params)

  const tryOne = ({ importer, request }: Import): Promise<boolean> =>
    new Promise(done => {
      const dependency = { request, category: 'esm', type: 'harmony import' }
      const data = {
        context: path.dirname(importer),
        contextInfo: { issuer: importer },
        dependencies: [dependency],
      }
      params.normalModuleFactory.create(data, error => done(!error))
    })
  return Promise.all(imports.map(tryOne))
}
