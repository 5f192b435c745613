import type { AliasTable } from '../aliases/types'
import { tableOfConfig } from '../service/settings'
import type { ServiceApi } from '../service/types'
import type { WebpackConfig } from '../webpack/types'

export interface CommandContext {
  api: ServiceApi
  projectDir: string
  config: WebpackConfig
  table: AliasTable
}

export function loadContext(api: ServiceApi): CommandContext {
  // What the project's `chainWebpack` prints must not get into our output, which may be JSON.
  const { log } = console
  console.log = console.error
  try {
    const config = api.service.resolveWebpackConfig()
    return {
      api,
      projectDir: api.service.context,
      config,
      table: tableOfConfig(api.service, config),
    }
  } finally {
    console.log = log
  }
}
