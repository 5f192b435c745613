import { COMMANDS } from '../commands/all'
import { DRY_RUN, SUBCOMMANDS } from '../commands/subcommands'
import type { Command } from '../host/command'

const scaffolding = Object.entries(COMMANDS)
  .filter(([, { subcommands }]) => !subcommands)
  .map(([name, command]): [string, Command] => [
    name,
    { ...command, usage: command.usage.replace('vue-cli-service ', '') },
  ])

/** Those of `vue-cli-service`, without the word `alias`, and one more. */
export const PROGRAM_COMMANDS = new Map<string, Command>([
  [
    'init',
    {
      description: "add the plugin to the Vite config, and write the editor's files",
      usage: 'init',
      options: DRY_RUN,
      load: async () => (await import('../commands/init')).runInit,
    },
  ],
  ...SUBCOMMANDS,
  ...scaffolding,
])
