import path from 'node:path'
import chalk from 'chalk'
import { quote } from '../edit/js-print'
import type { FileChange } from '../edit/text-file'
import { AutoAliasError } from '../errors'
import type { ServiceApi } from '../host'
import { warn } from '../log'
import { COMPONENT_TYPES, LAYOUTS, STYLES } from '../option-types'
import { inferConventions } from '../scaffold/conventions'
import type { Conventions } from '../scaffold/conventions'
import { planEntry } from '../scaffold/entry'
import type { Order } from '../scaffold/locations'
import { parseName } from '../scaffold/name'
import type { Kind } from '../scaffold/name'
import { planScaffold } from '../scaffold/plan'
import type { ScaffoldPlan } from '../scaffold/plan'
import { requestFor } from '../scaffold/requests'
import { planRoute, printLooseRoute } from '../scaffold/route'
import { planSyncBeside } from '../sync/background'
import { askForTheRest, canAsk } from './ask'
import { loadContext } from './context'
import type { CommandContext } from './context'
import { parseFlags } from './flags'
import type { Flags } from './flags'
import { writeOrShow } from './write'

const COMPONENT_FLAGS = {
  'type': COMPONENT_TYPES, 'style': STYLES, 'layout': LAYOUTS,
  'test': 'switch', 'no-test': 'switch', 'force': 'switch', 'yes': 'switch', 'dry-run': 'switch',
} as const
const PAGE_FLAGS = { ...COMPONENT_FLAGS, 'path': 'text', 'router': 'text', 'routes': 'text', 'no-route': 'switch', 'entry': 'switch' } as const
type PageFlags = Flags<typeof PAGE_FLAGS>

interface Job extends CommandContext {
  order: Order
  conventions: Conventions
  plan: ScaffoldPlan
}

export async function runAddComponent(api: ServiceApi, rawArgs: string[]): Promise<void> {
  const { flags, words } = parseFlags(rawArgs, COMPONENT_FLAGS, 1)
  const job = await prepare(api, 'component', words[0], flags)
  const { order, conventions, plan } = job
  const request = requestFor(plan.table, plan.locations.component, path.join(plan.table.rootDir, 'App.vue'), 'alias')
  finish(job, flags, [], chalk.cyan(`import ${order.name.identifier} from ${quote(request, conventions.quote)}${conventions.semicolons ? ';' : ''}`))
}

export async function runAddPage(api: ServiceApi, rawArgs: string[]): Promise<void> {
  const { flags, words } = parseFlags(rawArgs, PAGE_FLAGS, 1)
  refuseTogether(flags, 'entry', ['path', 'router', 'routes'])
  refuseTogether(flags, 'no-route', ['router', 'routes'])
  const routePath = flags.path === undefined ? undefined : checkRoutePath(flags.path)
  const job = await prepare(api, 'page', words[0], flags)
  const { order, conventions, plan, projectDir, config } = job
  const page = { name: order.name, file: plan.locations.component, path: routePath }

  if (plan.locations.entry) {
    const entry = planEntry(order.name, plan.locations.entry, projectDir, api.service.projectOptions, config)
    finish(job, flags, entry.changes, `The build gives ${chalk.cyan(`${entry.page}.html`)}. Restart "serve" if it runs.`)
  } else if (flags['no-route']) {
    finish(job, flags, [], `Add this route:\n${printLooseRoute(page, plan.table, conventions)}`)
  } else if (conventions.packages.has('vue-router') || flags.router || flags.routes) {
    const route = planRoute(page, flags, plan.table, conventions)
    finish(job, flags, route.changes, `The page is at ${chalk.cyan(route.path)}`)
  } else {
    finish(job, flags, [], 'No route was added: the project does not use vue-router.')
  }
}

/** Each choice comes from a flag, else from the `scaffold` option, else from the project's own files. */
async function prepare(api: ServiceApi, kind: Kind, typedName: string | undefined, flags: PageFlags): Promise<Job> {
  refuseTogether(flags, 'test', ['no-test'])
  if (typedName === undefined && (flags.yes || !canAsk())) throw new AutoAliasError(`Name the ${kind}, as in: vue-cli-service add-${kind} ${kind === 'page' ? 'About' : 'UserCard'}`)
  // A bad name is refused before any question.
  if (typedName !== undefined) parseName(typedName, kind)
  const context = loadContext(api)
  const conventions = inferConventions(context.table, kind)
  const { scaffold } = context.table.settings.options
  const given = {
    name: typedName,
    type: flags.type ?? scaffold.type,
    style: flags.style ?? scaffold.style,
    layout: flags.layout ?? scaffold.layout,
    test: flags['no-test'] ? false : flags.test ?? scaffold.test,
  }
  const inferred = { type: given.type ?? conventions.type, style: given.style ?? conventions.style, layout: given.layout ?? conventions.layout, test: given.test ?? false }
  const answers = flags.yes || !canAsk() ? { ...inferred, name: typedName as string } : await askForTheRest(kind, given, inferred)
  const order = { ...answers, kind, name: parseName(answers.name, kind), force: Boolean(flags.force), entry: Boolean(flags.entry) }
  return { ...context, order, conventions, plan: planScaffold(order, conventions, context.table, api.id) }
}

function finish({ plan, projectDir }: Job, flags: PageFlags, moreChanges: FileChange[], closing: string): void {
  writeOrShow([...plan.changes, ...moreChanges, ...planSyncBeside(plan.table)], projectDir, flags['dry-run'])
  plan.warnings.forEach(warn)
  console.log(`\n${closing}`)
}

function refuseTogether(flags: PageFlags, flag: keyof PageFlags, others: (keyof PageFlags)[]): void {
  const other = flags[flag] && others.find(name => flags[name] !== undefined)
  if (other) throw new AutoAliasError(`--${flag} and --${other} contradict each other. Leave one out.`)
}

function checkRoutePath(given: string): string {
  // Git Bash turns `/users` into `C:/Program Files/Git/users`.
  if (given === '' || /^[a-z]:[\\/]|[\s\p{Cc}]/iu.test(given)) {
    throw new AutoAliasError(`--path must be the path of a route, such as /users/:id, but is '${given}'. If your shell changes it, leave out the first slash.`)
  }
  return /^[/*]/.test(given) ? given : `/${given}`
}
