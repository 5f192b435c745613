// Every flag is declared only here, in the order of the help.
import type { LintMode } from '../operations/lint'
import { TARGETS } from '../operations/rewrite/targets'
import { COMPONENT_TYPES, LAYOUTS, STYLES } from '../options/options'
import type { Flags, FlagSpec } from './command'

export const HELP_FLAG = { help: { help: 'after a command: its own options' } } satisfies FlagSpec

export const JSON_FLAGS = {
  json: { help: 'print JSON', form: ['JSON', 'Print the result as JSON.'] },
} satisfies FlagSpec

export const CACHE_FLAG = {
  'no-cache': { help: 'neither read nor write the cache' },
} satisfies FlagSpec

export const DRY_RUN = {
  'dry-run': {
    help: 'print the diff and write nothing',
    form: ['Dry run', 'Print the changes and write nothing.'],
  },
} satisfies FlagSpec

export const SAFETY_FLAGS = {
  verify: {
    help: 'build, check and test before and after, and undo if that goes worse',
    form: ['Verify', 'Build, lint and test before and after. Undo the change if that goes worse.'],
  },
  'lint-fix': {
    help: 'apply the fix of a lint rule that a file would break',
    form: ['Fix lint', 'Apply the fix of a rule that the change would break.'],
  },
  'no-lint': { help: 'do not run ESLint', form: ['No lint', 'Do not run ESLint.'] },
  verbose: {
    help: 'list every file that changes, and all that is left alone',
    form: ['Verbose', 'List every file that changes, and all that is left alone.'],
  },
  ...DRY_RUN,
} satisfies FlagSpec

export function lintModeOf(flags: Flags<typeof SAFETY_FLAGS>): LintMode {
  if (flags['no-lint']) return 'skip'
  return flags['lint-fix'] ? 'fix' : 'judge'
}

export const REWRITE_FLAGS = {
  to: { takes: TARGETS, help: 'component (default) | folder | root | relative' },
  portable: {
    help: 'also respell what only webpack follows, for Vite',
    form: ['Portable', 'Also respell what only webpack follows, for Vite.'],
  },
  force: {
    help: 'also rewrite what a guess about some tool holds back',
    form: ['Force', 'Also rewrite what a guess about some tool holds back.'],
  },
  check: { help: 'write nothing, and fail if there is something to write' },
  ...SAFETY_FLAGS,
  ...CACHE_FLAG,
} satisfies FlagSpec

export const MOVE_FLAGS = {
  plan: {
    takes: 'text',
    help: 'a file with one "from -> to" a line, or - for standard input',
    form: ['Plan', 'A file with one "from -> to" a line. Empty for one move.'],
  },
  detect: {
    help: 'update imports for the moves that git shows',
    form: ['Detect', 'Only update imports, for the moves that git shows.'],
  },
  gather: {
    help: 'also move each file that only the moved ones use',
    form: ['Gather', 'Also move each file that only the moved ones use.'],
  },
  specs: {
    help: 'let a spec in a separate tree follow its file',
    form: ['Specs', 'Let a spec in a separate tree follow its file.'],
  },
  docs: {
    help: 'update the links and whole paths in documents',
    form: ['Docs', 'Update the links and whole paths in documents.'],
  },
  rename: {
    help: 'give a renamed component its new name in the code too',
    form: ['Rename', 'Give a renamed component its new name in the code too.'],
  },
  force: {
    help: 'go on where the new place changes what a file means',
    form: ['Force', 'Go on where the new place changes what a file means.'],
  },
  ...JSON_FLAGS,
  ...SAFETY_FLAGS,
  ...CACHE_FLAG,
} satisfies FlagSpec

export const UNDO_FLAGS = {
  verbose: {
    help: 'list every file that changes',
    form: ['Verbose', 'List every file that changes.'],
  },
  ...DRY_RUN,
} satisfies FlagSpec

export const UNUSED_FLAGS = {
  delete: {
    help: 'delete the unused files, or those named, and verify that',
  },
  idle: {
    help: 'let --delete and --check take idle files too',
    form: ['Idle', 'Also delete, or fail on, files whose imports nothing uses.'],
  },
  public: {
    help: 'also list each file of public that no text names',
    form: ['Public', 'Also list each file of public that no text names.'],
  },
  ...JSON_FLAGS,
  check: { help: 'fail if a file is unused', form: ['Check', 'Fail if a file is unused.'] },
  verbose: {
    help: 'list each file that may be in use',
    form: ['Verbose', 'List each file that may be in use.'],
  },
  verify: {
    help: 'also build in each mode, and keep what a build reads',
    form: ['Verify', 'Also build in each mode, and keep what a build reads.'],
  },
  yes: { help: 'delete without asking, which is needed where there is no terminal' },
  'lint-fix': SAFETY_FLAGS['lint-fix'],
  'no-lint': SAFETY_FLAGS['no-lint'],
  ...DRY_RUN,
  ...CACHE_FLAG,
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
  yes: { help: 'ask nothing, and follow the project' },
  ...DRY_RUN,
} satisfies FlagSpec

export const ROUTE_FLAGS = {
  path: {
    takes: 'text',
    help: 'path of the route (default: the name in kebab-case)',
    form: ['Path', 'Such as /users/:id. Empty for the name in kebab-case.'],
  },
  parent: {
    takes: 'text',
    help: 'add the route to the children of this one, by its full path or its name',
    form: ['Parent route', 'Its full path or its name. The page goes among its children.'],
  },
  like: {
    takes: 'text',
    help: 'add the route beside this one, in the same shape',
    form: ['Like route', 'Its full path or its name. The page goes beside it, in the same shape.'],
  },
  title: {
    takes: 'text',
    help: 'meta.title of the route (default: from the name, where its neighbours have one)',
    form: ['Title', 'For meta.title. Empty for one from the name.'],
  },
  router: {
    takes: 'text',
    help: 'the file that holds the routes',
    form: ['Router file', 'Only where it is not found by itself.'],
  },
  routes: {
    takes: 'text',
    help: 'the name of the array to add the route to',
    form: [
      'Routes array',
      'Such as asyncRoutes. Empty for the array that the router is built with.',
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
