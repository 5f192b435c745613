import { valueAt } from '../base/records'
import { CASES, COMPONENT_TYPES, LAYOUTS, STYLES, type ResolvedOptions } from '../options/options'
import { OPTION_RULES, SCAFFOLD_RULES, type OptionRule } from '../options/rules'
import type { UiPrompt } from './ui-api'

/** One option as a form shows it. */
export interface Field {
  /** The option's keys under `pluginOptions.autoAlias`. */
  keys: string[]
  rule: OptionRule
  prompt: Pick<UiPrompt, 'type' | 'message' | 'description' | 'choices'>
  /** Replaces the rule's wording, if the form has its own notation. */
  accepts?: string
  toForm(option: unknown): unknown
  fromForm(answer: unknown): unknown
}

type PromptChoices = NonNullable<UiPrompt['choices']>
type Conversion = Pick<Field, 'toForm' | 'fromForm' | 'accepts'>

const AS_IS: Conversion = { toForm: option => option, fromForm: trimmed }
/** An empty field stands for an option that is not set. */
const OPTIONAL: Conversion = {
  toForm: option => option ?? '',
  fromForm: answer => (trimmed(answer) === '' ? undefined : trimmed(answer)),
}
const LIST: Conversion = {
  toForm: option => (option as string[]).join(', '),
  // A comma between braces belongs to its glob.
  fromForm: answer =>
    String(answer ?? '')
      .split(/,(?![^{]*})/)
      .map(item => item.trim())
      .filter(Boolean),
}
const PAIRS: Conversion = {
  accepts: 'lines such as @lib = ./src/lib, each with a name, = and a target, and no * in a name',
  toForm: option =>
    Object.entries(option as object)
      .map(([name, target]) => `${name} = ${target}`)
      .join('\n'),
  fromForm: answer => Object.fromEntries(pairsIn(answer)),
}

export function pairsIn(answer: unknown): [name: string, target: string][] {
  return String(answer ?? '')
    .split('\n')
    .filter(line => line.trim())
    .map(line => {
      const [name = '', ...target] = line.split('=')
      return [name.trim(), target.join('=').trim()]
    })
}

export function formValueOf(field: Field, options: ResolvedOptions): unknown {
  return field.toForm(valueAt(options, field.keys))
}

/** Text is trimmed, since a space at either end of a field cannot be seen. */
export function trimmed(answer: unknown): unknown {
  return typeof answer === 'string' ? answer.trim() : answer
}

const choicesOf = (values: readonly string[]): PromptChoices =>
  values.map(value => ({ name: value, value }))
const inferredOr = (values: readonly string[]): PromptChoices => [
  { name: 'Follow the project', value: '' },
  ...choicesOf(values),
]

function field(
  key: keyof typeof OPTION_RULES,
  conversion: Conversion,
  prompt: Field['prompt'],
): Field {
  return { keys: [key], rule: OPTION_RULES[key], prompt, ...conversion }
}

function scaffoldField(
  key: keyof typeof SCAFFOLD_RULES,
  prompt: Field['prompt'],
  conversion = OPTIONAL,
): Field {
  return { keys: ['scaffold', key], rule: SCAFFOLD_RULES[key], prompt, ...conversion }
}

export const ALIAS_FIELDS: Field[] = [
  field('root', AS_IS, {
    type: 'input',
    message: 'Root',
    description: 'Each folder directly under this one gets an alias.',
  }),
  field('prefix', AS_IS, {
    type: 'input',
    message: 'Prefix',
    description: 'Goes before every generated name. May be empty.',
  }),
  field('case', AS_IS, {
    type: 'list',
    message: 'Case',
    description: 'The letter case of folder aliases.',
    choices: choicesOf(CASES),
  }),
  field(
    'components',
    { ...LIST, accepts: 'folders under the root, such as components, views' },
    {
      type: 'input',
      message: 'Component folders',
      description:
        'Folders under the root whose components each get an alias, with commas between. * for all, empty for none.',
    },
  ),
  field(
    'ignore',
    { ...LIST, accepts: 'globs such as legacy, **/*.old.vue, none starting with !' },
    {
      type: 'input',
      message: 'Ignore',
      description: 'Globs, relative to the root, that get no alias, with commas between.',
    },
  ),
  field(
    'keep',
    { ...LIST, accepts: 'globs such as blocks, workers/*.js, none starting with !' },
    {
      type: 'input',
      message: 'Keep',
      description:
        'Globs, relative to the root, of files that are in use though nothing imports them, with commas between.',
    },
  ),
  field('sync', AS_IS, {
    type: 'confirm',
    message: 'Keep the editor files up to date',
    description: 'While serve runs, and after add-component and add-page.',
  }),
  field('alias', PAIRS, {
    type: 'editor',
    message: 'Extra aliases',
    description:
      'One on each line, as name = ./path or name = package. They win over generated ones.',
  }),
]

export const SCAFFOLD_FIELDS: Field[] = [
  scaffoldField('type', {
    type: 'list',
    message: 'Type',
    description: 'A single-file component, JSX or TSX.',
    choices: inferredOr(COMPONENT_TYPES),
  }),
  scaffoldField('style', {
    type: 'list',
    message: 'Style',
    description: "The language of the new component's styles.",
    choices: inferredOr(STYLES),
  }),
  scaffoldField('layout', {
    type: 'list',
    message: 'Layout',
    description: 'flat is Name.vue, folder is Name/Name.vue, index is Name/index.vue.',
    choices: inferredOr(LAYOUTS),
  }),
  scaffoldField(
    'test',
    { type: 'confirm', message: 'Write a spec too', description: "For the project's test runner." },
    { ...AS_IS, toForm: option => option ?? false },
  ),
  scaffoldField('templates', {
    type: 'input',
    message: 'Templates',
    description:
      'A folder of your own EJS templates, which replace the built-in ones file by file.',
  }),
]

/** Rewords advice that was written for the config file with the form's labels and notation. */
export function inFormWords(advice: string): string {
  const labelOf = (key: string): string =>
    ALIAS_FIELDS.find(({ keys }) => keys[0] === key)?.prompt.message ?? key
  return advice
    .replace(/"(\w+)" option/g, (_option, key: string) => `"${labelOf(key)}" field`)
    .replace(/\{ '(.*)': '(.*)' \}\.$/, '$1 = $2')
}
