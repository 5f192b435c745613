import path from 'node:path'
import chalk from 'chalk'
import { quote } from '../edit/js-print'
import type { Host } from '../host/types'
import { requestFor } from '../scaffold/requests'
import { parseFlags } from './flags'
import { finishJob, prepareJob, SCAFFOLD_FLAGS } from './scaffold-job'

export async function runAddComponent(host: Host, rawArgs: string[]): Promise<void> {
  const { flags, words } = parseFlags(rawArgs, SCAFFOLD_FLAGS, 1)
  const job = await prepareJob(host, 'component', words[0], flags)
  const { order, conventions, plan } = job
  const request = requestFor(
    plan.table,
    plan.locations.component,
    path.join(plan.table.rootDir, 'App.vue'),
    'alias',
  )
  await finishJob(
    job,
    [],
    chalk.cyan(
      `import ${order.name.identifier} from ${quote(request, conventions.quote)}${conventions.semicolons ? ';' : ''}`,
    ),
  )
}
