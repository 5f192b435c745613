import { fullCommand } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import { warn } from '../base/log'
import type { FileChange } from '../base/text-file'
import { planSyncBeside } from '../editor-files/background'
import type { Host } from '../project/host'
import type { ScaffoldChoices } from '../scaffold/choices'
import { inferConventions, type Conventions } from '../scaffold/conventions'
import { formatNewCode } from '../scaffold/format'
import { parseName, type Kind } from '../scaffold/name'
import { planScaffold, type ScaffoldPlan } from '../scaffold/plan'
import { findFileBasedRoutes, type FileBasedRoutes } from '../scaffold/routes/file-based'
import { askForTheRest, canAsk } from './ask'
import type { CommandCall } from './command'
import type { PAGE_FLAGS } from './flags'
import { writeOrShow, type Writer } from './write'

/** What `add-component` and `add-page` share: the new files, planned but not yet written. */
interface ScaffoldJob {
  host: Host
  fileBased?: FileBasedRoutes
  writer: Writer
  chosen: ScaffoldChoices
  conventions: Conventions
  plan: ScaffoldPlan
  isDryRun: boolean
}

/**
 * Each choice comes from a flag, else from the `scaffold` option, else from the project's own
 * files.
 */
export async function prepareJob(
  { host, writer, flags, words: [typedName] }: CommandCall<typeof PAGE_FLAGS>,
  kind: Kind,
): Promise<ScaffoldJob> {
  if (typedName === undefined && (flags.yes || !canAsk()))
    throw new AutoAliasError(
      `Name the ${kind}, as in: ${fullCommand(host, `add-${kind}`)} ${kind === 'page' ? 'About' : 'UserCard'}`,
    )
  // A bad name is refused before any question.
  if (typedName !== undefined) parseName(typedName, kind)
  const build = await host.loadBuild()
  const fileBased = kind === 'page' ? await findFileBasedRoutes(build) : undefined
  const conventions = inferConventions(build.table, kind, fileBased?.folder)
  const { scaffold } = build.table.settings.options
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
  const chosen = {
    ...answers,
    kind,
    name: parseName(answers.name, kind),
    force: Boolean(flags.force),
    entry: Boolean(flags.entry),
  }
  return {
    host,
    fileBased,
    writer,
    chosen,
    conventions,
    plan: await planScaffold(chosen, conventions, build.table, host),
    isDryRun: Boolean(flags['dry-run']),
  }
}

/** `edits` are changes to files that exist, such as the router. */
export async function finishJob(
  { writer, plan, host, conventions, isDryRun }: ScaffoldJob,
  edits: FileChange[],
  closing: string,
): Promise<void> {
  const sync = planSyncBeside(plan.table)
  const { changes, warnings } = await formatNewCode(
    plan.changes,
    edits,
    sync,
    host,
    conventions.packages,
    plan.table.settings,
  )
  writeOrShow(writer, { changes, sync }, { 'dry-run': isDryRun })
  for (const warning of [...plan.warnings, ...warnings]) warn(warning)
  console.log(`\n${closing}`)
}
