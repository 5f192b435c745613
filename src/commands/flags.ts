// Every flag is declared only here, in the order of the help.
import type { LintMode } from '../operations/lint'
import { TARGETS } from '../operations/rewrite/targets'
import { COMPONENT_TYPES, LAYOUTS, STYLES } from '../options/options'
import type { Flags, FlagSpec } from './command'

export const HELP_FLAG = {
  help: { help: 'show this help, or after a command, its options' },
} satisfies FlagSpec

export const JSON_FLAGS = {
  json: { help: 'print JSON', form: ['JSON', 'Print the result as JSON.'] },
} satisfies FlagSpec

export const CACHE_FLAG = {
  'no-cache': { help: 'neither read nor write the cache' },
} satisfies FlagSpec

/** The flags of every command that builds the graph. */
export const GRAPH_FLAGS = {
  ...CACHE_FLAG,
  timing: { help: 'print where the time went, and why the cache was missed' },
} satisfies FlagSpec

export const DRY_RUN = {
  'dry-run': {
    help: 'print the diff and write nothing',
    form: ['Dry run', 'Print the changes and write nothing.'],
  },
} satisfies FlagSpec

export const SAFETY_FLAGS = {
  verify: {
    help: 'run the build, type check, linters and tests before and after, and revert if one breaks',
    form: [
      'Verify',
      'Run the build, type check, linters and tests before and after. Revert if one breaks.',
    ],
  },
  'lint-fix': {
    help: 'autofix the lint problems that the change would cause',
    form: ['Fix lint', 'Autofix the lint problems that the change would cause.'],
  },
  'no-lint': {
    help: 'do not lint the changed files',
    form: ['No lint', 'Do not lint the changed files.'],
  },
  verbose: {
    help: 'list every changed file, and every line that is left alone',
    form: ['Verbose', 'List every changed file, and every line that is left alone.'],
  },
  ...DRY_RUN,
} satisfies FlagSpec

export function lintModeOf(flags: Flags<typeof SAFETY_FLAGS>): LintMode {
  if (flags['no-lint']) return 'skip'
  return flags['lint-fix'] ? 'fix' : 'check'
}

export const REWRITE_FLAGS = {
  to: { takes: TARGETS, help: 'component (default) | folder | root (@/) | relative' },
  portable: {
    help: 'also rewrite the imports that webpack resolves and Vite does not',
    form: ['Portable', 'Also rewrite the imports that webpack resolves and Vite does not.'],
  },
  force: {
    help: 'also rewrite imports in files that an unknown tool may load',
    form: ['Force', 'Also rewrite imports in files that an unknown tool may load.'],
  },
  check: { help: 'write nothing, and fail if any import would be rewritten' },
  ...SAFETY_FLAGS,
  ...GRAPH_FLAGS,
} satisfies FlagSpec

export const MOVE_FLAGS = {
  plan: {
    takes: 'text',
    help: 'read the moves from a file, one "from -> to" per line (- for standard input)',
    form: ['Plan', 'A file with one "from -> to" per line. Leave empty for a single move.'],
  },
  detect: {
    help: 'update the imports of files that were moved by hand since the last commit',
    form: [
      'Detect',
      'Only update the imports of files that were moved by hand since the last commit.',
    ],
  },
  gather: {
    help: 'also move each file that only the moved files use',
    form: ['Gather', 'Also move each file that only the moved files use.'],
  },
  specs: {
    help: "also move the file's spec, if it is in a separate test folder",
    form: ['Specs', "Also move the file's spec, if it is in a separate test folder."],
  },
  docs: {
    help: 'also update links and paths in documentation',
    form: ['Docs', 'Also update links and paths in documentation.'],
  },
  rename: {
    help: 'give a renamed component its new name in the code too',
    form: ['Rename', 'Give a renamed component its new name in the code too.'],
  },
  force: {
    help: "move even if that changes a glob's matches, a loader, a URL or which tests run",
    form: [
      'Force',
      "Move even if that changes a glob's matches, a loader, a URL or which tests run.",
    ],
  },
  ...JSON_FLAGS,
  ...SAFETY_FLAGS,
  ...GRAPH_FLAGS,
} satisfies FlagSpec

export const UNDO_FLAGS = {
  verbose: {
    help: 'list every changed file',
    form: ['Verbose', 'List every changed file.'],
  },
  ...DRY_RUN,
} satisfies FlagSpec

export const UNUSED_FLAGS = {
  delete: {
    help: 'delete the unused files, or only the named ones, and verify the result',
  },
  idle: {
    help: 'with --delete or --check, include idle files (imported, but never used)',
    form: ['Idle', 'Also delete, or fail on, idle files: those that are imported, but never used.'],
  },
  public: {
    help: 'also list the files in public/ that the project never mentions',
    form: ['Public', 'Also list the files in public/ that the project never mentions.'],
  },
  ...JSON_FLAGS,
  check: { help: 'fail if a file is unused', form: ['Check', 'Fail if a file is unused.'] },
  verbose: {
    help: 'list every "maybe" file (one that might be in use)',
    form: ['Verbose', 'List every "maybe" file (one that might be in use).'],
  },
  verify: {
    help: 'also build in each mode, and count the files that a build reads as used',
    form: ['Verify', 'Also build in each mode, and count the files that a build reads as used.'],
  },
  yes: { help: 'delete without asking (required if there is no terminal)' },
  'lint-fix': SAFETY_FLAGS['lint-fix'],
  'no-lint': SAFETY_FLAGS['no-lint'],
  ...DRY_RUN,
  ...GRAPH_FLAGS,
} satisfies FlagSpec

export const SCAFFOLD_FLAGS = {
  type: { takes: COMPONENT_TYPES, help: COMPONENT_TYPES.join(' | ') },
  style: { takes: STYLES, help: STYLES.join(' | ') },
  layout: {
    takes: LAYOUTS,
    help: `${LAYOUTS.join(' | ')} (Name.vue, Name/Name.vue, Name/index.vue)`,
  },
  test: {
    help: 'write a spec too (--no-test: do not)',
    form: ['Write a spec too', 'When off, the scaffold option decides.'],
  },
  'no-test': {},
  force: {
    help: 'replace existing files, and accept a name that is taken',
    form: ['Force', 'Replace existing files, and accept a name that is taken.'],
  },
  yes: { help: "skip the questions, and use the project's conventions" },
  ...DRY_RUN,
} satisfies FlagSpec

export const ROUTE_FLAGS = {
  path: {
    takes: 'text',
    help: 'path of the route (default: the name in kebab-case)',
    form: ['Path', 'Such as /users/:id. Leave empty for the name in kebab-case.'],
  },
  parent: {
    takes: 'text',
    help: 'add the route to the children of this one, by its full path or its name',
    form: ['Parent route', 'Its full path or its name. The page is added to its children.'],
  },
  like: {
    takes: 'text',
    help: 'add the route next to this one, and copy its meta and other keys',
    form: [
      'Like route',
      'Its full path or its name. The page is added next to it, with its meta and other keys.',
    ],
  },
  title: {
    takes: 'text',
    help: 'meta.title of the route (default: from the name, where its neighbours have one)',
    form: ['Title', 'For meta.title. Leave empty to derive it from the name.'],
  },
  router: {
    takes: 'text',
    help: 'the file that contains the routes',
    form: ['Router file', 'Needed only if the router file is not found automatically.'],
  },
  routes: {
    takes: 'text',
    help: 'the name of the array to add the route to',
    form: [
      'Routes array',
      'Such as asyncRoutes. Leave empty for the array that the router is built with.',
    ],
  },
  'no-route': {
    help: 'print the route instead of adding it',
    form: ['No route', 'Print the route instead of adding it.'],
  },
  entry: {
    help: 'add an entry to "pages" of a multi-page app, instead of a route',
    form: ['Entry', 'For a multi-page app: an entry script and an HTML file, instead of a route.'],
  },
} satisfies FlagSpec

export const PAGE_FLAGS = { ...SCAFFOLD_FLAGS, ...ROUTE_FLAGS }
