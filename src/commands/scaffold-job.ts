import { fullCommand } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import { warn } from '../base/log'
import type { FileChange } from '../base/text-file'
import { planSyncBeside } from '../editor-files/background'
import { COMPONENT_TYPES, LAYOUTS, STYLES } from '../options/options'
import type { Host } from '../project/host'
import type { Project } from '../project/survey'
import { inferConventions } from '../scaffold/conventions'
import type { Conventions } from '../scaffold/conventions'
import { parseName } from '../scaffold/name'
import type { Kind } from '../scaffold/name'
import type { Order } from '../scaffold/order'
import { planScaffold } from '../scaffold/plan'
import type { ScaffoldPlan } from '../scaffold/plan'
import { polish } from '../scaffold/polish'
import { askForTheRest, canAsk } from './ask'
import { loadContext } from './context'
import { refuseTogether } from './flags'
import type { Flags } from './flags'
import { writeOrShow } from './write'
import type { Writer } from './write'

export const SCAFFOLD_FLAGS = {
  type: COMPONENT_TYPES,
  style: STYLES,
  layout: LAYOUTS,
  test: 'switch',
  'no-test': 'switch',
  force: 'switch',
  yes: 'switch',
  'dry-run': 'switch',
} as const

/** What `add-component` and `add-page` share: the new files, planned and not yet written. */
interface Job extends Project {
  writer: Writer
  order: Order
  conventions: Conventions
  plan: ScaffoldPlan
  isDryRun: boolean
}

/**
 * Each choice comes from a flag, else from the `scaffold` option, else from the project's own
 * files.
 */
export async function prepareJob(
  host: Host,
  writer: Writer,
  kind: Kind,
  typedName: string | undefined,
  flags: Flags<typeof SCAFFOLD_FLAGS> & { entry?: true },
): Promise<Job> {
  refuseTogether(flags, 'test', ['no-test'])
  if (typedName === undefined && (flags.yes || !canAsk()))
    throw new AutoAliasError(
      `Name the ${kind}, as in: ${fullCommand(host, `add-${kind}`)} ${kind === 'page' ? 'About' : 'UserCard'}`,
    )
  // A bad name is refused before any question.
  if (typedName !== undefined) parseName(typedName, kind)
  const context = await loadContext(host)
  const routes = context.build.places.autoLoads?.find(load => load.kind === 'routes')
  const conventions = inferConventions(context.table, kind, routes?.folder)
  const { scaffold } = context.table.settings.options
  const given = {
    name: typedName,
    type: flags.type ?? scaffold.type,
    style: flags.style ?? scaffold.style,
    layout: flags.layout ?? scaffold.layout,
    test: flags['no-test'] ? false : (flags.test ?? scaffold.test),
  }
  const inferred = {
    type: given.type ?? conventions.type,
    style: given.style ?? conventions.style,
    layout: given.layout ?? conventions.layout,
    test: given.test ?? false,
  }
  const answers =
    flags.yes || !canAsk()
      ? { ...inferred, name: typedName as string }
      : await askForTheRest(kind, given, inferred)
  const order = {
    ...answers,
    kind,
    name: parseName(answers.name, kind),
    force: Boolean(flags.force),
    entry: Boolean(flags.entry),
  }
  return {
    ...context,
    writer,
    order,
    conventions,
    plan: await planScaffold(order, conventions, context.table, host),
    isDryRun: Boolean(flags['dry-run']),
  }
}

/** `edits` are to files that exist, such as the router. */
export async function finishJob(
  { writer, plan, host, conventions, isDryRun }: Job,
  edits: FileChange[],
  closing: string,
): Promise<void> {
  const sync = planSyncBeside(plan.table)
  const { changes, warnings } = await polish(plan.changes, edits, sync, host, conventions.packages)
  writeOrShow(writer, { changes, sync }, { 'dry-run': isDryRun })
  for (const warning of [...plan.warnings, ...warnings]) warn(warning)
  console.log(`\n${closing}`)
}
