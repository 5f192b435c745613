import { valueAt } from '../base/records'
import { formatHelp } from '../host/command'
import type { Command } from '../host/command'
import type { ServiceApi } from './types'

/**
 * Vue CLI answers `--help` itself, and knows no subcommands. This teaches its help command ours.
 */
export function addSubcommandHelp(
  { service }: ServiceApi,
  commands: Record<string, Command>,
): void {
  const { help } = service.commands
  if (!help) return
  const showUsual = help.fn
  help.fn = (args, rawArgs, ...rest) => {
    const words = [rawArgs].flat().map(String)
    const name = String([valueAt(args, ['_'])].flat()[0])
    const subcommand = words.map(word => commands[name]?.subcommands?.get(word)).find(Boolean)
    if (!subcommand) return showUsual(args, rawArgs, ...rest)
    console.log(formatHelp(`vue-cli-service ${name}`, subcommand))
    return undefined
  }
}
