import type { Note } from '../../../project/graph/notes'
import type { Difference } from '../../confirm/change'
import { nameFiles } from '../../confirm/classifications'
import type { MoveView } from '../view'

/** What a move would break and we cannot mend. Only `--force` lets it through. */
export interface Hazard extends Difference {
  /** A clause too. Default: to choose another place. */
  cure?: string
  /** The file whose glob or context it concerns. */
  askedBy?: string
  /** It is likely harmless, so the move goes on and tells the outcome. */
  isWarning?: boolean
  /** The text that the move makes untrue. */
  notes?: Note[]
}

const PAST = { leave: 'left', enter: 'entered', 'get another key in': 'got another key in' }

/** `glob` names it, as in `the glob at src/main.js:3`. */
export function globHazard(
  { graph, pathAfter }: MoveView,
  files: string[],
  verb: keyof typeof PAST,
  glob: string,
): Hazard {
  const names = nameFiles(graph, verb === 'enter' ? files.map(pathAfter) : files)
  return {
    files,
    cause: `${names} would ${verb} ${glob}`,
    outcome: `${names} ${PAST[verb]} ${glob}.`,
  }
}
