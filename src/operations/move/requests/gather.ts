import path from 'node:path'
import { Listings } from '../../../base/listings'
import { ancestorsOf, isBelow } from '../../../base/paths'
import type { Analysis } from '../../../project/analysis'
import { noNewTags } from '../../rename/plan'
import { testUnused } from '../../unused/report'
import { findHazards } from '../hazards/all'
import { prepareMoves, type PreparedMove } from '../prepare'
import type { MoveView } from '../view'
import { checkWithMore } from './check'
import { withCompanions } from './companions'
import type { MoveRequest, MoveRequests } from './move-request'
import { findOnlyUsed } from './only-used'
import type { SpecPair } from './specs'

/**
 * The moves of the files that only the moved files use. A file whose move would be refused stays,
 * with what it uses.
 */
export async function findGathered(
  analysis: Analysis,
  move: MoveView,
  requests: MoveRequests,
  pairs: SpecPair[],
): Promise<MoveRequest[]> {
  const { table } = analysis.graph
  const homes = homesOf(move, requests)
  const given = new Set(homes.values())
  const staying = new Set(
    requests.pending.flatMap(({ from, to }) =>
      from === to ? [from, ...analysis.graph.files.under(from)] : [],
    ),
  )
  const listings = new Listings()
  for (;;) {
    const gathered = [...findOnlyUsed(analysis, homes, pairs, staying)]
      // A file that two features share has no single home.
      .filter(([file, home]) => given.has(home) && !isBelow(home, file))
      .map(([from, home]) => ({ from, to: home + from.slice(table.rootDir.length) }))
    if (gathered.length === 0) return []

    const refused = await findRefused(analysis, requests, gathered)
    const blocked = gathered.filter(request =>
      withCompanions([request], listings).some(({ from }) => refused.has(from)),
    )
    if (blocked.length === 0) return gathered
    for (const { from } of blocked) staying.add(from)
  }
}

async function findRefused(
  analysis: Analysis,
  requests: MoveRequests,
  gathered: MoveRequest[],
): Promise<Set<string>> {
  const { pending, problems } = checkWithMore(analysis, requests, gathered)
  if (problems.length > 0) return new Set(problems.map(({ request }) => request.from))
  const [prepared] = await prepareMoves([analysis], pending)
  const hazardsWith = await findHazards(analysis, prepared as PreparedMove, testUnused(analysis))
  const hazards = hazardsWith(noNewTags())
  return new Set(hazards.flatMap(({ files = [], isWarning }) => (isWarning ? [] : files)))
}

/** For each moved file, the folder that the files it uses will move under. */
function homesOf(
  { ownMoved, graph }: MoveView,
  { pending, done }: MoveRequests,
): Map<string, string> {
  const bySource = new Map([...pending, ...done].map(request => [request.from, request]))
  return new Map(
    ownMoved.flatMap(file => {
      const request = bySource.get(ancestorsOf(file).find(fsPath => bySource.has(fsPath)) ?? '')
      return request?.home
        ? [[file, featureOf(request.from, request.home, graph.table.rootDir)]]
        : []
    }),
  )
}

/**
 * A file that moves from `views` to `features/cart/views` keeps its top folder too, so the home is
 * `features/cart`.
 */
function featureOf(from: string, home: string, rootDir: string): string {
  const [top] = path.relative(rootDir, from).split(path.sep)
  const repeated = ancestorsOf(home).find(folder => path.basename(folder) === top)
  return repeated && isBelow(rootDir, path.dirname(repeated)) ? path.dirname(repeated) : home
}
