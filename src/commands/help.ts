import { valueAt } from '../base/records'
import type { ServiceApi } from '../service/types'
import { SUBCOMMANDS } from './subcommands'

/**
 * Vue CLI answers `--help` itself, and knows no subcommands. This teaches its help command ours.
 */
export function addSubcommandHelp({ service }: ServiceApi): void {
  const { help } = service.commands
  if (!help) return
  const showUsual = help.fn
  help.fn = (args, rawArgs, ...rest) => {
    const words = [rawArgs].flat().map(String)
    const isOurs = [valueAt(args, ['_'])].flat()[0] === 'alias'
    const subcommand = words.map(word => SUBCOMMANDS.get(word)).find(Boolean)
    if (!isOurs || !subcommand) return showUsual(args, rawArgs, ...rest)
    const { usage, description, options } = subcommand
    const flags =
      Object.keys(options).length > 0
        ? `\n  Options:\n\n${formatColumns(options).replace(/^/gm, '    ')}\n`
        : ''
    console.log(`\n  Usage: vue-cli-service alias ${usage}\n\n  ${description}\n${flags}`)
    return undefined
  }
}

export function formatColumns(rows: Record<string, string>): string {
  const width = Math.max(...Object.keys(rows).map(({ length }) => length))
  return Object.entries(rows)
    .map(([name, text]) => `${name.padEnd(width)}  ${text}`)
    .join('\n')
}
