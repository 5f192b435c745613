import { AutoAliasError } from '../../base/errors'
import { ancestorsOf } from '../../base/paths'
import { countOf } from '../../base/wording'
import { formatNote, uniqueNotes } from '../../project/graph/notes'
import { joinRenamings, type ChosenRenaming } from '../rename/choose'
import type { Hazard } from './hazards/hazard'
import type { PackageCheck } from './package-steps'
import { formatProblems, type MoveRequest } from './requests/move-request'

interface RefusalSetup {
  pending: MoveRequest[]
  projectDir: string
  isForced: boolean
}

/** Throws, with every problem at once, if a hazard or a broken import blocks the move. */
export function refuseIfUnsafe(
  packages: PackageCheck[],
  ofRunners: Hazard[],
  { pending, projectDir, isForced }: RefusalSetup,
): void {
  const updates = packages.map(({ importUpdates }) => importUpdates)
  const unfixable = uniqueNotes(updates.flatMap(one => one.unfixable))
  const broken = [...unfixable, ...(isForced ? [] : updates.flatMap(one => one.emptied))]
  const hazards = [...packages.flatMap(one => one.hazards), ...ofRunners].filter(
    ({ isWarning }) => !isWarning && !isForced,
  )
  if (broken.length + hazards.length === 0) return

  const renaming = joinRenamings(packages.map(one => one.renaming))
  const problems = describeHazards(hazards, pending, renaming)
  // The notes of the plan say why a tag could not be renamed.
  const onTags = hazards.some(({ taggedFile }) => taggedFile) ? renaming.notes : []
  const notes = [...broken, ...onTags].map(note => formatNote(note, projectDir))
  const [first] = problems
  if (first && pending.some(({ line }) => line !== undefined))
    throw new AutoAliasError(
      `Nothing was moved: fix the ${countOf(problems.length + broken.length, 'problem')} above${unfixable.length > 0 ? '' : ', or pass --force'}.`,
      [...notes, ...formatProblems(problems.map(one => ({ ...one, message: `${one.message}.` })))],
    )

  const sentences = problems.map(({ message }) => `${message}.`)
  // --force does not go past an import that cannot be fixed, so that has the last word.
  if (!first || unfixable.length > 0)
    throw new AutoAliasError(
      `Nothing was moved: ${countOf(broken.length, 'import')} would break. Choose another path, or change them first.`,
      [...sentences, ...notes],
    )
  const count = problems.length - 1 + broken.length
  const more =
    count > 0 ? ` ${countOf(count, 'more problem is', 'more problems are')} listed above.` : ''
  throw new AutoAliasError(`Nothing was moved: ${first.message}, or pass --force.${more}`, [
    ...sentences.slice(1),
    ...notes,
  ])
}

/** Each distinct hazard with its cure. For a plan file, with the first line that moves one of its files. */
function describeHazards(
  hazards: Hazard[],
  moveRequests: MoveRequest[],
  { curedByFlag }: ChosenRenaming,
): { message: string; line?: number }[] {
  const describe = ({
    cause,
    cure = 'Choose another path',
    taggedFile: file = '',
  }: Hazard): string => {
    const isCured = curedByFlag?.inItself.has(file) || curedByFlag?.everywhere.has(file)
    return `${cause}. ${isCured ? 'Pass --rename' : cure}`
  }
  const lines = new Map(moveRequests.map(({ from, line }) => [from, line]))
  const lineOf = ({ files = [] }: Hazard): number | undefined =>
    lines.get(files.flatMap(ancestorsOf).find(fsPath => lines.has(fsPath)) ?? '')
  const problems = new Map(hazards.map(hazard => [describe(hazard), lineOf(hazard)]))
  return [...problems].map(([message, line]) => ({ message, line }))
}
