import chalk from 'chalk'
import { AutoAliasError } from '../base/errors'
import { isBelow } from '../base/paths'
import type { Host } from '../project/host'
import { toKebab } from '../scaffold/name'
import { surveyRoutes } from '../scaffold/routes/find'
import { findLayoutChoices } from '../scaffold/routes/layouts'
import { planRoute, printLooseRoute, withWaysOut } from '../scaffold/routes/plan'
import { askForPlace, canAsk } from './ask'
import { parseFlags, refuseTogether } from './flags'
import type { Parsed } from './flags'
import { finishJob, prepareJob, SCAFFOLD_FLAGS } from './scaffold-job'
import type { Writer } from './write'
import { asWriter } from './writer'

const PAGE_FLAGS = {
  ...SCAFFOLD_FLAGS,
  path: 'text',
  router: 'text',
  routes: 'text',
  parent: 'text',
  like: 'text',
  title: 'text',
  'no-route': 'switch',
  entry: 'switch',
} as const

export const runAddPage = asWriter(
  'add-page',
  (app, rawArgs) => parseFlags(app, rawArgs, PAGE_FLAGS, 1),
  addPage,
)

async function addPage(
  host: Host,
  { flags, words }: Parsed<typeof PAGE_FLAGS>,
  writer: Writer,
): Promise<void> {
  refuseTogether(flags, 'entry', ['path', 'router', 'routes', 'parent', 'like', 'title'])
  refuseTogether(flags, 'no-route', ['router', 'routes', 'parent', 'like'])
  refuseTogether(flags, 'parent', ['like'])
  if (flags.path !== undefined) checkRoutePath(flags.path)
  const job = await prepareJob(host, writer, 'page', words[0], flags)
  const { order, conventions, plan } = job
  const page = {
    name: order.name,
    file: plan.locations.component,
    path: flags.path,
    title: flags.title,
  }
  const namesPlace = Boolean(flags.routes || flags.parent || flags.like)
  const byPlace = job.build.places.autoLoads?.find(
    ({ kind, folder }) => kind === 'routes' && isBelow(folder, page.file),
  )

  if (plan.locations.entry) {
    const pageName = [...order.name.folders.map(toKebab), order.name.kebab].join('-')
    await finishJob(
      job,
      host.planPage(pageName, plan.locations.entry),
      `The build gives ${chalk.cyan(`${pageName}.html`)}. Restart "serve" if it runs.`,
    )
  } else if (flags['no-route']) {
    await finishJob(job, [], `Add this route:\n${printLooseRoute(page, plan.table, conventions)}`)
  } else if (byPlace && !flags.router && !namesPlace) {
    await finishJob(job, [], `${byPlace.by} makes its route from its place.`)
  } else if (conventions.packages.has('vue-router') || flags.router || namesPlace) {
    const asks = !namesPlace && !flags.yes && canAsk()
    const routes = asks ? withWaysOut(() => surveyRoutes(plan.table, flags)).routes : []
    const target = { ...flags, ...(await askForPlace(findLayoutChoices(routes, order.name))) }
    const route = planRoute(page, target, plan.table, conventions)
    await finishJob(
      job,
      route.changes,
      [`The page is at ${chalk.cyan(route.path)}`, ...route.notes].join('\n'),
    )
  } else {
    await finishJob(job, [], 'No route was added: the project does not use vue-router.')
  }
}

function checkRoutePath(given: string): void {
  // Git Bash turns `/users` into `C:/Program Files/Git/users`.
  if (given !== '' && !/^[a-z]:[\\/]|[\s\p{Cc}]/iu.test(given)) return
  throw new AutoAliasError(
    `--path must be the path of a route, such as /users/:id, but is '${given}'. ` +
      'If your shell changes it, leave out the first slash.',
  )
}
