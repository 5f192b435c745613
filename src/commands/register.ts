import { AutoAliasError, messageOf } from '../base/errors'
import { COMPONENT_TYPES, LAYOUTS, STYLES } from '../options/types'
import type { CommandHelp, ServiceApi } from '../service/types'

type Run = (api: ServiceApi, rawArgs: string[]) => Promise<void>

const DRY_RUN = { '--dry-run': 'print the diff and write nothing' }
const SCAFFOLD_HELP = {
  '--type': COMPONENT_TYPES.join(' | '),
  '--style': STYLES.join(' | '),
  '--layout': `${LAYOUTS.join(' | ')} (Name.vue, Name/Name.vue, Name/index.vue)`,
  '--test': 'write a spec too (--no-test: do not)',
  '--force': 'replace existing files, and accept a name that is taken',
  '--yes': 'ask nothing, and follow the project',
  ...DRY_RUN,
}

export const COMMANDS: Record<string, CommandHelp & { load(): Promise<Run> }> = {
  alias: {
    description: 'list, explain, sync, check or rewrite import aliases',
    usage: 'vue-cli-service alias [list|which|sync|check|rewrite] [options]',
    options: {
      '--json': 'list: print JSON',
      '--to': 'rewrite: component (default) | folder | root | relative',
      '--verify': 'rewrite: build, lint and test before and after, and undo if that goes worse',
      '--lint-fix': 'rewrite: apply the fix of a lint rule that a file would break',
      '--no-lint': 'rewrite: do not run ESLint',
      '--check': 'rewrite: write nothing, and fail if there is something to write',
      ...DRY_RUN,
    },
    details: [
      'list                 every alias, and what was skipped and why',
      'which <request>      the file that a request resolves to',
      "sync                 write the aliases into the editor's files",
      'check                fail on stale editor files and on aliases that do not resolve',
      'rewrite [paths...]   rewrite imports to aliases, or back',
    ].join('\n'),
    load: async () => (await import('./alias')).runAlias,
  },
  'add-component': {
    description: 'write a component in the style of the project',
    usage: 'vue-cli-service add-component [options] [folder/]Name',
    options: SCAFFOLD_HELP,
    load: async () => (await import('./add-component')).runAddComponent,
  },
  'add-page': {
    description: 'write a page in the style of the project, and add its route',
    usage: 'vue-cli-service add-page [options] [folder/]Name',
    options: {
      ...SCAFFOLD_HELP,
      '--path': 'path of the route (default: the name in kebab-case)',
      '--router': 'the file that holds the routes',
      '--routes': 'the name of the array to add the route to',
      '--no-route': 'print the route instead of adding it',
      '--entry': 'add an entry to "pages" of a multi-page app, instead of a route',
    },
    load: async () => (await import('./add-page')).runAddPage,
  },
}

export function registerCommands(api: ServiceApi): void {
  for (const [name, { load, ...help }] of Object.entries(COMMANDS)) {
    api.registerCommand(name, help, async (_args, rawArgs) => {
      try {
        await (
          await load()
        )(api, rawArgs)
      } catch (error) {
        const showsStack = process.env.VUE_CLI_DEBUG && !(error instanceof AutoAliasError)
        console.error(showsStack ? error : `Error: ${messageOf(error)}`)
        process.exitCode = 1
      }
    })
  }
}
