import { buildTable } from '../aliases/table'
import type { AliasTable } from '../aliases/types'
import { Disk } from '../base/disk'
import { AutoAliasError } from '../base/errors'
import { warn } from '../base/log'
import { relativePath } from '../base/paths'
import { lastOf } from '../base/records'
import { countOf } from '../base/wording'
import { textsAfter } from '../edit/text-file'
import type { FileChange } from '../edit/text-file'
import type { Host } from '../host/types'
import { placeOn } from '../imports/change/prove'
import { changeFor, revisionOf } from '../imports/change/revision'
import type { Revision } from '../imports/change/revision'
import type { Graph } from '../imports/graph/graph'
import { formatNote } from '../imports/graph/notes'
import type { Note } from '../imports/graph/notes'
import { World } from '../imports/lookup/finder'
import { withCompanions } from '../imports/move/companions'
import { findHazards } from '../imports/move/hazards/all'
import { mendRequests } from '../imports/move/mend'
import { checkOrders, readOrders } from '../imports/move/orders'
import type { Orders } from '../imports/move/orders'
import { findUnmended } from '../imports/move/unmended'
import { MoveView } from '../imports/move/view'
import { planSyncBeside } from '../sync/background'
import { detectMoves } from '../tools/git/moves'
import { loadContext } from './context'
import { parseFlags } from './flags'
import { printLeftAlone } from './left-alone'
import { checkSafetyFlags, lintRevisions, SAFETY_FLAGS } from './lint-revisions'
import type { SafetyFlags } from './lint-revisions'
import { withProgress } from './progress'
import { loadSurvey } from './survey'
import { writeVerified } from './verify'

const FLAGS = { ...SAFETY_FLAGS, force: 'switch', detect: 'switch' } as const

export async function runMove(host: Host, rawArgs: string[]): Promise<void> {
  const { flags, words } = parseFlags(rawArgs, FLAGS, Infinity)
  checkSafetyFlags(flags)
  if (flags.detect ? words.length > 0 : words.length < 2) {
    throw new AutoAliasError(
      'Give either two paths, as in "alias move src/A.vue src/views/", or --detect alone.',
    )
  }
  const context = loadContext(host)
  const { projectDir, table } = context
  const { pending, done } = flags.detect
    ? detectOrders(projectDir)
    : readCheckedOrders(table, words)
  if (pending.length + done.length === 0) return

  // The graph is of the project before any of the moves, and the world is the project after all of
  // them.
  const undone = new Disk({ moves: done.map(({ from, to }) => ({ from: to, to: from })) })
  const tableBefore = done.length > 0 ? buildTable(table.settings, undone) : table
  const disk = new Disk({ moves: pending })
  const tableAfter = buildTable(table.settings, disk)
  const world = new World(tableAfter)
  const sync = planSyncBeside(tableAfter)
  const survey = await loadSurvey({ ...context, table: tableBefore }, sync)
  const { graph } = survey

  const move = new MoveView(graph, world)
  const hazards = await findHazards(survey, move)
  const [hazard] = hazards
  if (hazard && pending.length > 0 && !flags.force) {
    throw new AutoAliasError(
      `Nothing was moved: ${hazard.cause}. Choose another place, or go on with --force.`,
    )
  }
  const mending = await withProgress('Proved', onProgress =>
    mendRequests(survey, world, onProgress),
  )
  if (pending.length > 0) refuseStuck(mending.stuck, projectDir)
  const revisions = await lintMended(graph, mending.revisions, { disk, sync, flags })

  const moves = pending.map(({ from, to }) => ({ path: to, movedFrom: from }))
  const changes = [...revisions.flatMap(revision => changeFor(graph, revision)), ...moves, ...sync]
  const notes = [...mending.stuck, ...mending.maybeMended, ...findUnmended(survey, move)]
  if (changes.length > 0) await writeVerified(context, changes, flags, disk)

  for (const { from, to } of flags.detect ? done : [])
    console.log(`found ${graph.nameOf(from)} -> ${graph.nameOf(to)}`)
  for (const { outcome } of hazards) warn(outcome)
  printLeftAlone(graph, [], notes, true)
  const requests = countOf(
    revisions.reduce((sum, revision) => sum + revision.starts.length, 0),
    'request',
  )
  const files = revisions.filter(revision => revision.starts.length > 0)
  console.log(
    `${flags['dry-run'] ? 'Would mend' : 'Mended'} ${requests} in ${countOf(files.length, 'file')}; ` +
      `${notes.length} left alone.`,
  )
}

function detectOrders(projectDir: string): Orders {
  const { moves, unpaired } = detectMoves(projectDir)
  for (const file of unpaired) {
    warn(
      `${relativePath(projectDir, file)} had the same text as another file, and nothing tells where it went. ` +
        'Name that move: alias move <from> <to>',
    )
  }
  if (moves.length + unpaired.length === 0)
    console.log('Git shows no moved file since the last commit.')
  return { pending: [], done: moves }
}

function readCheckedOrders(table: AliasTable, words: string[]): Orders {
  const { pending, done } = readOrders(table, words.slice(0, -1), lastOf(words) as string)
  const orders = { pending: withCompanions(pending), done }
  checkOrders(table, orders)
  return orders
}

function refuseStuck(stuck: Note[], projectDir: string): void {
  if (stuck.length === 0) return
  for (const note of stuck) console.error(formatNote(note, projectDir))
  throw new AutoAliasError(
    `Nothing was moved: ${countOf(stuck.length, 'request')} would break. ` +
      'Choose another place, or change them first.',
  )
}

/** Unlike in a rewrite, no file can stay as it is. One that would gain a problem stops the move. */
async function lintMended(
  graph: Graph,
  revisions: Revision[],
  { disk, sync, flags }: { disk: Disk; sync: FileChange[]; flags: SafetyFlags },
): Promise<Revision[]> {
  // A new name or place may break a rule too, as one for the names of components.
  const edited = new Set(revisions.map(({ file }) => file))
  const movedOnly = [...graph.sources.values()].filter(
    ({ path, fault }) => !fault && !edited.has(path) && disk.placeAfter(path) !== path,
  )
  const all = [...revisions, ...movedOnly.map(source => revisionOf(source, []))]
  const placeOf = placeOn(graph, disk)
  const planned = new Map([
    ...textsAfter(sync),
    ...revisions.map(({ file, after }) => [placeOf(file), after] as const),
  ])
  const verdicts = await lintRevisions({ graph, disk, planned }, all, flags)

  const refused = verdicts.flatMap((verdict, index) =>
    'rules' in verdict
      ? `${graph.nameOf(all[index]?.file ?? '')}  ${verdict.rules.join(', ')}`
      : [],
  )
  if (refused.length === 0)
    return verdicts.flatMap(verdict => ('revision' in verdict ? verdict.revision : []))
  console.error(refused.join('\n'))
  const cure = flags['lint-fix']
    ? 'ESLint cannot fix that: pass --no-lint'
    : "Pass --lint-fix to apply each rule's fix, or --no-lint"
  throw new AutoAliasError(
    `Nothing was written: ${countOf(refused.length, 'file')} would gain a lint problem. ${cure}.`,
  )
}
