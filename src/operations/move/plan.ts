import { buildTable } from '../../aliases/table'
import { Disk } from '../../base/disk'
import { decode } from '../../base/encoding'
import { AutoAliasError } from '../../base/errors'
import { flatten } from '../../base/flat-moves'
import { mapConcurrent } from '../../base/map-concurrent'
import type { Move } from '../../base/moves'
import { readTextFile } from '../../base/text-file'
import type { FileChange } from '../../base/text-file'
import { onOtherLines, uniqueNotes } from '../../project/graph/notes'
import type { Note } from '../../project/graph/notes'
import type { Project } from '../../project/project'
import { joinEdits } from '../../project/revision'
import type { Revision } from '../../project/revision'
import { parseProject } from '../../project/analysis'
import type { ParsedProject } from '../../project/analysis'
import { CONCURRENCY } from '../../project/workspace/open'
import { askBundlersBefore } from '../confirm/bundlers'
import { changeOf } from '../confirm/change'
import type { AskAgain } from '../confirm/change'
import { askRunnersBefore, previewRunners } from '../confirm/runners'
import { namesOfAskable, refuseDifferences } from '../confirm/refuse'
import type { LintMode } from '../lint'
import { countOfEdits } from '../plan'
import type { CheckAfterWrite, Count, Plan } from '../plan'
import { askedOnce, joinRenamings } from '../rename/choose'
import type { ChosenRenaming, RenameOption } from '../rename/choose'
import { recheckConfigs } from './configs/recheck'
import type { ReadCommitted } from './update-imports'
import { completeMoveRequests } from './requests/complete'
import type { CompanionOptions } from './requests/complete'
import type { MoveRequests } from './requests/move-request'
import { readMoveRequests } from './requests/read'
import type { TypedMoves } from './requests/read'
import { draftPart, judgePart, previewPart, revisePart } from './part'
import type { Judged } from './part'
import { prepareMoves } from './prepare'
import type { PreparedMove } from './prepare'
import { refuseHazards, refuseUnfixable } from './refuse'
import { revisionsOf } from './revisions'
import { findLeftAlone } from './left-alone'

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

export interface MovePlan extends Plan {
  /** The moves as a plan file would list them, with every file that goes along. */
  moves: Move[]
  /** The moves that were already made by hand. */
  done: Move[]
  imports: Count
  configPaths: Count
  /** The paths that the `docs` option updates, or would update. */
  documentPaths: Count
  renaming: ChosenRenaming['summary']
  /** The moves that the `specs` option would add. */
  specsLeft: Move[]
  /** The outcomes of the hazards that were let through. */
  warnings: string[]
  /** What only the user can fix, in code and in documents. */
  leftAlone: Note[]
  inDocuments: Note[]
}

/** Throws, with the cause and the cure, where the move would break something. */
export async function planMove(project: Project, options: MoveOptions): Promise<MovePlan> {
  const moveRequests: MoveRequests =
    'done' in options.moves
      ? { pending: [], done: options.moves.done }
      : readMoveRequests(project, options.moves)
  // A move that was made by hand has already happened, so nothing is refused for it.
  const mayRefuse = moveRequests.pending.length > 0
  const isForced = options.force || !mayRefuse

  const { home, concerned } = await readBefore(project, moveRequests)
  const { graph, siblings } = home
  const parsedProjects = [home, ...siblings]
  const { pending, specsLeft } = await completeMoveRequests(concerned, moveRequests, options)
  const prepared = await prepareMoves(parsedProjects, pending)
  const drafts = await mapConcurrent(prepared, 1, part =>
    draftPart(part, concerned.includes(part.parsed), options.readCommitted),
  )
  const { disk } = (prepared[0] as PreparedMove).move.resolverContext.table
  const ofRequests = joinEdits(drafts.map(({ importUpdates }) => importUpdates.edits))
  const ofConfigs = joinEdits(drafts.map(({ configs }) => configs.edits))
  const updated = drafts.flatMap(part =>
    revisionsOf(part.analysis.graph, part.configs, [part.importUpdates.edits, part.configs.edits]),
  )

  // The top may run the tests of all packages.
  const runsTests = parsedProjects.filter(
    one => concerned.includes(one) || one.projectDir === project.host.workspace?.top,
  )
  const change = changeOf(graph, disk, ofRequests, updated)
  const [previews, runners] = await project.withProgress('Asking the tools', () =>
    Promise.all([
      mapConcurrent(drafts, CONCURRENCY, draft => previewPart(draft, ofRequests, updated)),
      previewRunners(
        graph,
        runsTests.flatMap(({ toolReports }) => toolReports),
        change,
      ),
    ]),
  )
  const rename = askedOnce(options.rename)
  const parts = await mapConcurrent(previews, 1, preview => judgePart(preview, rename))
  const hazards = [...parts.flatMap(part => part.hazards), ...runners.differences]
  const unfixable = uniqueNotes(parts.flatMap(({ importUpdates }) => importUpdates.unfixable))
  const emptied = parts.flatMap(({ importUpdates }) => importUpdates.emptied)
  const renaming = joinRenamings(parts.map(part => part.renaming))
  // What a package lacks is reported first, since --force does not go past that.
  if (mayRefuse && siblings.length > 0) refuseUnfixable(unfixable, graph.projectDir)
  if (!isForced) refuseHazards(hazards, pending, renaming, graph.projectDir)
  if (mayRefuse) refuseUnfixable([...unfixable, ...(isForced ? [] : emptied)], graph.projectDir)

  const sync = parts.flatMap(part => part.sync)
  const written = await mapConcurrent(parts, 1, part =>
    revisePart(part, renaming.edits, sync, options),
  )
  const moves = flatten(pending).map(({ from, to }) => ({ path: to, movedFrom: from }))
  const ofHazards = parts.flatMap(part => part.hazards.flatMap(({ notes = [] }) => notes))
  const warnings = [...new Set(hazards.map(({ outcome }) => outcome))]
  const edited = written.flatMap(part => part.edited)

  const startCheck = async (): Promise<CheckAfterWrite> => {
    const askAgain = await Promise.all([
      ...parts.map(part =>
        askBundlersBefore(part.analysis.graph, part.change, renaming.newTags.newUses),
      ),
      askRunnersBefore(graph, change, runners.unasked),
    ])
    return async () =>
      (await confirm(parts, edited, askAgain, isForced)).filter(
        warning => !warnings.includes(warning),
      )
  }

  const documents = written.map(part => part.documents)
  const doubts = parts.flatMap(part =>
    findLeftAlone(part.analysis, part, part.isUnused, part.importUpdates.current),
  )
  return {
    changes: [...written.flatMap(({ changes }) => changes), ...moves],
    moves: [...moveRequests.done, ...pending],
    done: moveRequests.done,
    sync: sync.flatMap(one => atPathBefore(one, disk)),
    disk,
    siblings,
    startCheck,
    unconfirmed: [
      ...new Set([
        ...parsedProjects.flatMap(one => namesOfAskable(one.graph)),
        ...runners.unasked.map(({ name }) => name),
      ]),
    ],
    imports: countOfEdits(ofRequests),
    configPaths: countOfEdits(ofConfigs),
    documentPaths: countOfEdits(joinEdits(documents.map(({ updatable }) => updatable))),
    renaming: renaming.summary,
    specsLeft,
    warnings,
    leftAlone: uniqueNotes([
      ...unfixable,
      ...emptied,
      ...parts.flatMap(({ importUpdates }) => importUpdates.maybeUpdated),
      ...onOtherLines(doubts, ofHazards),
      ...renaming.notes,
      ...ofHazards,
    ]),
    inDocuments: documents.flatMap(({ notes }) => notes),
  }
}

/** Runs once the move is written. Returns warnings, or throws if the move must be reverted. */
async function confirm(
  parts: Judged[],
  edited: Revision[],
  askAgain: AskAgain[],
  isForced: boolean,
): Promise<string[]> {
  const rechecked = await mapConcurrent(parts, 1, async ({ analysis, move, configs }) =>
    configs.needsRecheck(move, edited) ? recheckConfigs(analysis, move, isForced) : [],
  )
  const differences = (await Promise.all(askAgain.map(ask => ask()))).flat()
  return [...rechecked.flat(), ...refuseDifferences(differences, isForced)]
}

/**
 * Reads the project as it was before any of the moves, including those made by hand. In a
 * workspace, the packages that lose or gain a file are `concerned`.
 */
async function readBefore(
  project: Project,
  { pending, done }: MoveRequests,
): Promise<{ home: ParsedProject; concerned: ParsedProject[] }> {
  const { workspace } = project.host
  const owners = workspace?.ownersOf([...pending, ...done].flatMap(({ from, to }) => [from, to]))
  const undone = new Disk({ moves: done.map(({ from, to }) => ({ from: to, to: from })) })
  const table = done.length > 0 ? buildTable(project.table.settings, undone) : project.table
  // Any package may name a file of the top.
  const iteratesAll = owners?.some(({ dir }) => dir === workspace?.top)
  const home = await parseProject({ ...project, table }, iteratesAll ? workspace?.packages : owners)
  const concerned = [home, ...home.siblings].filter(
    ({ projectDir }) => owners?.some(({ dir }) => dir === projectDir) ?? true,
  )
  for (const { host, configError, graph } of concerned)
    if (configError)
      throw new AutoAliasError(
        `${graph.nameOf(host.configFile)} does not load (${configError}). Fix that first. Nothing was moved.`,
      )
  return { home, concerned }
}

/** A config that moves is synced for its new path, but edited at its old one. */
function atPathBefore(change: FileChange, disk: Disk): FileChange[] {
  const origin = disk.contentOf(change.path)
  if (origin === change.path || !change.after) return [change]
  return readTextFile(origin).changeTo(decode(change.after).text)
}
