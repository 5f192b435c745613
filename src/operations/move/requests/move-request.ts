import { AutoAliasError } from '../../../base/errors'
import type { Move } from '../../../base/moves'
import { addTo } from '../../../base/records'
import { countOf } from '../../../base/wording'

/** Two paths, aliases or patterns, as the user gave them. */
export interface TypedMove {
  from: string
  to: string
  /** The line of the plan file. */
  line?: number
  /** Whether a folder moves to exactly this path, rather than into a folder that is there. */
  isExact?: boolean
}

/** One move that the user asks for. A file that goes along with it has the same line and home. */
export interface MoveRequest extends Move {
  line?: number
  /** Whether a folder may merge into one that is at its new path. */
  mayMerge?: boolean
  /** The folder under which `--gather` puts the files that this one uses. */
  home?: string
}

/** What to move, and what has been moved already and only needs its imports updated. */
export interface MoveRequests {
  /** A move that ends where it starts keeps its file there. */
  pending: MoveRequest[]
  done: MoveRequest[]
}

export interface PlanProblem {
  line?: number
  message: string
}

/** The most problems shown for one line, which may be a pattern for thousands of files. */
const MAX_PROBLEMS_SHOWN = 5

/** Throws with all the problems, if there are any. */
export function refuseProblems(found: PlanProblem[]): void {
  const problems = [...new Map(found.map(problem => [formatProblem(problem), problem])).values()]
  const [first] = problems
  if (!first) return
  if (problems.length === 1) throw new AutoAliasError(`${formatProblem(first)} Nothing was moved.`)
  throw new AutoAliasError(
    `Nothing was moved: fix the ${countOf(problems.length, 'problem')} above.`,
    formatProblems(problems),
  )
}

export function formatProblems(problems: PlanProblem[]): string[] {
  const byLine = new Map<number | undefined, PlanProblem[]>()
  for (const problem of [...problems].sort((a, b) => (a.line ?? 0) - (b.line ?? 0)))
    addTo(byLine, problem.line, problem)
  return [...byLine].flatMap(([line, ofLine]) => {
    const rest = ofLine.length - MAX_PROBLEMS_SHOWN
    const more = rest > 0 ? [{ line, message: `And ${rest} more.` }] : []
    return [...ofLine.slice(0, MAX_PROBLEMS_SHOWN), ...more].map(formatProblem)
  })
}

function formatProblem({ line, message }: PlanProblem): string {
  return line === undefined ? message : `Plan, line ${line}: ${message}`
}
