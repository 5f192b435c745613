import type { Command, CommandHelp } from './command'
import {
  CACHE_FLAG,
  DRY_RUN,
  GRAPH_FLAGS,
  HELP_FLAG,
  JSON_FLAGS,
  MOVE_FLAGS,
  PAGE_FLAGS,
  REWRITE_FLAGS,
  SCAFFOLD_FLAGS,
  UNDO_FLAGS,
  UNUSED_FLAGS,
} from './flags'

const SAFETY_CONFLICTS = { 'no-lint': ['lint-fix'], verify: ['dry-run'] }

/** The subcommands of `vue-cli-service alias`. */
export const SUBCOMMANDS = new Map(
  Object.entries<Command>({
    list: {
      description: 'show every alias, and what was skipped and why',
      usage: 'list',
      example: 'list --json',
      flags: { ...JSON_FLAGS, ...CACHE_FLAG },
      worksInAnyApp: true,
      load: async () => (await import('./list')).runList,
    },
    which: {
      description: 'print the file that an import resolves to',
      usage: 'which <import>',
      example: 'which @components:HelloWorld',
      flags: CACHE_FLAG,
      maxPositionals: 1,
      worksInAnyApp: true,
      load: async () => (await import('./which')).runWhich,
    },
    sync: {
      description: 'write the aliases to tsconfig.json or jsconfig.json, and to auto-alias.d.ts',
      usage: 'sync',
      example: 'sync --dry-run',
      flags: DRY_RUN,
      writes: true,
      worksInAnyApp: true,
      load: async () => (await import('./sync')).runSync,
    },
    check: {
      description: 'fail if an import is broken or a sync is needed (for CI)',
      usage: 'check',
      example: 'check',
      flags: { ...JSON_FLAGS, ...GRAPH_FLAGS },
      readsSources: true,
      coversWorkspace: true,
      load: async () => (await import('./check')).runCheck,
    },
    rewrite: {
      description: 'rewrite imports to aliases, or back',
      usage: 'rewrite [paths...]',
      example: 'rewrite src/views --to folder --verify',
      flags: REWRITE_FLAGS,
      maxPositionals: Infinity,
      conflicts: { ...SAFETY_CONFLICTS, check: ['verify'] },
      writes: true,
      readsSources: true,
      takesPaths: true,
      load: async () => (await import('./rewrite')).runRewrite,
    },
    move: {
      description: 'move files or folders, and update every import',
      usage: 'move <from...> <to>',
      example: 'move src/utils/date.js src/time/',
      flags: MOVE_FLAGS,
      maxPositionals: Infinity,
      conflicts: { ...SAFETY_CONFLICTS, detect: ['plan', 'gather'] },
      writes: true,
      readsSources: true,
      takesPaths: true,
      coversWorkspace: true,
      load: async () => (await import('./move')).runMove,
    },
    undo: {
      description: 'undo the last move, deletion, rewrite, add-component, add-page or init',
      usage: 'undo',
      example: 'undo --dry-run',
      flags: UNDO_FLAGS,
      load: async () => (await import('./hand-over')).handOverUndo,
    },
    uses: {
      description: 'list what imports a file or a folder',
      usage: 'uses <file, folder or alias>',
      example: 'uses src/assets',
      flags: { ...JSON_FLAGS, ...GRAPH_FLAGS },
      maxPositionals: 1,
      readsSources: true,
      takesPaths: true,
      coversWorkspace: true,
      load: async () => (await import('./uses')).runUses,
    },
    unused: {
      description: 'list the files that nothing uses, or delete them',
      usage: 'unused [--delete [paths...]]',
      example: 'unused --delete --idle',
      flags: UNUSED_FLAGS,
      maxPositionals: Infinity,
      conflicts: { 'no-lint': ['lint-fix'], check: ['delete'] },
      needsAllPackages: true,
      writes: 'delete',
      readsSources: true,
      takesPaths: true,
      coversWorkspace: true,
      load: async () => (await import('./unused')).runUnused,
    },
  }),
)

const SCAFFOLDING: Record<string, Command> = {
  'add-component': {
    description: "create a component in the project's style",
    usage: 'add-component [options] [folder/]Name',
    example: 'add-component user/UserCard --test',
    flags: SCAFFOLD_FLAGS,
    maxPositionals: 1,
    conflicts: { test: ['no-test'] },
    writes: true,
    load: async () => (await import('./add-component')).runAddComponent,
  },
  'add-page': {
    description: "create a page in the project's style, and add its route",
    usage: 'add-page [options] [folder/]Name',
    example: 'add-page Contact --path /contact-us',
    flags: PAGE_FLAGS,
    maxPositionals: 1,
    conflicts: {
      entry: ['path', 'router', 'routes', 'parent', 'like', 'title'],
      'no-route': ['router', 'routes', 'parent', 'like'],
      parent: ['like'],
      test: ['no-test'],
    },
    writes: true,
    load: async () => (await import('./add-page')).runAddPage,
  },
}

/** The commands of `vue-cli-service`. */
export const SERVICE_COMMANDS: Record<string, CommandHelp> = {
  alias: {
    description: 'list, check and rewrite aliases, and move files',
    usage: 'alias <command> [options]',
    example: 'alias rewrite --verify',
    flags: HELP_FLAG,
    subcommands: SUBCOMMANDS,
  },
  ...SCAFFOLDING,
}

/** The commands of the `auto-alias` program: the same without the word `alias`, and `init`. */
export const PROGRAM_COMMANDS = new Map(
  Object.entries<Command>({
    init: {
      description: 'set up a Vite app: add the plugin to its config, and run sync',
      usage: 'init',
      example: 'init --dry-run',
      flags: DRY_RUN,
      writes: true,
      load: async () => (await import('./init')).runInit,
    },
    ...Object.fromEntries(SUBCOMMANDS),
    ...SCAFFOLDING,
  }),
)

/** Gives `alias move` for `move`, as `vue-cli-service` takes it. */
export function fullNameOf(name: string): string[] {
  return SUBCOMMANDS.has(name) ? ['alias', name] : [name]
}
