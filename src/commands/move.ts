import { buildTable } from '../aliases/table'
import { shortCommand } from '../base/command-names'
import type { App } from '../base/command-names'
import { Disk } from '../base/disk'
import { AutoAliasError } from '../base/errors'
import { warn } from '../base/log'
import type { Move } from '../base/moves'
import { textsAfter } from '../base/text-file'
import { countOf } from '../base/wording'
import { planSyncBeside } from '../editor-files/background'
import { findHazards } from '../operations/move/hazards/all'
import type { Hazard } from '../operations/move/hazards/hazard'
import { mendRequests } from '../operations/move/mend'
import { prepareMove } from '../operations/move/prepare'
import { keepFormatted, revisionsOf } from '../operations/move/revisions'
import { findOutdatedDocuments, findUnmended } from '../operations/move/unmended'
import { formatNote } from '../project/graph/notes'
import type { Note } from '../project/graph/notes'
import type { Host } from '../project/host'
import { changeFor } from '../project/revision'
import type { Edit } from '../project/revision'
import { readProject, surveyOf } from '../project/survey'
import type { Project, Reading } from '../project/survey'
import { loadContext } from './context'
import { parseFlags } from './flags'
import type { Flags, Parsed } from './flags'
import { leftAloneSection, notesSection, printSections } from './left-alone'
import { lintMended } from './lint-move'
import { checkSafetyFlags, SAFETY_FLAGS } from './lint-revisions'
import { detectOrders, readCheckedOrders } from './move-orders'
import { checkConfigs } from './move-recheck'
import { chooseRenaming } from './move-renaming'
import type { ChosenRenaming } from './move-renaming'
import { withProgress } from './progress'
import { writeVerified } from './verify'
import type { Writer } from './write'
import { asWriter } from './writer'

const FLAGS = { ...SAFETY_FLAGS, force: 'switch', detect: 'switch', rename: 'switch' } as const
type MoveFlags = Flags<typeof FLAGS>

export const runMove = asWriter(
  'alias move',
  (app, rawArgs) => parseFlags(app, rawArgs, FLAGS, Infinity),
  moveFiles,
)

async function moveFiles(
  host: Host,
  { flags, words }: Parsed<typeof FLAGS>,
  writer: Writer,
): Promise<void> {
  checkUsage(host, flags, words)
  const context = await loadContext(host)
  const { pending, done } = flags.detect
    ? await detectOrders(host)
    : readCheckedOrders(context.table, words)
  if (pending.length + done.length === 0) return
  // What was moved by hand is moved for good, so nothing is refused for it.
  const mayRefuse = pending.length > 0

  const reading = await readBefore(context, done)
  const { graph } = reading
  const prepared = await prepareMove(reading, pending)
  const { move, configs } = prepared
  const { disk } = move.world.table
  const configTexts = configs.tsConfigTexts(move)
  const sync = planSyncBeside(move.world.table, configTexts)
  const survey = surveyOf(reading, new Map([...configTexts, ...textsAfter(sync)]))

  const renaming = await chooseRenaming(survey, move, flags)
  const hazards = await findHazards(survey, prepared, renaming.newTags)
  if (mayRefuse && !flags.force) refuseHazards(hazards, renaming, graph.projectDir)
  const mending = await withProgress('Proved', onProgress => mendRequests(survey, move, onProgress))
  if (mayRefuse) refuseStuck(mending.stuck, graph.projectDir)
  const edited = revisionsOf(graph, configs, [mending.edits, configs.edits, renaming.edits])
  const formatted = await keepFormatted(survey, edited, move.placeAfter)
  const revisions = await lintMended(survey, formatted, { disk, sync, flags })

  const moves = pending.map(({ from, to }) => ({ path: to, movedFrom: from }))
  const changes = [...revisions.flatMap(revision => changeFor(graph, revision)), ...moves]
  // These read the files at their old places.
  const notes = [
    ...mending.stuck,
    ...mending.maybeMended,
    ...findUnmended(survey, prepared),
    ...renaming.notes,
    ...hazards.flatMap(hazard => hazard.notes ?? []),
  ]
  const documents = findOutdatedDocuments(survey, move)
  const needsRecheck = configs.needsRecheck(
    move,
    edited.map(({ file }) => file),
  )
  const check = needsRecheck
    ? () => checkConfigs(survey, move, Boolean(flags.force) || !mayRefuse)
    : undefined
  if (changes.length + sync.length > 0)
    await writeVerified(context, writer, { changes, sync }, flags, { disk, check })

  for (const { from, to } of flags.detect ? done : [])
    console.log(`found ${graph.nameOf(from)} -> ${graph.nameOf(to)}`)
  for (const { outcome } of hazards) warn(outcome)
  printSections(
    notesSection(graph, 'In documents', documents, Boolean(flags.verbose)),
    leftAloneSection(graph, [], notes, Boolean(flags.verbose)),
  )
  if (renaming.summary) console.log(renaming.summary)
  const verb = flags['dry-run'] ? 'Would update' : 'Updated'
  if (configs.edits.size > 0) console.log(`${verb} ${countEdits(configs.edits, 'path', 'config')}.`)
  console.log(`${verb} ${countEdits(mending.edits, 'import', 'file')}; ${notes.length} left alone.`)
}

function checkUsage(app: App, flags: MoveFlags, words: string[]): void {
  checkSafetyFlags(flags)
  if (flags.detect ? words.length > 0 : words.length < 2) {
    throw new AutoAliasError(
      `Give either two paths, as in "${shortCommand(app, 'alias move src/A.vue src/views/')}", or --detect alone.`,
    )
  }
}

/** The project as it was before any of the moves, those made by hand included. */
function readBefore(context: Project, done: Move[]): Promise<Reading> {
  if (done.length === 0) return readProject(context)
  const undone = new Disk({ moves: done.map(({ from, to }) => ({ from: to, to: from })) })
  return readProject({ ...context, table: buildTable(context.table.settings, undone) })
}

function refuseHazards(
  hazards: Hazard[],
  { curedByFlag, notes }: ChosenRenaming,
  projectDir: string,
): void {
  const hazard = hazards.find(({ isWarning }) => !isWarning)
  if (!hazard) return
  const { cause, taggedFile: file = '' } = hazard
  // These say why a tag could not be renamed.
  for (const note of file ? notes : []) console.error(formatNote(note, projectDir))
  const isCured = curedByFlag?.inItself.has(file) || curedByFlag?.everywhere.has(file)
  const cure = isCured ? 'Pass --rename' : (hazard.cure ?? 'Choose another place')
  throw new AutoAliasError(`Nothing was moved: ${cause}. ${cure}, or go on with --force.`)
}

function refuseStuck(stuck: Note[], projectDir: string): void {
  if (stuck.length === 0) return
  for (const note of stuck) console.error(formatNote(note, projectDir))
  throw new AutoAliasError(
    `Nothing was moved: ${countOf(stuck.length, 'import')} would break. ` +
      'Choose another place, or change them first.',
  )
}

/** `3 requests in 2 files` */
function countEdits(edits: Map<string, Edit[]>, what: string, where: string): string {
  return `${countOf([...edits.values()].flat().length, what)} in ${countOf(edits.size, where)}`
}
