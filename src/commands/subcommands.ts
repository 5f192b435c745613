import type { Command } from './command'

export const DRY_RUN = { '--dry-run': 'print the diff and write nothing' }
const JSON_OUTPUT = { '--json': 'print JSON' }
const SAFETY = {
  '--verify': 'build, check and test before and after, and undo if that goes worse',
  '--lint-fix': 'apply the fix of a lint rule that a file would break',
  '--no-lint': 'do not run ESLint',
  '--verbose': 'list every file that changes, and all that is left alone',
  ...DRY_RUN,
}

/** Those of `alias`. */
export const SUBCOMMANDS = new Map<string, Command>(
  Object.entries({
    list: {
      description: 'show every alias, and what was skipped and why',
      usage: 'list',
      example: 'list --json',
      options: JSON_OUTPUT,
      load: async () => (await import('./list')).runList,
    },
    which: {
      description: 'print the file that an import resolves to',
      usage: 'which <import>',
      example: 'which @components:HelloWorld',
      options: {},
      load: async () => (await import('./which')).runWhich,
    },
    sync: {
      description: "write the aliases into the editor's files",
      usage: 'sync',
      example: 'sync --dry-run',
      options: DRY_RUN,
      load: async () => (await import('./sync')).runSync,
    },
    check: {
      description: 'fail on stale editor files and on broken imports',
      usage: 'check',
      example: 'check',
      options: {},
      readsSources: true,
      load: async () => (await import('./check')).runCheck,
    },
    rewrite: {
      description: 'rewrite imports to aliases, or back',
      usage: 'rewrite [paths...]',
      example: 'rewrite src/views --to folder --verify',
      options: {
        '--to': 'component (default) | folder | root | relative',
        '--portable': 'also respell what only webpack follows, for Vite',
        '--check': 'write nothing, and fail if there is something to write',
        ...SAFETY,
      },
      readsSources: true,
      load: async () => (await import('./rewrite')).runRewrite,
    },
    move: {
      description: 'move files or folders, and update every import',
      usage: 'move <from...> <to>',
      example: 'move src/utils/date.js src/time/',
      options: {
        '--detect': 'update imports for the moves that git shows',
        '--rename': 'give a renamed component its new name in the code too',
        '--force': 'go on where the new place changes what a file means',
        ...SAFETY,
      },
      readsSources: true,
      load: async () => (await import('./move')).runMove,
    },
    undo: {
      description: 'take back the last rewrite, move, add-component or add-page',
      usage: 'undo',
      example: 'undo --dry-run',
      options: { '--verbose': 'list every file that changes', ...DRY_RUN },
      load: async () => (await import('./hand-over')).handOverUndo,
    },
    uses: {
      description: 'list the imports that lead to a file or into a folder',
      usage: 'uses <file, folder or alias>',
      example: 'uses src/assets',
      options: JSON_OUTPUT,
      readsSources: true,
      load: async () => (await import('./uses')).runUses,
    },
    unused: {
      description: 'list the files under the root that nothing reaches',
      usage: 'unused',
      example: 'unused --verify',
      options: {
        ...JSON_OUTPUT,
        '--check': 'fail if a file is unused',
        '--verbose': 'list each file that may be in use',
        '--verify': 'also build in each mode, and keep what a build reads',
      },
      readsSources: true,
      load: async () => (await import('./unused')).runUnused,
    },
  }),
)
