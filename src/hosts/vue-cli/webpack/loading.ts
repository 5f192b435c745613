import path from 'node:path'
import { inspect } from 'node:util'
import { findPackage } from '../../../base/manifest'
import { memoize } from '../../../base/memoize'
import { isRelativeRequest } from '../../../base/paths'
import { Redirects, type Redirect } from '../../../base/redirects'
import type { Load, Loading } from '../../../project/build'
import { createCompiler } from './project-webpack'
import { withRulesOn } from './redirects'
import { nameOfLoader, usesOf, type LoaderUse } from './rules'
import type { WebpackConfig } from './webpack-api'

/** Loaders that leave a file unchanged. */
const PASSES_THROUGH = /^(eslint|tslint|cache|thread)-loader$/
const NEEDS_NO_LOADER = /\.([cm]?js|json|wasm)$/
const CSS_MODULE = /\.(modules?|icss)\.\w+$/

/** Asks webpack's own rule set, which is the same call in versions 4 and 5. */
export function describeLoading(
  projectDir: string,
  config: WebpackConfig,
  loads: Load[],
  redirects: Redirect[] = [],
): Loading[] {
  const planned = redirects.length > 0 ? withRulesOn(new Redirects(redirects), config) : config
  const { ruleSet } = createCompiler(projectDir, planned).createNormalModuleFactory()
  const print = memoize((options: unknown) => inspect(options, { depth: 5 }))
  const isInstalled = ({ loader }: LoaderUse): boolean =>
    path.isAbsolute(loader) ||
    isRelativeRequest(loader) ||
    findPackage(projectDir, nameOfLoader(loader)) !== undefined

  return loads.map(({ file, query, importer = '' }) => {
    const effects = ruleSet.exec({
      resource: file,
      realResource: file,
      resourceQuery: query,
      issuer: importer,
      dependency: 'esm',
    })
    const uses = effects
      .flatMap(({ type, value }) => (type.startsWith('use') ? usesOf({ use: value }) : []))
      .filter(({ loader }) => !PASSES_THROUGH.test(nameOfLoader(loader)))
    const settings = effects.filter(({ type }) => !type.startsWith('use'))
    const types = settings.filter(({ type }) => type === 'type').map(({ value }) => String(value))
    const names = uses.map(({ loader }) => nameOfLoader(loader))
    // A sprite loader names the symbol after the file, which no rule shows.
    const isSprite = names.some(name => name.includes('sprite'))
    const byName = isSprite ? [`as the symbol of ${path.basename(file)}`] : []
    return {
      names: [...types.slice(-1).filter(type => type !== 'javascript/auto'), ...names, ...byName],
      signature: [
        ...uses.map(({ loader, options }) => loader + print(options)),
        ...settings.map(({ type, value }) => type + print(value)),
        ...byName,
      ].join('\n'),
      isLoadable:
        uses.every(isInstalled) && (uses.length + types.length > 0 || NEEDS_NO_LOADER.test(file)),
      isCssModule: names.includes('css-loader') && CSS_MODULE.test(file),
    }
  })
}
