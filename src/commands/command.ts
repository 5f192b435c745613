import { formatColumns, wrap } from '../base/columns'
import type { Host } from '../project/host'

/** By this flag a task of `vue ui` tells its command which fields of the form are missing. */
export const EMPTY_FIELDS = '--empty-fields'
/** And by this one, that the dashboard holds the answers of another form. */
export const OTHER_FORM = '--other-form'

export type Run = (host: Host, rawArgs: string[]) => Promise<void>

/** `usage` and `example` start with the command's name. */
export interface CommandHelp {
  description: string
  usage: string
  example: string
  options: Record<string, string>
  subcommands?: Map<string, Command>
}

/** What a front door offers. Its code is loaded when it runs. */
export interface Command extends CommandHelp {
  /** The command builds the graph, so the sources can be parsed while its code loads. */
  readsSources?: true
  load(): Promise<Run>
}

/** `opening` is what the user types ahead of the command's name. */
export function formatHelp(opening: string, help: CommandHelp): string {
  const { usage, description, example, options, subcommands = [] } = help
  const commands = [...subcommands].map(([name, command]) => [name, command.description])
  const parts = [
    `  Usage: ${opening} ${usage}`,
    wrap(description, '  '),
    ...section('Commands', Object.fromEntries(commands)),
    ...section('Options', options),
    `  Example:\n\n    ${opening} ${example}`,
  ]
  return `\n${parts.join('\n\n')}\n`
}

function section(heading: string, rows: Record<string, string>): string[] {
  return Object.keys(rows).length > 0 ? [`  ${heading}:`, formatColumns(rows)] : []
}
