import { formatColumns } from '../base/wording'
import type { Host } from './types'

export type Run = (host: Host, rawArgs: string[]) => Promise<void>

export interface CommandHelp {
  description: string
  usage: string
  options: Record<string, string>
  details?: string
}

/** What a front door offers. Its code is loaded when it runs. */
export interface Command extends CommandHelp {
  subcommands?: Map<string, Command>
  load(): Promise<Run>
}

/** `opening` is what the user types ahead of the usage. */
export function formatHelp(opening: string, { usage, description, options }: CommandHelp): string {
  const flags =
    Object.keys(options).length > 0
      ? `\n  Options:\n\n${formatColumns(options).replace(/^/gm, '    ')}\n`
      : ''
  return `\n  Usage: ${opening} ${usage}\n\n  ${description}\n${flags}`
}
