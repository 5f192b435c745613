import { Disk } from '../../../base/disk'
import { memoize } from '../../../base/memoize'
import { pathAfterMoves } from '../../../base/moves'
import { analysisOf, type ParsedProject } from '../../../project/analysis'
import { MoveView } from '../view'
import { checkMoveRequests, checkWithMore } from './check'
import { withCompanions } from './companions'
import { findGathered } from './gather'
import { refuseProblems, type MoveRequest, type MoveRequests } from './move-request'
import { findPairsBefore, findSpecMoves } from './specs'

export interface CompanionOptions {
  /** Whether to also move what only the moved files use. */
  gather?: boolean
  /** Whether the specs of a separate tree follow their files. */
  specs?: boolean
}

export interface CompletedMoves {
  pending: MoveRequest[]
  /** The moves that the `specs` option would add. */
  specsLeft: MoveRequest[]
}

/** Adds the moves that only the graph or a tool can tell. Throws if one cannot be made. */
export async function completeMoveRequests(
  parsedProjects: ParsedProject[],
  given: MoveRequests,
  { gather, specs }: CompanionOptions,
): Promise<CompletedMoves> {
  let requests = given
  const specsLeft: MoveRequest[] = []
  for (const parsed of parsedProjects) {
    const { graph } = parsed
    const add = (more: MoveRequest[]): void => {
      if (more.length === 0) return
      const { pending, problems } = checkWithMore(parsed, requests, more)
      refuseProblems(problems)
      requests = { ...requests, pending }
    }
    // The moves were first checked before a sibling's root was known.
    if (graph.projectDir !== graph.shownFrom)
      refuseProblems(checkMoveRequests(parsed, requests).problems)
    const viewOf = memoize(
      ({ pending }: MoveRequests) => new MoveView(graph, new Disk({ moves: pending })),
    )

    const pairs = await findPairsBefore(viewOf(requests))
    if (gather)
      add(await findGathered(analysisOf(parsed, new Map()), viewOf(requests), requests, pairs))
    const ofSpecs = findSpecMoves(viewOf(requests), pairs, requests.pending)
    if (specs) add(ofSpecs)
    else specsLeft.push(...ofSpecs)

    const pathAfter = pathAfterMoves(requests.pending)
    const asked = parsed.toolReports.map(({ companionsOf }) => companionsOf?.(pathAfter) ?? [])
    add((await Promise.all(asked)).flat())
  }
  return { pending: withoutNeedless(requests.pending), specsLeft }
}

/**
 * A move that keeps a file where it is matters only if the file would otherwise go with its folder,
 * or with another file.
 */
function withoutNeedless(requests: MoveRequest[]): MoveRequest[] {
  const moving = requests.filter(({ from, to }) => from !== to)
  if (moving.length === requests.length) return requests
  const pathAfter = pathAfterMoves(withCompanions(moving))
  return requests.filter(({ from }) => pathAfter(from) !== from)
}
