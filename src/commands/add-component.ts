import path from 'node:path'
import chalk from 'chalk'
import type { Host } from '../project/host'
import { requestFor } from '../scaffold/requests'
import { quote } from '../syntax/js/print'
import { parseFlags } from './flags'
import type { Parsed } from './flags'
import { finishJob, prepareJob, SCAFFOLD_FLAGS } from './scaffold-job'
import type { Writer } from './write'
import { asWriter } from './writer'

export const runAddComponent = asWriter(
  'add-component',
  (app, rawArgs) => parseFlags(app, rawArgs, SCAFFOLD_FLAGS, 1),
  addComponent,
)

async function addComponent(
  host: Host,
  { flags, words }: Parsed<typeof SCAFFOLD_FLAGS>,
  writer: Writer,
): Promise<void> {
  const job = await prepareJob(host, writer, 'component', words[0], flags)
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
