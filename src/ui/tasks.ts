import { readManifest } from '../base/manifest'
import { lastOf } from '../base/records'
import { validateName } from '../scaffold/name'
import type { Kind } from '../scaffold/name'
import { SCAFFOLD_FIELDS, trimmed } from './fields'
import { taskFormFor } from './task-form'
import type { UiApi, UiPrompt, UiTask } from './ui-api'

const toggle = (name: string, message: string, description: string, isOn = false): UiPrompt => ({
  name,
  type: 'confirm',
  message,
  description,
  default: isOn,
})
const text = (name: string, message: string, description: string): UiPrompt => ({
  name,
  type: 'input',
  message,
  description,
  default: '',
})
const required = (prompt: UiPrompt): UiPrompt => ({ ...prompt, isRequired: true })
/** It goes first in a form, since a long one scrolls. */
const dryRun = (isOn = false): UiPrompt =>
  toggle('dry-run', 'Dry run', 'Print the changes and write nothing.', isOn)
const withRoute = (prompt: UiPrompt): UiPrompt => ({
  ...prompt,
  when: answers => !answers.entry && (prompt.name === 'path' || !answers['no-route']),
})

const JSON_PROMPT = toggle('json', 'JSON', 'Print the result as JSON.')
const SAFETY_PROMPTS: UiPrompt[] = [
  {
    ...toggle(
      'verify',
      'Verify',
      'Build, lint and test before and after. Undo the change if that goes worse.',
    ),
    when: answers => answers['dry-run'] === false,
  },
  {
    ...toggle('lint-fix', 'Fix lint', 'Apply the fix of a rule that the change would break.'),
    when: answers => !answers['no-lint'],
  },
  toggle('no-lint', 'No lint', 'Do not run ESLint.'),
  toggle('verbose', 'Verbose', 'List every file that changes, and all that is left alone.'),
]

function scaffoldPrompts(kind: Kind, more: UiPrompt[]): UiPrompt[] {
  const examples = kind === 'page' ? 'About or user/Profile' : 'UserCard or user/UserCard'
  return [
    dryRun(),
    {
      ...required(text('words', 'Name', `Such as ${examples}.`)),
      validate: name => validateName(trimmed(name), kind),
    },
    ...more,
    ...SCAFFOLD_FIELDS.filter(({ prompt }) => prompt.type === 'list').map(({ keys, prompt }) => ({
      ...prompt,
      name: lastOf(keys) as string,
      default: '',
    })),
    toggle('test', 'Write a spec too', 'When off, the scaffold option decides.'),
    toggle('force', 'Force', 'Replace existing files, and accept a name that is taken.'),
  ]
}

/** Each prompt is named as its flag, but for `words` and `lastWord`, which give the plain arguments. */
const TASKS: Record<string, UiTask> = {
  'add-component': {
    description: 'Write a component in the style of the project',
    prompts: scaffoldPrompts('component', []),
  },
  'add-page': {
    description: 'Write a page, and add its route',
    prompts: scaffoldPrompts('page', [
      withRoute(text('path', 'Path', 'Such as /users/:id. Empty for the name in kebab-case.')),
      withRoute(
        text(
          'parent',
          'Parent route',
          'Its full path or its name. The page goes among its children.',
        ),
      ),
      withRoute(
        text(
          'like',
          'Like route',
          'Its full path or its name. The page goes beside it, in the same shape.',
        ),
      ),
      withRoute(text('title', 'Title', 'For meta.title. Empty for one from the name.')),
      withRoute(text('router', 'Router file', 'Only where it is not found by itself.')),
      withRoute(
        text(
          'routes',
          'Routes array',
          'Such as asyncRoutes. Empty for the array that the router is built with.',
        ),
      ),
      toggle('no-route', 'No route', 'Print the route instead of adding it.'),
      toggle(
        'entry',
        'Entry',
        'For a multi-page app: an entry script and an HTML file, instead of a route.',
      ),
    ]),
  },
  'alias list': {
    description: 'Show every alias, and what was skipped',
    prompts: [JSON_PROMPT],
  },
  'alias sync': { description: "Write the aliases into the editor's files", prompts: [dryRun()] },
  'alias check': { description: 'Find stale editor files and aliases that do not resolve' },
  'alias rewrite': {
    description: 'Rewrite imports to aliases, or back',
    prompts: [
      dryRun(true),
      {
        name: 'to',
        type: 'list',
        message: 'To',
        description: 'After root or relative, the app builds without this plugin.',
        default: 'component',
        choices: [
          { value: 'component', name: 'component (@components:Ring)' },
          { value: 'folder', name: 'folder (@components/Ring.vue)' },
          { value: 'root', name: 'root (@/components/Ring.vue)' },
          { value: 'relative', name: 'relative (../components/Ring.vue)' },
        ],
      },
      toggle('portable', 'Portable', 'Also respell what only webpack follows, for Vite.'),
      text('words', 'File or folder', 'Empty for the root and the tests.'),
      ...SAFETY_PROMPTS,
    ],
  },
  'alias move': {
    description: 'Move a file or a folder, and update every import',
    prompts: [
      dryRun(true),
      toggle('detect', 'Detect', 'Only update imports, for the moves that git shows.'),
      {
        ...required(text('words', 'From', 'A file, a folder or an alias.')),
        when: answers => !answers.detect,
      },
      {
        ...required(text('lastWord', 'To', 'Its new path, or a folder to move it into.')),
        when: answers => !answers.detect,
      },
      toggle('rename', 'Rename', 'Give a renamed component its new name in the code too.'),
      toggle('force', 'Force', 'Go on where the new place changes what a file means.'),
      ...SAFETY_PROMPTS,
    ],
  },
  'alias undo': {
    description: 'Take back the last rewrite, move or new file',
    prompts: [dryRun(true), toggle('verbose', 'Verbose', 'List every file that changes.')],
  },
  'alias uses': {
    description: 'List the imports that lead to a file or into a folder',
    prompts: [
      required(text('words', 'File, folder or alias', 'Such as @components:Ring or src/utils.')),
      JSON_PROMPT,
    ],
  },
  'alias unused': {
    description: 'List the files that nothing reaches',
    prompts: [
      JSON_PROMPT,
      toggle('check', 'Check', 'Fail if a file is unused.'),
      toggle('verbose', 'Verbose', 'List each file that may be in use.'),
      toggle('verify', 'Verify', 'Also build in each mode, and keep what a build reads.'),
    ],
  },
}

export function describeTasks(api: UiApi, afterRun: () => void): void {
  const scripts = Object.values(readManifest(api.getCwd()).scripts ?? {}).map(String)
  for (const [command, { prompts = [], ...rest }] of Object.entries(TASKS)) {
    const task: UiTask = { ...rest, ...taskFormFor(command, prompts), onExit: afterRun }
    const match = new RegExp(`^vue-cli-service ${command}$`)
    if (scripts.some(script => match.test(script))) api.describeTask({ ...task, match })
    // A script of the same name is another task, and the two must not share an id.
    else
      api.addTask({
        ...task,
        name: command.includes(' ') ? command : `${command} (auto-alias)`,
        command: `vue-cli-service ${command}`,
      })
  }
}
