import { formatColumns, wrap } from '../base/columns'
import type { Host } from '../project/host'
import type { Project } from '../project/project'
import type { Writer } from './write'

/** By this flag a task of `vue ui` tells its command which fields of the form are missing. */
export const EMPTY_FIELDS = '--empty-fields'
/** And by this one, that the dashboard holds the answers of another form. */
export const OTHER_FORM = '--other-form'

/** All that is said of a flag, for the parser, the help and `vue ui`. */
export interface Flag {
  /** Any text, or one of a list. Without it, the flag is a switch. */
  takes?: 'text' | readonly string[]
  /** Without it, the flag has no line of its own in the help. */
  help?: string
  /** Without it, the task in `vue ui` has no field for the flag. */
  form?: readonly [label: string, description: string]
}

export type FlagSpec = Record<string, Flag>

/** Those that the user has given. */
export type Flags<Spec> = {
  -readonly [Name in keyof Spec]?: Spec[Name] extends { takes: infer Takes }
    ? Takes extends readonly (infer Choice)[]
      ? Choice
      : string
    : true
}

/** What a command runs with. */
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

/** What a front door offers. Its code is loaded when it runs. */
export interface Command extends CommandHelp {
  /** How many plain arguments it takes. Default: none. */
  maxPositionals?: number
  /** For a flag, those that contradict it. */
  conflicts?: Record<string, string[]>
  /** It takes its turn, and starts from a project with no half-made change: always, or with this flag. */
  writes?: true | string
  /** It builds the graph, so the sources can be parsed while its code loads. */
  readsSources?: true
  /** It calls files unused, so it must know every package that may use one. */
  needsAllPackages?: true
  /** Its plain arguments are paths. */
  takesPaths?: true
  /** It needs the aliases, and nothing of the bundler. */
  worksInAnyApp?: true
  /** It also runs at the top of a workspace, and in a package with no bundler. */
  coversWorkspace?: true
  load(): Promise<(call: CommandCall) => Promise<void>>
}

export function isWriting({ writes }: Command, flags: Flags<FlagSpec>): boolean {
  return Boolean(typeof writes === 'string' ? flags[writes] : writes)
}

export function optionsOf({ flags }: CommandHelp): Record<string, string> {
  return Object.fromEntries(
    Object.entries(flags).flatMap(([name, { help }]) => (help ? [[`--${name}`, help]] : [])),
  )
}

/** `opening` is what the user types ahead of the command's name. */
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
