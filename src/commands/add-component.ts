import path from 'node:path'
import chalk from 'chalk'
import { requestFor } from '../scaffold/requests'
import { quote } from '../syntax/js/print'
import type { CommandCall } from './command'
import type { SCAFFOLD_FLAGS } from './flags'
import { finishJob, prepareJob } from './scaffold-job'

export async function runAddComponent(call: CommandCall<typeof SCAFFOLD_FLAGS>): Promise<void> {
  const job = await prepareJob(call, 'component')
  const { chosen, conventions, plan } = job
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
      `import ${chosen.name.identifier} from ${quote(request, conventions.quote)}${conventions.semicolons ? ';' : ''}`,
    ),
  )
}
