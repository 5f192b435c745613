import { countOf } from '../base/wording'
import type { MoveView } from '../operations/move/view'
import { noNewTags, planRenaming } from '../operations/rename/plan'
import type { NewTags } from '../operations/rename/plan'
import type { Note } from '../project/graph/notes'
import type { Edit } from '../project/revision'
import type { Survey } from '../project/survey'
import { canAsk, confirm } from './ask'

export interface ChosenRenaming {
  edits: Map<string, Edit[]>
  newTags: NewTags
  /** What it would be with the flag. */
  curedByFlag?: NewTags
  notes: Note[]
  /** One line for the user. */
  summary?: string
}

/** Takes the names along where the flag or the user says so. */
export async function chooseRenaming(
  { autoLoads }: Survey,
  move: MoveView,
  flags: { rename?: true; 'dry-run'?: true },
): Promise<ChosenRenaming> {
  const renaming = await planRenaming(move, autoLoads)
  const { renames, edits, notesInAnyCase } = renaming
  const [first, ...others] = renames
  const unchanged = {
    edits: new Map(),
    newTags: noNewTags(),
    notes: notesInAnyCase,
  }
  if (!first || (edits.size === 0 && !flags.rename)) return unchanged

  if (edits.size === 0)
    return { ...renaming, summary: `No import or tag was renamed to ${first.to}.` }

  const more = others.length > 0 ? `, and ${countOf(others.length, 'other component')},` : ''
  const what = `${first.from} to ${first.to}${more} in ${countOf(edits.size, 'file')}`
  const isWanted = flags.rename ?? (canAsk() && (await confirm(`Also rename ${what}?`)))
  if (!isWanted)
    return {
      ...unchanged,
      curedByFlag: renaming.newTags,
      summary: `The same command with --rename also renames ${what}.`,
    }
  return { ...renaming, summary: `${flags['dry-run'] ? 'Would rename' : 'Renamed'} ${what}.` }
}
