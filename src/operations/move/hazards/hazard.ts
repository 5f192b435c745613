import { countOf } from '../../../base/wording'
import type { Graph } from '../../../project/graph/graph'
import type { Note } from '../../../project/graph/notes'
import type { Difference } from '../../confirm/change'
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

/** `src/a.js`, or `src/a.js and 3 more`. */
export function nameFiles(graph: Graph, [first = '', ...others]: string[]): string {
  return graph.nameOf(first) + (others.length > 0 ? ` and ${others.length} more` : '')
}

/** How a file is treated before a move and after it. Each completes "The file is ...". */
export interface Treatments {
  file: string
  now?: string
  next?: string
}

export function describeChange(
  { graph, placeAfter }: Pick<MoveView, 'graph' | 'placeAfter'>,
  { file, now, next }: Treatments,
  more: number,
): Hazard {
  const [from, to] = [graph.nameOf(file), graph.nameOf(placeAfter(file))]
  const others = more > 0 ? `, and likewise ${countOf(more, 'other file')}` : ''
  if (!now)
    return { cause: `${to} would be ${next}${others}`, outcome: `${to} is now ${next}${others}.` }
  if (!next)
    return {
      cause: `${from} is ${now}, and ${to} would not be${others}`,
      outcome: `${to} is no longer ${now}${others}.`,
    }
  return {
    cause: `${from} is ${now}, and would be ${next}${others}`,
    outcome: `${to} was ${now}, and is now ${next}${others}.`,
  }
}

const PAST = { leave: 'left', enter: 'entered', 'get another key in': 'got another key in' }

/** `glob` names it, as in `the glob at src/main.js:3`. */
export function globHazard(
  graph: Graph,
  files: string[],
  verb: keyof typeof PAST,
  glob: string,
): Hazard {
  const names = nameFiles(graph, files)
  return { cause: `${names} would ${verb} ${glob}`, outcome: `${names} ${PAST[verb]} ${glob}.` }
}
