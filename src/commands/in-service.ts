import { reportFailure } from '../base/errors'
import { Shell } from '../base/shell'
import type { ServiceApi } from '../hosts/vue-cli/service-api'
import { noteCommandStart } from '../hosts/vue-cli/watch-loading'
import type { Command } from './command'
import { takeOverHelp } from './service-help'

export function registerCommands(
  api: ServiceApi,
  commands: Record<string, Command>,
  env: NodeJS.ProcessEnv,
): void {
  takeOverHelp(api, commands)
  for (const [name, { load, description, usage, options }] of Object.entries(commands)) {
    const help = { description, usage: `vue-cli-service ${usage}`, options }
    api.registerCommand(name, help, async (_args, rawArgs) => {
      noteCommandStart()
      try {
        // Loaded on use, so that `serve` and `build` do not pay for it.
        const { createVueCliHost } = await import('../hosts/vue-cli/host')
        const run = await load()
        await run(createVueCliHost(api, new Shell({ ...env })), rawArgs)
      } catch (error) {
        reportFailure(error)
      }
    })
  }
}
