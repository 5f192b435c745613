import { COMPONENT_TYPES, LAYOUTS, STYLES } from '../options/options'
import type { Command } from './command'
import { DRY_RUN, SUBCOMMANDS } from './subcommands'

const SCAFFOLD_HELP = {
  '--type': COMPONENT_TYPES.join(' | '),
  '--style': STYLES.join(' | '),
  '--layout': `${LAYOUTS.join(' | ')} (Name.vue, Name/Name.vue, Name/index.vue)`,
  '--test': 'write a spec too (--no-test: do not)',
  '--force': 'replace existing files, and accept a name that is taken',
  '--yes': 'ask nothing, and follow the project',
  ...DRY_RUN,
}

export const COMMANDS: Record<string, Command> = {
  alias: {
    description: 'list, check and rewrite aliases, and move files',
    usage: 'alias <command> [options]',
    example: 'alias rewrite --verify',
    options: { '--help': 'after a command: its own options' },
    subcommands: SUBCOMMANDS,
    load: async () => (await import('./alias')).runAlias,
  },
  'add-component': {
    description: 'write a component in the style of the project',
    usage: 'add-component [options] [folder/]Name',
    example: 'add-component user/UserCard --test',
    options: SCAFFOLD_HELP,
    load: async () => (await import('./add-component')).runAddComponent,
  },
  'add-page': {
    description: "write a page in the project's style, and its route",
    usage: 'add-page [options] [folder/]Name',
    example: 'add-page Contact --path /contact-us',
    options: {
      ...SCAFFOLD_HELP,
      '--path': 'path of the route (default: the name in kebab-case)',
      '--parent': 'add the route to the children of this one, by its full path or its name',
      '--like': 'add the route beside this one, in the same shape',
      '--title': 'meta.title of the route (default: from the name, where its neighbours have one)',
      '--router': 'the file that holds the routes',
      '--routes': 'the name of the array to add the route to',
      '--no-route': 'print the route instead of adding it',
      '--entry': 'add an entry to "pages" of a multi-page app, instead of a route',
    },
    load: async () => (await import('./add-page')).runAddPage,
  },
}
