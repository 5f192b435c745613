import fs from 'node:fs'
import { buildTable } from '../../../aliases/table'
import { Disk } from '../../../base/disk'
import { AutoAliasError, messageOf } from '../../../base/errors'
import { LIMITS } from '../../../base/limits'
import { compareText, statOf } from '../../../base/paths'
import type { FileChange } from '../../../base/text-file'
import { formatSize } from '../../../base/wording'
import { planSyncBeside } from '../../../editor-files/background'
import type { ParsedProject } from '../../../project/analysis'
import type { Graph } from '../../../project/graph/graph'
import { changeFor, type Revision } from '../../../project/revision'
import type { LintMode } from '../../lint'
import { keepFormatted, lintMoved } from '../../move/revisions'
import type { Plan } from '../../plan'
import type { AllDeadCode } from '../report'
import { selectFiles, type DeleteChoice } from './choose'
import { findUnusedDependencies } from './dependencies'
import { reviseRest } from './edits'

export interface DeletionPlan extends Plan {
  /** The deleted files, sorted. */
  deleted: string[]
  updated: string[]
  bytes: number
  /** The files that stay because they are part of uncommitted work, each with the reason. */
  uncommitted: Map<string, string>
  /** The packages that only the deleted files import. */
  unusedDependencies: string[]
}

/** Throws, with the cause and the cure, if a file may not be deleted. */
export async function planDeletion(
  all: AllDeadCode,
  options: DeleteChoice & { lint: LintMode },
): Promise<DeletionPlan> {
  const { graph, siblings } = all.parsed
  const selections = selectFiles(all, options)
  const parts = selections
    .filter(({ files }) => files.size > 0)
    .map(({ dead, files }) => ({ context: dead.context, ...reviseRest(dead, files) }))
  const deleted = parts.flatMap(({ deleted }) => [...deleted]).sort(compareText)
  const bytes = requireKeepable(graph, deleted)
  // Each removal keeps the bytes that were compared with the last commit, so a save from here
  // on stops the write.
  const removals = deleted.map(file => removalOf(graph, file))

  const disk = new Disk({ removed: deleted })
  const sync = parts.flatMap(({ context }) =>
    planSyncBeside(buildTable(context.table.settings, disk)),
  )
  const revisions: Revision[] = []
  for (const { context, revisions: edited } of parts) {
    const formatted = await keepFormatted(context, edited, file => file)
    revisions.push(...(await lintMoved(context, formatted, { disk, sync, lint: options.lint })))
  }
  const unused = new Set(all.report.unused)
  return {
    changes: [...revisions.flatMap(revision => changeFor(graph, revision)), ...removals],
    sync,
    disk,
    siblings,
    // Only idle files may leave the bundle: a build that has read an unused file proves the graph
    // wrong.
    mayLeaveBundle: file => !unused.has(graph.nameOf(graph.files.canonical(file))),
    deleted,
    updated: revisions.map(({ file }) => file).sort(compareText),
    bytes,
    uncommitted: new Map(selections.flatMap(({ uncommitted }) => [...uncommitted])),
    unusedDependencies: [
      ...new Set(parts.flatMap(({ context, deleted }) => findUnusedDependencies(context, deleted))),
    ].sort(compareText),
    needsProof: parts.map(({ context }) => findCovering(context)),
  }
}

/** The package, and each other package that imports from it. */
function findCovering({ graph, projectDir, siblings }: ParsedProject): string[] {
  const importsFromIt = (sibling: ParsedProject): boolean =>
    sibling.graph.requests().some(({ target }) => target && graph.files.has(target))
  return [projectDir, ...siblings.filter(importsFromIt).map(sibling => sibling.projectDir)]
}

/** Throws if the files are too large for the journal. Returns their total size. */
function requireKeepable(graph: Graph, files: string[]): number {
  const sizes = files.map(file => statOf(file)?.size ?? 0)
  const tooLarge = files.filter((_, index) => (sizes[index] as number) > LIMITS.deletedFileBytes)
  if (tooLarge.length > 0) {
    throw new AutoAliasError(
      `Nothing was deleted: undo keeps no file larger than ${formatSize(LIMITS.deletedFileBytes)}. ` +
        `Delete ${tooLarge.map(graph.nameOf).join(', ')} by hand, or name the others.`,
    )
  }
  const total = sizes.reduce((sum, size) => sum + size, 0)
  if (total <= LIMITS.deletedBytes) return total
  throw new AutoAliasError(
    `Nothing was deleted: undo keeps ${formatSize(LIMITS.deletedBytes)} of one command at most, and these files have ${formatSize(total)}. ` +
      'Name one folder at a time.',
  )
}

function removalOf(graph: Graph, file: string): FileChange {
  try {
    return { path: file, before: fs.readFileSync(file) }
  } catch (error) {
    throw new AutoAliasError(
      `Nothing was deleted: ${graph.nameOf(file)} cannot be read, so undo could not restore it (${messageOf(error)}).`,
    )
  }
}
