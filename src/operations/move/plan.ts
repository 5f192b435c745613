import type { Disk } from '../../base/disk'
import { decode } from '../../base/encoding'
import { flatten } from '../../base/flat-moves'
import { mapConcurrent } from '../../base/map-concurrent'
import type { Move } from '../../base/moves'
import { inPhase } from '../../base/phases'
import { readTextFile, type FileChange } from '../../base/text-file'
import { onOtherLines, uniqueNotes, type Note } from '../../project/graph/notes'
import type { Project } from '../../project/project'
import { joinEdits } from '../../project/revision'
import { CONCURRENCY } from '../../project/workspace/open'
import { changeOf, type Change } from '../confirm/change'
import { namesOfAskable } from '../confirm/refuse'
import { previewRunners, type RunnersPreview } from '../confirm/runners'
import type { LintMode } from '../lint'
import { countOfEdits, type Count, type Plan } from '../plan'
import { askedOnce, joinRenamings, type ChosenRenaming, type RenameOption } from '../rename/choose'
import { startMoveCheck } from './check-after'
import { findLeftAlone } from './left-alone'
import {
  askPlugins,
  checkByModel,
  checkPackage,
  finishRevisions,
  planEdits,
  type PackageEdits,
  type PackageMove,
  type PackagePreview,
  type PackageRevisions,
} from './package-steps'
import { prepareMoves } from './prepare'
import { readBefore, type MoveScope } from './read-before'
import { refuseIfUnsafe } from './refuse'
import { completeMoveRequests, type CompanionOptions } from './requests/complete'
import type { MoveRequests } from './requests/move-request'
import { readMoveRequests, type TypedMoves } from './requests/read'
import { revisionsOf } from './revisions'
import type { ReadCommitted } from './update-imports'

export interface MoveOptions extends CompanionOptions {
  moves: TypedMoves | { done: Move[] }
  /** Whether to go on even if a new path changes what a file means. */
  force: boolean
  /** Whether to update the paths in documents. */
  docs?: boolean
  rename: RenameOption
  lint: LintMode
  readCommitted: ReadCommitted
}

export interface MovePlan extends Plan, MoveSummary {
  /** The moves as a plan file would list them, with every file that goes along. */
  moves: Move[]
  /** The moves that were already made by hand. */
  done: Move[]
  /** The moves that the `specs` option would add. */
  specsLeft: Move[]
  /** The outcomes of the hazards that were let through. */
  warnings: string[]
}

interface MoveSummary {
  imports: Count
  configPaths: Count
  /** The paths that the `docs` option updates, or would update. */
  documentPaths: Count
  renaming: ChosenRenaming['summary']
  /** What only the user can fix, in code and in documents. */
  leftAlone: Note[]
  inDocuments: Note[]
}

/** Throws, with the cause and the cure, where the move would break something. */
export async function planMove(project: Project, options: MoveOptions): Promise<MovePlan> {
  // 1. Read what the user asked for, and add the files that go along, such as snapshots.
  const asked = readRequests(project, options.moves)
  const scope = await readBefore(project, asked)
  const { pending, specsLeft } = await completeMoveRequests(scope.concerned, asked, options)

  // 2. Update the configs and the imports of each package, on a planned disk.
  const edits = await mapConcurrent(await prepareMoves(scope.all, pending), 1, prepared =>
    planEdits(prepared, scope.concerned.includes(prepared.parsed), options.readCommitted),
  )

  // 3. Refuse what our own model shows to be unsafe, before any tool is started. A move that was
  // made by hand has already happened, so nothing is refused for it.
  const isByHand = asked.pending.length === 0
  const refusal = { pending, projectDir: project.projectDir, isForced: options.force }
  if (!isByHand)
    refuseIfUnsafe(
      await mapConcurrent(edits, 1, one => checkByModel(one, options.rename)),
      [],
      refusal,
    )

  // 4. Ask the bundlers' plugins and the test runners, and refuse what they would take amiss.
  const { previews, runners, change, disk } = await askTools(scope, edits)
  const rename = askedOnce(options.rename)
  const packages = await mapConcurrent(previews, 1, preview => checkPackage(preview, rename))
  if (!isByHand) refuseIfUnsafe(packages, runners.differences, refusal)
  const renaming = joinRenamings(packages.map(one => one.renaming))
  const hazards = [...packages.flatMap(one => one.hazards), ...runners.differences]

  // 5. Format and lint the edited files.
  const sync = packages.flatMap(one => one.sync)
  const revised = await mapConcurrent(packages, 1, one =>
    finishRevisions(one, renaming.edits, sync, options),
  )

  // 6. List the changes, the check for after the write, and what the user is told.
  const moves = flatten(pending).map(({ from, to }) => ({ path: to, movedFrom: from }))
  const warnings = [...new Set(hazards.map(({ outcome }) => outcome))]
  const check = {
    graph: scope.home.graph,
    packages,
    change,
    runners: runners.unasked,
    renaming,
    edited: revised.flatMap(one => one.edited),
    warnings,
    isForced: options.force || isByHand,
  }
  const askable = scope.all.flatMap(({ graph }) => namesOfAskable(graph))
  return {
    changes: [...revised.flatMap(({ changes }) => changes), ...moves],
    sync: sync.flatMap(one => atPathBefore(one, disk)),
    disk,
    siblings: scope.home.siblings,
    startCheck: () => startMoveCheck(check),
    unconfirmed: [...new Set([...askable, ...runners.unasked.map(({ name }) => name)])],
    moves: [...asked.done, ...pending],
    done: asked.done,
    specsLeft,
    warnings,
    ...summaryOf(packages, revised, renaming),
  }
}

function readRequests(project: Project, moves: MoveOptions['moves']): MoveRequests {
  return 'done' in moves ? { pending: [], done: moves.done } : readMoveRequests(project, moves)
}

async function askTools(
  { home, all, concerned }: MoveScope,
  edits: PackageEdits[],
): Promise<{ previews: PackagePreview[]; runners: RunnersPreview; change: Change; disk: Disk }> {
  // All packages share one planned disk.
  const { disk } = (edits[0] as PackageEdits).move.resolverContext.table
  const importEdits = joinEdits(edits.map(({ importUpdates }) => importUpdates.edits))
  const revisions = edits.flatMap(({ analysis, configs, importUpdates }) =>
    revisionsOf(analysis.graph, configs, [importUpdates.edits, configs.edits]),
  )
  const change = changeOf(home.graph, disk, importEdits, revisions)
  // The top of a workspace may run the tests of all packages.
  const toolReports = all
    .filter(one => concerned.includes(one) || one.projectDir === home.host.workspace?.top)
    .flatMap(one => one.toolReports)

  const [previews, runners] = await inPhase({ name: 'previewing the move' }, () =>
    Promise.all([
      mapConcurrent(edits, CONCURRENCY, one => askPlugins(one, importEdits, revisions)),
      previewRunners(home.graph, toolReports, change),
    ]),
  )
  return { previews, runners, change, disk }
}

/** The counts and the notes that the command prints. */
function summaryOf(
  packages: PackageMove[],
  revised: PackageRevisions[],
  renaming: ChosenRenaming,
): MoveSummary {
  const updates = packages.map(({ importUpdates }) => importUpdates)
  const documents = revised.map(one => one.documents)
  const ofHazards = packages.flatMap(one => one.hazards.flatMap(({ notes = [] }) => notes))
  const doubts = packages.flatMap(one =>
    findLeftAlone(one.analysis, one, one.isUnused, one.importUpdates.current),
  )
  return {
    imports: countOfEdits(joinEdits(updates.map(({ edits }) => edits))),
    configPaths: countOfEdits(joinEdits(packages.map(({ configs }) => configs.edits))),
    documentPaths: countOfEdits(joinEdits(documents.map(({ updatable }) => updatable))),
    renaming: renaming.summary,
    leftAlone: uniqueNotes([
      ...updates.flatMap(one => one.unfixable),
      ...updates.flatMap(one => one.emptied),
      ...updates.flatMap(one => one.maybeUpdated),
      ...onOtherLines(doubts, ofHazards),
      ...renaming.notes,
      ...ofHazards,
    ]),
    inDocuments: documents.flatMap(({ notes }) => notes),
  }
}

/** A config that moves is synced for its new path, but edited at its old one. */
function atPathBefore(change: FileChange, disk: Disk): FileChange[] {
  const origin = disk.contentOf(change.path)
  if (origin === change.path || !change.after) return [change]
  return readTextFile(origin).changeTo(decode(change.after).text)
}
