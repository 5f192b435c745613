import { AutoAliasError } from '../../base/errors'
import { ancestorsOf } from '../../base/paths'
import { countOf } from '../../base/wording'
import { formatNote, type Note } from '../../project/graph/notes'
import type { Request } from '../../project/graph/request'
import type { Objection } from '../../project/reader'
import type { ChosenRenaming } from '../rename/choose'
import type { Hazard } from './hazards/hazard'
import { formatProblems, type MoveRequest } from './requests/move-request'

/**
 * Throws if a hazard blocks the move. For a plan file, all are listed, each under the first line
 * that moves one of its files.
 */
export function refuseHazards(
  hazards: Hazard[],
  moveRequests: MoveRequest[],
  { curedByFlag, notes }: ChosenRenaming,
  projectDir: string,
): void {
  const refused = hazards.filter(({ isWarning }) => !isWarning)
  const [first] = refused
  if (!first) return
  const describe = ({
    cause,
    cure = 'Choose another path',
    taggedFile: file = '',
  }: Hazard): string => {
    const isCured = curedByFlag?.inItself.has(file) || curedByFlag?.everywhere.has(file)
    return `${cause}. ${isCured ? 'Pass --rename' : cure}`
  }
  // The notes of the plan say why a tag could not be renamed.
  const onTags = refused.some(({ taggedFile }) => taggedFile)
    ? notes.map(note => formatNote(note, projectDir))
    : []
  if (moveRequests.every(({ line }) => line === undefined))
    throw new AutoAliasError(`Nothing was moved: ${describe(first)}, or pass --force.`, onTags)

  const lines = new Map(moveRequests.map(({ from, line }) => [from, line]))
  const lineOf = ({ files = [] }: Hazard): number | undefined =>
    lines.get(files.flatMap(ancestorsOf).find(fsPath => lines.has(fsPath)) ?? '')
  const problems = new Map(refused.map(hazard => [`${describe(hazard)}.`, lineOf(hazard)]))
  throw new AutoAliasError(
    `Nothing was moved: fix the ${countOf(problems.size, 'problem')} above, or pass --force.`,
    [...onTags, ...formatProblems([...problems].map(([message, line]) => ({ message, line })))],
  )
}

export function refuseUnfixable(unfixable: Note[], projectDir: string): void {
  if (unfixable.length === 0) return

  throw new AutoAliasError(
    `Nothing was moved: ${countOf(unfixable.length, 'import')} would break. ` +
      'Choose another path, or change them first.',
    unfixable.map(note => formatNote(note, projectDir)),
  )
}

export function describeUnfixable({ text }: Request, objection: Objection | undefined): string {
  return `'${text}' cannot be rewritten to resolve to the same file. ${objection?.reason ?? ''}`.trim()
}
