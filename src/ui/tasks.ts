import { readManifest } from '../base/manifest'
import { lastOf } from '../base/records'
import type { FlagSpec } from '../commands/command'
import {
  DRY_RUN,
  JSON_FLAGS,
  MOVE_FLAGS,
  REWRITE_FLAGS,
  ROUTE_FLAGS,
  SCAFFOLD_FLAGS,
  UNDO_FLAGS,
  UNUSED_FLAGS,
} from '../commands/flags'
import { validateName, type Kind } from '../scaffold/name'
import { onClick } from './clicks'
import { SCAFFOLD_FIELDS, trimmed } from './fields'
import { taskReopener } from './reopen-task'
import { taskFormFor } from './task-form'
import type { UiAnswers, UiApi, UiPrompt, UiTask } from './ui-api'

const toggle = (name: string, message: string, description: string): UiPrompt => ({
  name,
  type: 'confirm',
  message,
  description,
  default: false,
})

const text = (name: string, message: string, description: string): UiPrompt => ({
  name,
  type: 'input',
  message,
  description,
  default: '',
})
const required = (prompt: UiPrompt): UiPrompt => ({ ...prompt, isRequired: true })
/** A field for each flag that has a form, named after the flag. `--dry-run` is added separately. */
function promptsOf(flags: FlagSpec): UiPrompt[] {
  return Object.entries(flags).flatMap(([name, { takes, form }]): UiPrompt[] => {
    if (!form || name === 'dry-run') return []
    return [takes ? text(name, ...form) : toggle(name, ...form)]
  })
}

/** The Dry run field goes first in a form, since a long form scrolls. */
function dryRun(isOn = false): UiPrompt {
  return { ...toggle('dry-run', ...DRY_RUN['dry-run'].form), default: isOn }
}

/** Hides the fields that would contradict another answer. */
function withSafety(prompt: UiPrompt): UiPrompt {
  if (prompt.name === 'verify') return { ...prompt, when: answers => answers['dry-run'] === false }
  return prompt.name === 'lint-fix' ? { ...prompt, when: answers => !answers['no-lint'] } : prompt
}

function withRoute(prompt: UiPrompt): UiPrompt {
  if (prompt.type === 'confirm') return prompt
  return {
    ...prompt,
    when: answers => !answers.entry && (prompt.name === 'path' || !answers['no-route']),
  }
}

function unlessDetected(prompt: UiPrompt): UiPrompt {
  return { ...prompt, when: answers => !answers.detect }
}

const namesPaths: UiPrompt['when'] = answers => !answers.detect && !trimmed(answers.plan)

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
    ...promptsOf(SCAFFOLD_FLAGS),
  ]
}

const { portable, ...OTHER_REWRITE_FLAGS } = REWRITE_FLAGS
const { plan, detect, gather, ...OTHER_MOVE_FLAGS } = MOVE_FLAGS

const unusedPromptsWithout = (...names: string[]): UiPrompt[] =>
  promptsOf(UNUSED_FLAGS).filter(({ name }) => !names.includes(name))

/** The prompts `words` and `lastWord` give the positional arguments. `flags` are always passed. */
const TASKS: Record<string, UiTask & { flags?: string[] }> = {
  'add-component': {
    description: "Create a component in the project's style",
    prompts: scaffoldPrompts('component', []),
  },
  'add-page': {
    description: 'Create a page, and add its route',
    prompts: scaffoldPrompts('page', promptsOf(ROUTE_FLAGS).map(withRoute)),
  },
  'alias list': {
    description: 'Show every alias, and what was skipped',
    prompts: promptsOf(JSON_FLAGS),
  },
  'alias sync': {
    description: 'Write the aliases to tsconfig.json or jsconfig.json, and to auto-alias.d.ts',
    prompts: [dryRun()],
  },
  'alias check': { description: 'Find broken imports and outdated editor files' },
  'alias rewrite': {
    description: 'Rewrite imports to aliases, or back',
    prompts: [
      dryRun(true),
      {
        name: 'to',
        type: 'list',
        message: 'To',
        description: 'With "root" or "relative", the app no longer needs this plugin.',
        default: 'component',
        choices: [
          { value: 'component', name: 'component (@components:Ring)' },
          { value: 'folder', name: 'folder (@components/Ring.vue)' },
          { value: 'root', name: 'root (@/components/Ring.vue)' },
          { value: 'relative', name: 'relative (../components/Ring.vue)' },
        ],
      },
      ...promptsOf({ portable }),
      text('words', 'File or folder', 'Leave empty to rewrite the root folder and the tests.'),
      ...promptsOf(OTHER_REWRITE_FLAGS).map(withSafety),
    ],
  },
  'alias move': {
    description: 'Move a file or a folder, and update every import',
    prompts: [
      dryRun(true),
      ...promptsOf({ detect }),
      ...promptsOf({ plan }).map(unlessDetected),
      {
        ...required(
          text('words', 'From', 'A file, a folder, an alias, or a pattern with * or **.'),
        ),
        when: namesPaths,
      },
      {
        ...required(text('lastWord', 'To', 'Its new path, or a folder to move it into.')),
        when: namesPaths,
      },
      ...promptsOf({ gather }).map(unlessDetected),
      ...promptsOf(OTHER_MOVE_FLAGS).map(withSafety),
    ],
  },
  'alias undo': {
    description: 'Undo the last move, deletion, rewrite or new file',
    prompts: [dryRun(true), ...promptsOf(UNDO_FLAGS)],
  },
  'alias uses': {
    description: 'List what imports a file or a folder',
    prompts: [
      required(text('words', 'File, folder or alias', 'Such as @components:Ring or src/utils.')),
      ...promptsOf(JSON_FLAGS),
    ],
  },
  'alias unused': {
    description: 'List the files that nothing uses',
    prompts: unusedPromptsWithout('delete', 'lint-fix', 'no-lint'),
  },
  'alias unused --delete': {
    description: 'Delete the files that nothing uses',
    // A task has no terminal to ask on. Turning Dry run off is the consent.
    flags: ['--yes'],
    prompts: [
      dryRun(true),
      text('words', 'File or folder', 'Leave empty to delete all unused files.'),
      ...unusedPromptsWithout('delete', 'check').map(withSafety),
    ],
  },
}

export function describeTasks(api: UiApi, afterRun: () => void): void {
  const scripts = Object.entries(readManifest(api.getCwd()).scripts ?? {})
  const scriptFor = (command: string): string | undefined =>
    scripts.find(([, line]) => line === `vue-cli-service ${command}`)?.[0]
  const reopen = taskReopener(api, scriptFor('alias list') ?? 'alias list')
  let shown: UiAnswers | undefined
  onClick(api, (_id, { answers }) => (shown = answers))
  api.onTaskRun(() => (shown = undefined))
  for (const [command, { prompts = [], flags = [], ...rest }] of Object.entries(TASKS)) {
    const task: UiTask = {
      ...rest,
      ...taskFormFor(command, prompts, flags, () => shown, reopen),
      onExit: afterRun,
    }
    if (scriptFor(command))
      api.describeTask({ ...task, match: new RegExp(`^vue-cli-service ${command}$`) })
    // A script of the same name is another task, and the two must not share an id.
    else
      api.addTask({
        ...task,
        name: command.includes(' ') ? command : `${command} (auto-alias)`,
        command: `vue-cli-service ${command}`,
      })
  }
}
