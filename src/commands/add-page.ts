import chalk from 'chalk'
import { AutoAliasError } from '../base/errors'
import { planEntry } from '../scaffold/entry'
import { planRoute, printLooseRoute } from '../scaffold/routes/plan'
import type { ServiceApi } from '../service/types'
import { parseFlags, refuseTogether } from './flags'
import { finishJob, prepareJob, SCAFFOLD_FLAGS } from './scaffold-job'

const PAGE_FLAGS = {
  ...SCAFFOLD_FLAGS,
  path: 'text',
  router: 'text',
  routes: 'text',
  'no-route': 'switch',
  entry: 'switch',
} as const

export async function runAddPage(api: ServiceApi, rawArgs: string[]): Promise<void> {
  const { flags, words } = parseFlags(rawArgs, PAGE_FLAGS, 1)
  refuseTogether(flags, 'entry', ['path', 'router', 'routes'])
  refuseTogether(flags, 'no-route', ['router', 'routes'])
  const routePath = flags.path === undefined ? undefined : checkRoutePath(flags.path)
  const job = await prepareJob(api, 'page', words[0], flags)
  const { order, conventions, plan, projectDir, config } = job
  const page = { name: order.name, file: plan.locations.component, path: routePath }

  if (plan.locations.entry) {
    const entry = planEntry(
      order.name,
      plan.locations.entry,
      projectDir,
      api.service.projectOptions,
      config,
    )
    finishJob(
      job,
      entry.changes,
      `The build gives ${chalk.cyan(`${entry.page}.html`)}. Restart "serve" if it runs.`,
    )
  } else if (flags['no-route']) {
    finishJob(job, [], `Add this route:\n${printLooseRoute(page, plan.table, conventions)}`)
  } else if (conventions.packages.has('vue-router') || flags.router || flags.routes) {
    const route = planRoute(page, flags, plan.table, conventions)
    finishJob(job, route.changes, `The page is at ${chalk.cyan(route.path)}`)
  } else {
    finishJob(job, [], 'No route was added: the project does not use vue-router.')
  }
}

function checkRoutePath(given: string): string {
  // Git Bash turns `/users` into `C:/Program Files/Git/users`.
  if (given === '' || /^[a-z]:[\\/]|[\s\p{Cc}]/iu.test(given)) {
    throw new AutoAliasError(
      `--path must be the path of a route, such as /users/:id, but is '${given}'. If your shell changes it, leave out the first slash.`,
    )
  }
  return /^[/*]/.test(given) ? given : `/${given}`
}
