import { loadJestProjects } from '../../../tools/jest/projects'
import type { JestProject } from '../../../tools/jest/projects'
import { placesGivenBy, placesGivenToJest } from '../../configs/given-places'
import { Follower } from '../../graph/follow'
import { Graph } from '../../graph/graph'
import { followPreludes } from '../../graph/passed-on'
import type { Survey } from '../../survey'
import type { MoveView } from '../view'

/** Each is a clause with no full stop. */
export interface ConfigFaults {
  unloadable: string[]
  misled: string[]
}

/** Once a move is written: loads the configs again, and holds them to what the plan took for granted. */
export async function recheckConfigs(survey: Survey, move: MoveView): Promise<ConfigFaults> {
  const faults: ConfigFaults = { unloadable: [], misled: [] }
  await Promise.all([recheckBuild(survey, move, faults), recheckJest(survey, move, faults)])
  return faults
}

async function recheckBuild(
  { host, graph }: Survey,
  move: MoveView,
  faults: ConfigFaults,
): Promise<void> {
  const name = graph.nameOf(host.configFile)
  const { builds, failures } = await host.reloadModes()
  for (const { mode, cause } of failures) {
    if (graph.builds.some(build => build.mode === mode))
      faults.unloadable.push(
        `${name} does not load after the move, in the mode ${mode}: ${cause.replace(/\.$/, '')}`,
      )
  }
  const follow = (place: string): string => move.world.table.disk.redirectedInBuild(place)
  for (const after of builds) {
    const before = graph.builds.find(({ mode }) => mode === after.mode)
    if (before)
      faults.misled.push(
        ...findLost(
          move,
          name,
          placesGivenBy(before).map(place => [place, follow(place)]),
          placesGivenBy(after),
        ),
      )
  }

  const [own, ...others] = builds
  if (!own || graph.preludes.size === 0 || faults.unloadable.length > 0) return
  const reread = new Graph(own.table, own)
  reread.addModes({ builds: others, failures: [] })
  await followPreludes(reread, new Follower(reread, []))
  const preludes = [...graph.preludes.keys()]
  faults.misled.push(
    ...findLost(
      move,
      name,
      preludes.map(file => [file, follow(file)]),
      [...reread.preludes.keys()],
    ),
  )
}

async function recheckJest(
  { host, graph, jest }: Survey,
  move: MoveView,
  faults: ConfigFaults,
): Promise<void> {
  const hasStarted = (projects: JestProject[]): boolean => projects.some(({ isGuess }) => !isGuess)
  if (!hasStarted(jest)) return
  const after = await loadJestProjects(host.projectDir, host.packageName)
  if (after.length < jest.length || !hasStarted(after))
    return void faults.unloadable.push('Jest does not accept its config after the move')

  const { disk } = move.world.table
  const expected = jest
    .flatMap(placesGivenToJest)
    .map((place): Expected => [place, disk.redirected(place)])
  faults.misled.push(...findLost(move, "Jest's config", expected, after.flatMap(placesGivenToJest)))
  const dropped = move.moved
    .map(move.placeAfter)
    .find(
      file =>
        jest.some(project => project.on(disk).isTest(file)) &&
        !after.some(project => project.isTest(file)),
    )
  if (dropped)
    faults.misled.push(`Jest's config does not run ${graph.nameOf(dropped)} after the move`)
}

type Expected = [before: string, after: string]

function findLost(move: MoveView, config: string, expected: Expected[], given: string[]): string[] {
  const { graph } = move
  const isOwn = (place: string): boolean =>
    graph.files.named(place).length + graph.files.under(place).length > 0
  // What moves with no path to mend is a hazard, or its importers are respelt.
  const isLeftBehind = ([before, after]: Expected): boolean =>
    before === after &&
    (move.touches(before) || graph.files.named(before).some(file => move.moves(file)))
  const found = new Set(given)
  return expected
    .filter(pair => isOwn(pair[0]) && !isLeftBehind(pair) && !found.has(pair[1]))
    .map(([, after]) => `${config} does not give ${graph.nameOf(after)} after the move`)
}
