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
