import type { AliasTable, Settings } from '../../aliases/alias'
import { buildTable } from '../../aliases/table'
import { resolveOptions } from '../../options/read'
import type { Service } from './service-api'
import { AutoAliasPlugin } from './webpack/plugin'
import { readSettings } from './webpack/settings'
import type { WebpackConfig } from './webpack/webpack-api'

/** The settings that the service's finished webpack config was built from. */
export function settingsOf(service: Service, config: WebpackConfig): Settings {
  const { context, projectOptions } = service
  return (
    findOurPlugin(config)?.autoAliasSettings() ??
    readSettings(context, resolveOptions(projectOptions.pluginOptions, context), config)
  )
}

/** The alias table of the finished webpack config. */
export function tableOfConfig(service: Service, config: WebpackConfig): AliasTable {
  const plugin = config.plugins?.find(candidate => candidate instanceof AutoAliasPlugin)
  return plugin?.autoAliasTable() ?? buildTable(settingsOf(service, config))
}

/** Finds our plugin by its shape, since the project may run another copy of this package. */
export function findOurPlugin(config: WebpackConfig): AutoAliasPlugin | undefined {
  return config.plugins?.find(
    (candidate): candidate is AutoAliasPlugin =>
      typeof (candidate as AutoAliasPlugin | null)?.autoAliasSettings === 'function',
  )
}
