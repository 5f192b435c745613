import { buildTable } from '../../aliases/table'
import { Disk } from '../../base/disk'
import { decode } from '../../base/encoding'
import { flatten } from '../../base/flat-moves'
import type { Move } from '../../base/moves'
import { readTextFile, textsAfter } from '../../base/text-file'
import type { FileChange } from '../../base/text-file'
import { planSyncBeside } from '../../editor-files/background'
import { onOtherLines, withoutRepeats } from '../../project/graph/notes'
import type { Note } from '../../project/graph/notes'
import type { Project } from '../../project/project'
import { changeFor } from '../../project/revision'
import { readProject, surveyOf } from '../../project/survey'
import type { Reading } from '../../project/survey'
import { askBundlersBefore } from '../confirm/bundlers'
import { changeOf } from '../confirm/change'
import { withGenerated } from '../confirm/generated'
import { previewChange } from '../confirm/preview'
import { askRunnersBefore, previewRunners } from '../confirm/runners'
import { namesOfAskable, settleDifferences } from '../confirm/settle'
import type { LintWish } from '../lint'
import { countOfEdits } from '../plan'
import type { Check, Count, Plan } from '../plan'
import { chooseRenaming } from '../rename/choose'
import type { ChosenRenaming, RenameWish } from '../rename/choose'
import { queriesForNewTags } from '../rename/tags'
import { testUnused } from '../unused/report'
import { recheckConfigs } from './configs/recheck'
import { mendDocuments } from './documents'
import { findHazards } from './hazards/all'
import type { Hazard } from './hazards/hazard'
import { mendRequests } from './mend'
import type { ReadCommitted } from './mend'
import { completeOrders } from './orders/complete'
import type { AlongWishes } from './orders/complete'
import type { Orders } from './orders/order'
import { readOrders } from './orders/read'
import type { TypedMoves } from './orders/read'
import { prepareMove } from './prepare'
import { refuseHazards, refuseStuck } from './refuse'
import { keepFormatted, lintMended, revisionsOf } from './revisions'
import { findUnmended } from './unmended'

const CURE_FOR_PLUGINS = "Choose another place, name this one in the plugin's options"

export interface MoveWishes extends AlongWishes {
  moves: TypedMoves | { done: Move[] }
  /** Whether to go on where the new place changes what a file means. */
  force: boolean
  /** Whether to update the paths in documents. */
  docs?: boolean
  rename: RenameWish
  lint: LintWish
  readCommitted: ReadCommitted
}

export interface MovePlan extends Plan {
  /** As a plan would give them, with all that goes along. */
  moves: Move[]
  /** Those of them that were made already. */
  done: Move[]
  imports: Count
  configPaths: Count
  /** Those that `docs` updates, or would. */
  documentPaths: Count
  renaming: ChosenRenaming['summary']
  /** The moves that `specs` would add. */
  specsLeft: Move[]
  /** What follows from the hazards that were let through. */
  warnings: string[]
  /** What only the user can mend, in code and in documents. */
  leftAlone: Note[]
  inDocuments: Note[]
}

/** Throws, with the cause and the cure, where the move would break something. */
export async function planMove(project: Project, wishes: MoveWishes): Promise<MovePlan> {
  const orders: Orders =
    'done' in wishes.moves
      ? { pending: [], done: wishes.moves.done }
      : readOrders(project.table, wishes.moves)
  // What was moved by hand is moved for good, so nothing is refused for it.
  const mayRefuse = orders.pending.length > 0
  const isForced = wishes.force || !mayRefuse

  const reading = await readBefore(project, orders.done)
  const { graph } = reading
  const { pending, specsLeft } = await completeOrders(reading, orders, wishes)
  const prepared = await prepareMove(reading, pending)
  const { move, configs } = prepared
  const { disk } = move.world.table
  const configTexts = configs.tsConfigTexts(move)
  const sync = planSyncBeside(move.world.table, configTexts)
  const survey = surveyOf(reading, new Map([...configTexts, ...textsAfter(sync)]))
  const mending = await project.withProgress('Proved', onProgress =>
    mendRequests(survey, move, wishes.readCommitted, onProgress),
  )

  const mended = revisionsOf(graph, configs, [mending.edits, configs.edits])
  const isUnused = testUnused(survey)
  const change = { ...changeOf(graph, disk, mending.edits, mended), isUnused }
  const [plugins, runners] = await project.withProgress('Asking the tools', () =>
    Promise.all([
      previewChange(graph, change, queriesForNewTags(reading, move)),
      previewRunners(survey, change),
    ]),
  )
  const renaming = await chooseRenaming(reading, move, plugins, wishes.rename)
  const { newUses } = renaming.newTags
  const hazards: Hazard[] = [
    ...(await findHazards(survey, prepared, renaming.newTags, isUnused)),
    ...plugins.differences(newUses).map(difference => ({ ...difference, cure: CURE_FOR_PLUGINS })),
    ...runners.differences,
  ]
  if (!isForced) refuseHazards(hazards, pending, renaming, graph.projectDir)
  if (mayRefuse)
    refuseStuck([...mending.stuck, ...(isForced ? [] : mending.emptied)], graph.projectDir)

  const edited = revisionsOf(graph, configs, [mending.edits, configs.edits, renaming.edits])
  const withPlugins = withGenerated(graph, change, plugins.generated, edited)
  const documents = mendDocuments(survey, move, Boolean(wishes.docs))
  const formatted = await keepFormatted(
    survey,
    [...withPlugins, ...documents.revisions],
    move.placeAfter,
  )
  const revisions = await lintMended(survey, formatted, { disk, sync, lint: wishes.lint })
  const moves = flatten(pending).map(({ from, to }) => ({ path: to, movedFrom: from }))
  const ofHazards = hazards.flatMap(hazard => hazard.notes ?? [])
  const warnings = [...new Set(hazards.map(({ outcome }) => outcome))]

  const startCheck = async (): Promise<Check> => {
    const askAgain = await Promise.all([
      askBundlersBefore(graph, change, newUses),
      askRunnersBefore(graph, change, runners.unasked),
    ])
    return async () => {
      const ofConfigs = configs.needsRecheck(move, edited)
        ? await recheckConfigs(survey, move, isForced)
        : []
      const differences = (await Promise.all(askAgain.map(ask => ask()))).flat()
      const all = [...ofConfigs, ...settleDifferences(differences, isForced)]
      return all.filter(warning => !warnings.includes(warning))
    }
  }

  return {
    changes: [...revisions.flatMap(revision => changeFor(graph, revision)), ...moves],
    moves: [...orders.done, ...pending],
    done: orders.done,
    sync: sync.flatMap(change => atPlaceBefore(change, disk)),
    disk,
    startCheck,
    unconfirmed: [...namesOfAskable(graph), ...runners.unasked.map(({ name }) => name)],
    imports: countOfEdits(mending.edits),
    configPaths: countOfEdits(configs.edits),
    documentPaths: documents.mendable,
    renaming: renaming.summary,
    specsLeft,
    warnings,
    leftAlone: withoutRepeats([
      ...mending.stuck,
      ...mending.emptied,
      ...mending.maybeMended,
      ...onOtherLines(findUnmended(survey, prepared, isUnused, mending.current), ofHazards),
      ...renaming.notes,
      ...ofHazards,
    ]),
    inDocuments: documents.notes,
  }
}

/** The project as it was before any of the moves, those made by hand included. */
function readBefore(project: Project, done: Move[]): Promise<Reading> {
  if (done.length === 0) return readProject(project)
  const undone = new Disk({ moves: done.map(({ from, to }) => ({ from: to, to: from })) })
  return readProject({ ...project, table: buildTable(project.table.settings, undone) })
}

/** A config that moves is synced for its new place, and edited at its old one. */
function atPlaceBefore(change: FileChange, disk: Disk): FileChange[] {
  const origin = disk.contentOf(change.path)
  if (origin === change.path || !change.after) return [change]
  return readTextFile(origin).changeTo(decode(change.after).text)
}
