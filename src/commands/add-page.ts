import chalk from 'chalk'
import { AutoAliasError } from '../base/errors'
import { isBelow } from '../base/paths'
import { toKebab } from '../scaffold/name'
import { readAppRoutes } from '../scaffold/routes/find'
import { findLayoutChoices } from '../scaffold/routes/layouts'
import { planRoute, printLooseRoute, withRouteFlagsAdvice } from '../scaffold/routes/plan'
import { askForLayout, canAsk } from './ask'
import type { CommandCall } from './command'
import type { PAGE_FLAGS } from './flags'
import { finishJob, prepareJob } from './scaffold-job'

export async function runAddPage(call: CommandCall<typeof PAGE_FLAGS>): Promise<void> {
  const { host, flags } = call
  if (flags.path !== undefined) checkRoutePath(flags.path)
  const job = await prepareJob(call, 'page')
  const { chosen, conventions, plan } = job
  const page = {
    name: chosen.name,
    file: plan.locations.component,
    path: flags.path,
    title: flags.title,
  }
  const hasRouteTarget = Boolean(flags.routes || flags.parent || flags.like)
  const fileBased = job.fileBased && isBelow(job.fileBased.folder, page.file) && job.fileBased

  if (plan.locations.entry) {
    const pageName = [...chosen.name.folders.map(toKebab), chosen.name.kebab].join('-')
    await finishJob(
      job,
      host.planPage(pageName, plan.locations.entry),
      `The build gives ${chalk.cyan(`${pageName}.html`)}. Restart "serve" if it runs.`,
    )
  } else if (flags['no-route']) {
    await finishJob(job, [], `Add this route:\n${printLooseRoute(page, plan.table, conventions)}`)
  } else if (fileBased && !flags.router && !hasRouteTarget) {
    await finishJob(
      job,
      [],
      `The plugin behind '${fileBased.request}' makes its route from its path.`,
    )
  } else if (conventions.packages.has('vue-router') || flags.router || hasRouteTarget) {
    const asks = !hasRouteTarget && !flags.yes && canAsk()
    const routes = asks ? withRouteFlagsAdvice(() => readAppRoutes(plan.table, flags)).routes : []
    const target = { ...flags, ...(await askForLayout(findLayoutChoices(routes, chosen.name))) }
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
