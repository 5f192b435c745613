import path from 'node:path'
import { isRecord, stringsIn, valueAt } from '../base/records'
import type { Build, Host } from '../host/types'
import { createRealResolver } from '../webpack/real-resolver'
import { createTextMatcher } from '../webpack/text-matcher'
import type { WebpackConfig } from '../webpack/types'
import { planPage } from './pages'
import { tableOfConfig } from './settings'
import type { Service, ServiceApi } from './types'
import { findVerifySteps } from './verify-steps'
import { findVueConfig } from './vue-config'

export function createVueCliHost({ id, service }: ServiceApi): Host {
  const projectDir = service.context
  let loaded: WebpackConfig | undefined
  const loadConfig = (): WebpackConfig => (loaded ??= resolveQuietly(service))
  return {
    projectDir,
    packageName: id,
    configFile: findVueConfig(projectDir).path,
    loadBuild() {
      const config = loadConfig()
      return {
        table: tableOfConfig(service, config),
        entries: stringsIn(config.entry),
        outputDir: config.output?.path,
        publicDir: path.join(projectDir, 'public'),
        pluginOptions: service.projectOptions.pluginOptions,
        assetUrlOptions: assetUrlOptionsOf(config),
        picksByText: createTextMatcher(config),
        createResolver: table => createRealResolver(table, config),
      }
    },
    verifySteps: () => findVerifySteps(service),
    planPage: (page, entryFile) => planPage(page, entryFile, service, loadConfig()),
  }
}

/** What the project's `chainWebpack` prints must not get into our output, which may be JSON. */
function resolveQuietly(service: Service): WebpackConfig {
  const { log } = console
  console.log = console.error
  try {
    return service.resolveWebpackConfig()
  } finally {
    console.log = log
  }
}

function assetUrlOptionsOf(config: WebpackConfig): Build['assetUrlOptions'] {
  const loaders = (config.module?.rules ?? []).flatMap(rule => valueAt(rule, ['use']) ?? [])
  return loaders.map(loader => valueAt(loader, ['options', 'transformAssetUrls'])).find(isRecord)
}
