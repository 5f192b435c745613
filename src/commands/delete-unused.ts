import { shortCommand } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import { countOf, formatSize } from '../base/wording'
import { planDeletion } from '../operations/unused/delete/plan'
import type { AllDeadCode } from '../operations/unused/report'
import { journalFolderOf } from '../write/journal/location'
import { changesOf } from '../write/journal/run'
import { canAsk, confirm } from './ask'
import type { Call } from './command'
import { lintWishOf } from './flags'
import type { UNUSED_FLAGS } from './flags'
import { listByFolder } from './unused-report'
import { showChanges } from './write'
import { writePlan } from './write-plan'

/** What `--delete` adds to the JSON. */
export interface Deletion {
  deleted: string[]
  updated: string[]
}

export async function deleteUnused(
  { host, flags, words, writer }: Call<typeof UNUSED_FLAGS>,
  dead: AllDeadCode,
): Promise<Deletion> {
  const { projectDir } = host
  const { nameOf } = dead.reading.graph
  if (writer.journal.folder !== journalFolderOf(writer.journal.top))
    throw new AutoAliasError(
      'Nothing was deleted, since it could not be undone. Make node_modules/.cache writable.',
    )
  const plan = await planDeletion(dead, {
    paths: words,
    idle: Boolean(flags.idle),
    lint: lintWishOf(flags),
  })
  const deletion = { deleted: plan.deleted.map(nameOf), updated: plan.updated.map(nameOf) }
  const idleCount = flags.idle ? 0 : dead.report.idle.length
  const hint = idleCount > 0 ? ` --idle would take ${countOf(idleCount, 'idle file')} too.` : ''
  if (plan.deleted.length === 0) {
    console.log(`Nothing to delete.${hint}`)
    return deletion
  }

  const edits =
    plan.updated.length > 0 ? `, with their imports in ${countOf(plan.updated.length, 'file')}` : ''
  const summary = `${countOf(plan.deleted.length, 'file')} (${formatSize(plan.bytes)})${edits}`
  console.log(`${listByFolder(projectDir, deletion.deleted).join('\n')}\n`)
  if (flags['dry-run']) {
    showChanges(
      changesOf(plan).filter(({ after }) => after),
      projectDir,
    )
    console.log(`Would delete ${summary}.${hint}`)
    return deletion
  }
  if (!flags.yes && !flags.json && canAsk() && !(await confirm(`Delete ${summary}?`, false))) {
    console.log('Nothing was deleted.')
    return { deleted: [], updated: [] }
  }
  await writePlan(dead.reading, { writer, flags: { verify: true, verbose: flags.verbose } }, plan)
  console.log(`Deleted ${summary}. "${shortCommand(host, 'alias undo')}" brings them back.${hint}`)
  return deletion
}
