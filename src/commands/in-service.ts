import { reportFailure } from '../base/errors'
import { valueAt } from '../base/records'
import { Shell } from '../base/shell'
import type { ServiceApi } from '../hosts/vue-cli/service-api'
import { noteCommandStart } from '../hosts/vue-cli/watch-loading'
import { SERVICE_COMMANDS } from './all'
import { formatHelp, optionsOf } from './command'

/** `env` is the environment of the user's shell. */
export function registerCommands(api: ServiceApi, env: NodeJS.ProcessEnv): void {
  takeOverHelp(api)
  for (const [name, command] of Object.entries(SERVICE_COMMANDS)) {
    const { description, usage, subcommands } = command
    const help = { description, usage: `vue-cli-service ${usage}`, options: optionsOf(command) }
    api.registerCommand(name, help, async (_args, rawArgs) => {
      noteCommandStart()
      try {
        // Loaded on use, so that `serve` and `build` do not pay for it.
        const { createVueCliHost } = await import('../hosts/vue-cli/host')
        const { runCommand, runSubcommand } = await import('./run')
        // With VUE_CLI_CONTEXT set, the service would build this app in any folder of a workspace.
        const host = createVueCliHost(api, new Shell({ ...env, VUE_CLI_CONTEXT: undefined }))
        await (subcommands
          ? runSubcommand(host, rawArgs)
          : runCommand(host, name, rawArgs, async () => host))
      } catch (error) {
        reportFailure(error)
      }
    })
  }
}

/** Vue CLI answers `--help` itself, but knows no subcommands and wraps no lines. */
function takeOverHelp({ service }: ServiceApi): void {
  const { help } = service.commands
  if (!help) return
  const showUsual = help.fn
  help.fn = (args, rawArgs, ...rest) => {
    const words = [rawArgs].flat().map(String)
    const name = String([valueAt(args, ['_'])].flat()[0])
    const command = new Map(Object.entries(SERVICE_COMMANDS)).get(name)
    if (!command) return showUsual(args, rawArgs, ...rest)
    const subcommand = words.map(word => command.subcommands?.get(word)).find(Boolean)
    const opening = subcommand ? `vue-cli-service ${name}` : 'vue-cli-service'
    console.log(formatHelp(opening, subcommand ?? command))
    return undefined
  }
}
