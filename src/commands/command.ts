import { formatColumns, wrap } from '../base/columns'
import type { Host } from '../project/host'
import type { Project } from '../project/project'
import type { Writer } from './write'

/** The flag by which a task of `vue ui` tells its command which fields of the form are missing. */
export const EMPTY_FIELDS = '--empty-fields'
/** The flag by which a task tells that the dashboard holds the answers of another form. */
export const OTHER_FORM = '--other-form'

/** The declaration of a flag, for the parser, the help and `vue ui`. */
export interface Flag {
  /** The flag's value: any text, or one of a list. Without this, the flag is a switch. */
  takes?: 'text' | readonly string[]
  /** The flag's line in the help. Without this, it has none. */
  help?: string
  /** The flag's field in the task of `vue ui`. Without this, it has none. */
  form?: readonly [label: string, description: string]
}

export type FlagSpec = Record<string, Flag>

/** The flags that the user has given. */
export type Flags<Spec> = {
  -readonly [Name in keyof Spec]?: Spec[Name] extends { takes: infer Takes }
    ? Takes extends readonly (infer Choice)[]
      ? Choice
      : string
    : true
}

/** The arguments and services that a command runs with. */
export interface CommandCall<Spec = unknown> {
  host: Host
  flags: Flags<Spec>
  words: string[]
  rawArgs: string[]
  writer: Writer
  openProject(): Promise<Project>
}

/** `usage` and `example` start with the command's name. */
export interface CommandHelp {
  description: string
  usage: string
  example: string
  flags: FlagSpec
  subcommands?: Map<string, Command>
}

/** The declaration of a command. Its code is loaded only when it runs. */
export interface Command extends CommandHelp {
  /** How many positional arguments the command takes. Default: none. */
  maxPositionals?: number
  /** For each flag, the flags that contradict it. */
  conflicts?: Record<string, string[]>
  /**
   * Whether the command writes, always or with this flag. It then takes the lock, and first reverts
   * any killed run.
   */
  writes?: true | string
  /**
   * Whether the command builds the graph, so that the sources can be parsed while its code loads.
   */
  readsSources?: true
  /** Whether the command calls files unused, and so must know every package that may use one. */
  needsAllPackages?: true
  /** Whether the positional arguments are paths. */
  takesPaths?: true
  /** Whether the command needs only the aliases, and no bundler. */
  worksInAnyApp?: true
  /** Whether the command also runs at the top of a workspace, and in a package with no bundler. */
  coversWorkspace?: true
  load(): Promise<(call: CommandCall) => Promise<void>>
}

export function isWriting({ writes }: Command, flags: Flags<FlagSpec>): boolean {
  return Boolean(typeof writes === 'string' ? flags[writes] : writes)
}

export function optionsOf({ flags }: CommandHelp): Record<string, string> {
  const rows = Object.entries(flags).flatMap(([name, { takes, help }]) =>
    help ? [[takes ? `--${name} <value>` : `--${name}`, help]] : [],
  )
  return Object.fromEntries(rows)
}

/** `opening` is what the user types before the command's name. */
export function formatHelp(opening: string, help: CommandHelp): string {
  const { usage, description, example, subcommands = [] } = help
  const commands = [...subcommands].map(([name, command]) => [name, command.description])
  const parts = [
    `  Usage: ${opening} ${usage}`,
    wrap(description, '  '),
    ...section('Commands', Object.fromEntries(commands)),
    ...section('Options', optionsOf(help)),
    `  Example:\n\n    ${opening} ${example}`,
  ]
  return `\n${parts.join('\n\n')}\n`
}

function section(heading: string, rows: Record<string, string>): string[] {
  return Object.keys(rows).length > 0 ? [`  ${heading}:`, formatColumns(rows)] : []
}
