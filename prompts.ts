import { spellFolder } from './src/aliases/names'
import { resolveOptions } from './src/options/read'
import type { Case, ResolvedOptions } from './src/options/types'
import { loadSettings } from './src/service/load'

/** The answers in force are the defaults, so that a second run with Enter alone changes nothing. */
function currentOptions(): ResolvedOptions {
  try {
    return loadSettings(process.cwd()).options
  } catch {
    // The generator reports a config that does not load.
    return resolveOptions({})
  }
}

/** Each answer has a flag of the same name: `vue invoke auto-alias --prefix '#'`. */
export default function prompts(): object[] {
  const current = currentOptions()
  const example = (prefix: string, spelling: Case): string =>
    `${prefix}${spellFolder('date-utils', spelling)}/format`
  return [
    {
      name: 'prefix',
      type: 'list',
      message: 'What goes before each alias?',
      description:
        '@ works in every kind of file. With another prefix, an asset in a template needs a ~ first.',
      choices: [...new Set(['@', '#', '', current.prefix])].map(value => ({
        value,
        name: `${value || 'Nothing'}, as in ${value}utils/date`,
        short: value || 'Nothing',
      })),
      default: current.prefix,
    },
    {
      name: 'case',
      type: 'list',
      message: 'How is the folder src/date-utils spelt?',
      description: 'Component names are always in PascalCase.',
      choices: ({ prefix = current.prefix }: { prefix?: string }) =>
        [...new Set<Case>(['preserve', 'camelCase', 'pascalCase', current.case])].map(value => ({
          value,
          name: example(prefix, value),
          short: value,
        })),
      default: current.case,
    },
    {
      name: 'components',
      type: 'confirm',
      message: 'Give each component an alias of its own?',
      description: 'A component can then move between folders, and no import changes.',
      default: current.components.length > 0,
    },
    {
      name: 'sync',
      type: 'confirm',
      message: "Keep the editor's files current?",
      description:
        'Writes the aliases into tsconfig.json or jsconfig.json, and into auto-alias.d.ts.',
      default: current.sync,
    },
    {
      name: 'example',
      type: 'confirm',
      message: 'Add an example component?',
      description: 'AliasExample.vue shows an alias in use.',
      default: false,
    },
  ]
}
