import path from 'node:path'
import {
  countComponents,
  areMostlyElsewhere,
  type ComponentCounts,
} from './src/aliases/component-counts'
import { caseFolderName } from './src/aliases/names'
import { buildTable } from './src/aliases/table'
import { isFile } from './src/base/paths'
import { countOf } from './src/base/wording'
import { GENERATED_FILE } from './src/editor-files/generated-file'
import { loadSettings } from './src/hosts/vue-cli/load'
import { EVERY_FOLDER, type Case, type ResolvedOptions } from './src/options/options'
import { resolveOptions } from './src/options/read'

/** The options in force are the defaults, so that a second run with only Enter changes nothing. */
function parseProject(): {
  current: ResolvedOptions
  spread: ComponentCounts
  isFirstRun: boolean
} {
  try {
    const table = buildTable(loadSettings(process.cwd()))
    const isFirstRun =
      !isFile(path.join(table.rootDir, GENERATED_FILE)) && table.settings.options.sync
    return { current: table.settings.options, spread: countComponents(table), isFirstRun }
  } catch {
    // The generator reports a config that does not load.
    return { current: resolveOptions({}), spread: { covered: 0, elsewhere: 0 }, isFirstRun: true }
  }
}

/** `true` keeps the folders in force, and `false` turns component aliases off. */
function componentsPrompt({
  current,
  spread,
  isFirstRun,
}: ReturnType<typeof parseProject>): object {
  const named = current.components.filter(folder => folder !== EVERY_FOLDER)
  const coversAll = current.components.includes(EVERY_FOLDER)
  const suggestsAll =
    isFirstRun && current.components.join() === 'components' && areMostlyElsewhere(spread)
  const folders = coversAll || named.length === 0 ? 'components' : named.join(', ')
  return {
    name: 'components',
    type: 'list',
    message: 'Give each component an alias of its own?',
    description: 'A component can then move between folders, and no import of it changes.',
    choices: [
      {
        value: coversAll ? 'components' : true,
        name: `Under ${folders} (${countOf(spread.covered, '.vue file')})`,
        short: folders,
      },
      {
        value: coversAll || EVERY_FOLDER,
        name: `Under every folder (${countOf(spread.covered + spread.elsewhere, '.vue file')})`,
        short: 'Every folder',
      },
      { value: false, name: 'No', short: 'No' },
    ],
    default: suggestsAll ? EVERY_FOLDER : current.components.length > 0,
  }
}

/** Each answer has a flag of the same name: `vue invoke auto-alias --prefix '#'`. */
export default function prompts(): object[] {
  const project = parseProject()
  const { current } = project
  const example = (prefix: string, letterCase: Case): string =>
    `${prefix}${caseFolderName('date-utils', letterCase)}/format`
  return [
    {
      name: 'prefix',
      type: 'list',
      message: 'Which prefix should the aliases have?',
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
      message: 'Which alias should the folder src/date-utils get?',
      description: 'Component names are always in PascalCase.',
      choices: ({ prefix = current.prefix }: { prefix?: string }) =>
        [...new Set<Case>(['preserve', 'camelCase', 'pascalCase', current.case])].map(value => ({
          value,
          name: example(prefix, value),
          short: value,
        })),
      default: current.case,
    },
    componentsPrompt(project),
    {
      name: 'sync',
      type: 'confirm',
      message: 'Keep the editor files up to date?',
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
