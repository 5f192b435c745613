import { formatHelp } from '../commands/command'
import type { CommandHelp } from '../commands/command'
import { PROGRAM_COMMANDS } from './commands'

const OVERVIEW: CommandHelp = {
  description: 'import aliases, and commands that keep imports working',
  usage: '<command> [options]',
  example: 'rewrite --verify',
  options: { '--help': 'after a command: its own options', '--version': 'print the version' },
  subcommands: PROGRAM_COMMANDS,
}

export function helpFor(name: string | undefined): string {
  return formatHelp('npx auto-alias', PROGRAM_COMMANDS.get(name ?? '') ?? OVERVIEW)
}
