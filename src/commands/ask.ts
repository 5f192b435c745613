import { COMPONENT_TYPES, LAYOUTS, STYLES, type ScaffoldOptions } from '../options/options'
import { validateName, type Kind } from '../scaffold/name'
import type { RouteTarget } from '../scaffold/routes/find'
import type { LayoutChoice } from '../scaffold/routes/layouts'

export type ScaffoldAnswers = Required<Omit<ScaffoldOptions, 'templates'>> & { name: string }

const LAYOUT_EXAMPLES = { flat: 'Name.vue', folder: 'Name/Name.vue', index: 'Name/index.vue' }

export function canAsk(): boolean {
  return Boolean(process.stdin.isTTY && process.stdout.isTTY)
}

export async function confirm(message: string, isLikely = true): Promise<boolean> {
  const { default: inquirer } = await import('inquirer')
  const { yes } = await inquirer.prompt<{ yes: boolean }>({
    name: 'yes',
    type: 'confirm',
    message,
    default: isLikely,
  })
  return yes
}

/** Asks for what was not given, with the inferred answer preselected. */
export async function askForTheRest(
  kind: Kind,
  given: Partial<ScaffoldAnswers>,
  inferred: Omit<ScaffoldAnswers, 'name'>,
): Promise<ScaffoldAnswers> {
  const { default: inquirer } = await import('inquirer')
  return inquirer.prompt<ScaffoldAnswers>(
    [
      {
        name: 'name',
        type: 'input',
        message: `Name of the ${kind}:`,
        validate: name => validateName(name, kind),
      },
      {
        name: 'type',
        type: 'list',
        message: 'Type:',
        choices: COMPONENT_TYPES,
        default: inferred.type,
      },
      { name: 'style', type: 'list', message: 'Style:', choices: STYLES, default: inferred.style },
      {
        name: 'layout',
        type: 'list',
        message: 'Layout:',
        choices: LAYOUTS.map(value => ({
          value,
          name: `${value} (${LAYOUT_EXAMPLES[value]})`,
          short: value,
        })),
        default: inferred.layout,
      },
      { name: 'test', type: 'confirm', message: 'Write a spec too?', default: inferred.test },
    ],
    given,
  )
}

/**
 * Asks which of the app's layouts a page goes in, with the likeliest preselected. Asks nothing if
 * there is no choice.
 */
export async function askForLayout(choices: LayoutChoice[]): Promise<RouteTarget> {
  if (choices.length === 0) return {}
  const { default: inquirer } = await import('inquirer')
  const inLayouts = choices.map(({ flag, route }) => ({
    name: flag === 'parent' ? `Under ${route}` : `In a new section, like ${route}`,
    value: { [flag]: route },
  }))
  const { target } = await inquirer.prompt<{ target: RouteTarget }>({
    name: 'target',
    type: 'list',
    message: 'Where does the route go?',
    choices: [...inLayouts, { name: 'At the top level, outside the layout', value: {} }],
  })
  return target
}
