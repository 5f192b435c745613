import { countOf } from '../../base/wording'
import type { ParsedProject } from '../../project/analysis'
import type { Note } from '../../project/graph/notes'
import { joinEdits, type Edit } from '../../project/revision'
import type { Preview } from '../confirm/preview'
import type { MoveView } from '../move/view'
import { noNewTags, planRenaming, type NewTags } from './plan'
import { findTagRenames } from './tags'

/**
 * Whether to rename, or the function that asks the user. `what` reads like
 * `Ring to Donut in 3 files`.
 */
export type RenameOption = boolean | ((what: string) => Promise<boolean>)

export interface ChosenRenaming {
  edits: Map<string, Edit[]>
  newTags: NewTags
  /** The tags that `--rename` would have changed. */
  curedByFlag?: NewTags
  notes: Note[]
  /** `needless`: a rename to `what` was asked for, but no code has the old name. */
  summary?: { state: 'renamed' | 'declined' | 'needless'; what: string }
}

/** Renames the moved components in the code, if the flag or the user says so. */
export async function chooseRenaming(
  parsed: ParsedProject,
  move: MoveView,
  preview: Preview,
  option: RenameOption,
): Promise<ChosenRenaming> {
  const renaming = await planRenaming(move, findTagRenames(parsed, move, preview))
  const { renames, edits, notesInAnyCase } = renaming
  const [first, ...others] = renames
  const unchanged = {
    edits: new Map(),
    newTags: noNewTags(),
    notes: notesInAnyCase,
  }
  if (!first || (edits.size === 0 && option !== true)) return unchanged

  if (edits.size === 0) return { ...renaming, summary: { state: 'needless', what: first.to } }

  const more = others.length > 0 ? `, and ${countOf(others.length, 'other component')},` : ''
  const what = `${first.from} to ${first.to}${more} in ${countOf(edits.size, 'file')}`
  const isWanted = typeof option === 'boolean' ? option : await option(what)
  if (!isWanted)
    return {
      ...unchanged,
      curedByFlag: renaming.newTags,
      summary: { state: 'declined', what },
    }
  return { ...renaming, summary: { state: 'renamed', what } }
}

/** Asks only once, so that the first answer holds for every package of a workspace. */
export function askedOnce(option: RenameOption): RenameOption {
  let answer: Promise<boolean> | undefined
  return typeof option === 'boolean' ? option : what => (answer ??= option(what))
}

export function joinRenamings(all: ChosenRenaming[]): ChosenRenaming {
  const joinTags = (tags: NewTags[]): NewTags => ({
    inItself: new Set(tags.flatMap(({ inItself }) => [...inItself])),
    everywhere: new Set(tags.flatMap(({ everywhere }) => [...everywhere])),
    newUses: new Map(tags.flatMap(({ newUses }) => [...newUses])),
  })
  const summaries = all.flatMap(({ summary }) => summary ?? [])
  const withEdits = summaries.filter(({ state }) => state !== 'needless')
  const what = withEdits.map(summary => summary.what).join('; ')
  return {
    edits: joinEdits(all.map(({ edits }) => edits)),
    newTags: joinTags(all.map(({ newTags }) => newTags)),
    curedByFlag: joinTags(all.flatMap(({ curedByFlag }) => curedByFlag ?? [])),
    notes: all.flatMap(({ notes }) => notes),
    summary: withEdits[0] ? { ...withEdits[0], what } : summaries[0],
  }
}
