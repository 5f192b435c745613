import { SERVICE_COMMANDS } from './commands/all'
import { registerCommands } from './commands/in-service'
import { registerAliases } from './hosts/vue-cli/register-aliases'
import type { ServiceApi } from './hosts/vue-cli/service-api'
import { watchLoading } from './hosts/vue-cli/watch-loading'
import type {
  Options as AllOptions,
  ScaffoldOptions as AllScaffoldOptions,
} from './options/options'
import { resolveOptions } from './options/read'

// Vue CLI loads the `.env` files of its mode only after its plugins.
const startEnv = { ...process.env }
watchLoading(Object.keys(SERVICE_COMMANDS))

/** The service plugin. Vue CLI calls it with its plugin API and the project's config. */
function autoAlias(api: object, projectOptions: { pluginOptions?: unknown }): void {
  const serviceApi = api as ServiceApi
  const options = resolveOptions(projectOptions.pluginOptions, serviceApi.service.context)
  registerAliases(serviceApi, options)
  registerCommands(serviceApi, startEnv)
}

// The commands run in the mode of `serve`, so that both write the same editor files. Kept out of
// the types, where it would promise a named export that `import` cannot see.
Object.assign(autoAlias, {
  defaultModes: Object.fromEntries(
    Object.keys(SERVICE_COMMANDS).map(name => [name, 'development']),
  ),
})

// eslint-disable-next-line @typescript-eslint/no-namespace -- the one way to export types beside `module.exports =`
declare namespace autoAlias {
  export type { AllOptions as Options, AllScaffoldOptions as ScaffoldOptions }
}

export default autoAlias
