import fs from 'node:fs'
import { programCommand } from '../base/command-names'
import { AutoAliasError, reportFailure } from '../base/errors'
import { warn } from '../base/log'
import { isFile } from '../base/paths'
import { countOf, formatSize } from '../base/wording'
import { planDeletion, type DeletionPlan } from '../operations/unused/delete/plan'
import type { AllDeadCode } from '../operations/unused/report'
import type { Project } from '../project/project'
import { findUncommitted, versionControlOf } from '../project/version-control'
import { backUp } from '../write/backup'
import { journalFolderOf } from '../write/journal/location'
import { changesOf } from '../write/journal/run'
import { canAsk, confirm } from './ask'
import type { CommandCall } from './command'
import { lintModeOf, type UNUSED_FLAGS } from './flags'
import { describeUncommitted, listByFolder } from './unused-report'
import { showChanges } from './write'
import { writePlan } from './write-plan'

/** What `--delete` adds to the JSON. */
export interface Deletion {
  deleted: string[]
  updated: string[]
  unusedDependencies: string[]
  /** The folder with a copy of each deleted file that git lacks. */
  backup?: string
}

const NOTHING: Deletion = { deleted: [], updated: [], unusedDependencies: [] }

export async function deleteUnused(
  { host, flags, words, writer }: CommandCall<typeof UNUSED_FLAGS>,
  dead: AllDeadCode,
): Promise<Deletion> {
  const { projectDir } = host
  const { nameOf } = dead.parsed.graph
  if (writer.journal.folder !== journalFolderOf(writer.journal.top))
    throw new AutoAliasError(
      'Nothing was deleted, because it could not be undone. Make node_modules/.cache writable.',
    )
  const plan = await planDeletion(dead, {
    paths: words,
    idle: Boolean(flags.idle),
    lint: lintModeOf(flags),
  })
  const { unusedDependencies } = plan
  const deletion = {
    deleted: plan.deleted.map(nameOf),
    updated: plan.updated.map(nameOf),
    unusedDependencies,
  }
  const idleCount = flags.idle ? 0 : dead.report.idle.length
  const hint = idleCount > 0 ? ` --idle would delete ${countOf(idleCount, 'idle file')} too.` : ''
  printUncommitted(plan, nameOf)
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
  if (!flags.yes && !canAsk()) {
    reportFailure(
      new AutoAliasError(
        `Nothing was deleted, because there is no terminal to confirm on. Add --yes to delete ${summary}.`,
      ),
    )
    return NOTHING
  }
  if (!flags.yes && !(await confirm(`Delete ${summary}?`, false))) {
    console.log('Nothing was deleted.')
    return NOTHING
  }

  const backup = await withBackup(dead.parsed, plan, () =>
    writePlan(dead.parsed, { writer, flags: { verify: true, verbose: flags.verbose } }, plan),
  )
  if (backup) console.log(`The deleted files that git cannot restore were backed up to ${backup}`)
  if (unusedDependencies.length > 0)
    console.log(`Nothing imports these dependencies any more: ${unusedDependencies.join(', ')}.`)
  console.log(`Deleted ${summary}. To undo, run "${programCommand('undo')}".${hint}`)
  return { ...deletion, backup }
}

function printUncommitted({ uncommitted }: DeletionPlan, nameOf: (file: string) => string): void {
  if (uncommitted.size === 0) return
  const lines = [...uncommitted].map(([file, state]) => `  ${nameOf(file)}  ${state}`)
  console.log(
    [
      'These files are kept, with the files that they import:',
      ...lines,
      describeUncommitted(),
      '',
    ].join('\n'),
  )
}

/**
 * Copies the files that git lacks, and then writes. Returns the folder of the copies, if any were
 * needed.
 */
async function withBackup(
  project: Project,
  { changes, deleted }: DeletionPlan,
  write: () => Promise<void>,
): Promise<string | undefined> {
  const { projectDir, host } = project
  const store = versionControlOf(project).storeOf(projectDir)
  const uncommitted = findUncommitted(project, deleted)
  const lacking = changes.filter(({ path, after }) => !after && (!store || uncommitted.has(path)))
  const top = host.workspace?.top ?? projectDir
  const folder = lacking.length > 0 ? backUp(lacking, top, store) : undefined
  try {
    await write()
    return folder
  } catch (error) {
    const areAllBack = lacking.every(({ path }) => isFile(path))
    if (folder && areAllBack) fs.rmSync(folder, { recursive: true, force: true })
    else if (folder) warn(`The deleted files that git cannot restore were backed up to ${folder}`)
    throw error
  }
}
