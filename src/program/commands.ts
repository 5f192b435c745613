import { COMMANDS } from '../commands/all'
import type { Command } from '../commands/command'
import { DRY_RUN, SUBCOMMANDS } from '../commands/subcommands'

const scaffolding = Object.entries(COMMANDS).filter(([, { subcommands }]) => !subcommands)

/** Those of `vue-cli-service`, without the word `alias`, and one more. */
export const PROGRAM_COMMANDS = new Map<string, Command>([
  [
    'init',
    {
      description: "add the plugin to the Vite config, and write the editor's files",
      usage: 'init',
      example: 'init --dry-run',
      options: DRY_RUN,
      load: async () => (await import('../commands/init')).runInit,
    },
  ],
  ...SUBCOMMANDS,
  ...scaffolding,
])
