import { valueAt } from '../base/records'
import type { ServiceApi } from '../hosts/vue-cli/service-api'
import { formatHelp } from './command'
import type { Command } from './command'

/** Vue CLI answers `--help` itself, but knows no subcommands and breaks no lines. */
export function takeOverHelp({ service }: ServiceApi, commands: Record<string, Command>): void {
  const { help } = service.commands
  if (!help) return
  const showUsual = help.fn
  help.fn = (args, rawArgs, ...rest) => {
    const words = [rawArgs].flat().map(String)
    const name = String([valueAt(args, ['_'])].flat()[0])
    const command = new Map(Object.entries(commands)).get(name)
    if (!command) return showUsual(args, rawArgs, ...rest)
    const subcommand = words.map(word => command.subcommands?.get(word)).find(Boolean)
    const opening = subcommand ? `vue-cli-service ${name}` : 'vue-cli-service'
    console.log(formatHelp(opening, subcommand ?? command))
    return undefined
  }
}
