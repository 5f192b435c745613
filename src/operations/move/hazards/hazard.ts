import type { Note } from '../../../project/graph/notes'
import type { Difference } from '../../confirm/change'
import { nameFiles } from '../../confirm/classifications'
import type { MoveView } from '../view'

/** Something that a move would break, and that no edit can fix. Only `--force` lets it through. */
export interface Hazard extends Difference {
  /** A clause with no full stop. Default: to choose another destination. */
  cure?: string
  /** The file whose glob or context is concerned. */
  askedBy?: string
  /** Whether it is likely harmless, so that the move goes on and prints the outcome. */
  isWarning?: boolean
  /** Notes on the text that the move makes wrong. */
  notes?: Note[]
}

const PAST = { leave: 'left', enter: 'entered', 'get another key in': 'got another key in' }

/** `glob` names the glob for the message, as in `the glob at src/main.js:3`. */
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
