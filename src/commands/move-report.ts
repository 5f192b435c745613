import { pathAfterMoves, type Move } from '../base/moves'
import { compareText, relativePath } from '../base/paths'
import { movesIn } from '../base/text-file'
import { countOf } from '../base/wording'
import type { MovePlan } from '../operations/move/plan'
import type { Count } from '../operations/plan'
import { compareNotes, reportNote, type JsonNote, type Note } from '../project/graph/notes'
import { changesOf } from '../write/journal/run'
import type { CommandCall } from './command'
import type { MOVE_FLAGS } from './flags'
import { briefSection, printSections } from './left-alone'
import { MAX_LISTED } from './write'

const RENAMING_WORDS = {
  needless: 'No import or tag was renamed to',
  declined: 'The same command with --rename also renames',
}

/** The report as `alias move --json` prints it. It is also a valid plan. */
export interface MoveReport {
  moves: Move[]
  /** The moves whose source was already gone, and whose target was there. */
  alreadyMoved: Move[]
  /** The files whose text changes, at their new paths. */
  updated: string[]
  leftAlone: JsonNote[]
  inDocuments: JsonNote[]
  warnings: string[]
}

export function reportMove(plan: MovePlan | undefined, projectDir: string): MoveReport {
  if (!plan)
    return {
      moves: [],
      alreadyMoved: [],
      updated: [],
      leftAlone: [],
      inDocuments: [],
      warnings: [],
    }
  const nameOf = (fsPath: string): string => relativePath(projectDir, fsPath)
  const named = ({ from, to }: Move): Move => ({ from: nameOf(from), to: nameOf(to) })
  const report = (notes: Note[]): JsonNote[] =>
    [...notes].sort(compareNotes).map(note => reportNote(note, projectDir))
  const pathAfter = pathAfterMoves(movesIn(plan.changes))
  const edits = changesOf(plan).filter(({ movedFrom }) => !movedFrom)
  return {
    moves: plan.moves.map(named),
    alreadyMoved: plan.done.map(named),
    updated: edits.map(({ path }) => nameOf(pathAfter(path))).sort(compareText),
    leftAlone: report(plan.leftAlone),
    inDocuments: report(plan.inDocuments),
    warnings: plan.warnings,
  }
}

export function printMove(
  plan: MovePlan,
  { host: { projectDir }, flags }: CommandCall<typeof MOVE_FLAGS>,
): void {
  const { imports, configPaths, documentPaths, renaming, leftAlone, specsLeft } = plan
  const listing = { projectDir, showsAll: flags.verbose }
  const made = plan.done.map(
    ({ from, to }) => `${relativePath(projectDir, from)} -> ${relativePath(projectDir, to)}`,
  )
  const opening = flags.detect ? 'found' : 'Already moved:'
  const listsAll =
    flags.verbose || (flags.detect && (flags['dry-run'] || made.length <= MAX_LISTED))
  if (listsAll || made.length < 2) for (const line of made) console.log(`${opening} ${line}`)
  else console.log(`${opening} ${made[0]}, and ${made.length - 1} more`)

  if (specsLeft.length > 0)
    console.log(`With --specs, ${countOf(specsLeft.length, 'spec')} would move too.`)
  if (!flags.docs && documentPaths.edits > 0)
    console.log(
      `With --docs, ${countOf(documentPaths.edits, 'path')} in documents would be updated.`,
    )
  printSections(
    briefSection(listing, 'In documents', plan.inDocuments, MAX_LISTED),
    briefSection(listing, 'Left alone', leftAlone, Infinity),
  )

  const words = { ...RENAMING_WORDS, renamed: flags['dry-run'] ? 'Would rename' : 'Renamed' }
  if (renaming) console.log(`${words[renaming.state]} ${renaming.what}.`)

  const verb = flags['dry-run'] ? 'Would update' : 'Updated'
  const printPaths = ({ edits, files }: Count, noun: string): void => {
    if (files > 0) console.log(`${verb} ${countOf(edits, 'path')} in ${countOf(files, noun)}.`)
  }
  printPaths(configPaths, 'config')
  if (flags.docs) printPaths(documentPaths, 'document')
  console.log(
    `${verb} ${countOf(imports.edits, 'import')} in ${countOf(imports.files, 'file')}; ${leftAlone.length} left alone.`,
  )
}
