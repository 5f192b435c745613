import type { Build } from '../../../project/build'
import { placesGivenBy, placesGivenToJest } from '../../../project/configs/given-places'
import { outlineOf } from '../../../project/graph/outline'
import { findPreludes } from '../../../project/graph/passed-on'
import { ProjectFiles } from '../../../project/graph/project-files'
import type { Survey } from '../../../project/survey'
import { loadJestProjects } from '../../../tools/jest/projects'
import type { JestProject } from '../../../tools/jest/projects'
import type { MoveView } from '../view'

/** Each is a clause with no full stop. */
export interface ConfigFaults {
  unloadable: string[]
  misled: string[]
}

/** Once a move is written: loads the configs again, and holds them to what the plan took for granted. */
export async function recheckConfigs(survey: Survey, move: MoveView): Promise<ConfigFaults> {
  const [build, jest] = await Promise.all([recheckBuild(survey, move), recheckJest(survey, move)])
  return {
    unloadable: [...build.unloadable, ...jest.unloadable],
    misled: [...build.misled, ...jest.misled],
  }
}

async function recheckBuild({ host, graph }: Survey, move: MoveView): Promise<ConfigFaults> {
  const name = graph.nameOf(host.configFile)
  const { builds, failures } = await host.reloadModes()
  const unloadable = failures
    .filter(({ mode }) => graph.builds.some(build => build.mode === mode))
    .map(
      ({ mode, cause }) =>
        `${name} does not load after the move, in the mode ${mode}: ${cause.replace(/\.$/, '')}`,
    )
  if (unloadable.length > 0) return { unloadable, misled: [] }

  const follow = (place: string): string => move.world.table.disk.redirects.inBuild(place)
  const lostPlaces = graph.builds.flatMap(before => {
    // The name of a mode may hold a path, as of Vite's `--ssr`, and so have changed.
    const same = builds.filter(({ mode }) => mode === before.mode)
    const after = (same.length > 0 ? same : builds).flatMap(placesGivenBy)
    return findLost(move, placesGivenBy(before), after, follow)
  })
  const lostPreludes =
    graph.preludes.size > 0
      ? findLost(move, [...graph.preludes.keys()], await preludesOf(builds), follow)
      : []
  const misled = [...lostPlaces, ...lostPreludes].map(
    place => `${name} does not give ${graph.nameOf(place)} after the move`,
  )
  return { unloadable, misled }
}

async function preludesOf([own, ...others]: Build[]): Promise<string[]> {
  if (!own) return []
  const files = new ProjectFiles(own.table, own.places.outputDir)
  const preludes = await findPreludes(outlineOf(files, own, { builds: others, failures: [] }))
  return [...preludes.keys()]
}

async function recheckJest({ host, graph, jest }: Survey, move: MoveView): Promise<ConfigFaults> {
  const hasStarted = (projects: JestProject[]): boolean => projects.some(({ isGuess }) => !isGuess)
  if (!hasStarted(jest)) return { unloadable: [], misled: [] }
  const after = await loadJestProjects(host)
  if (after.length < jest.length || !hasStarted(after))
    return { unloadable: ['Jest does not accept its config after the move'], misled: [] }

  const { disk } = move.world.table
  const lost = findLost(
    move,
    jest.flatMap(placesGivenToJest),
    after.flatMap(placesGivenToJest),
    place => disk.redirects.inTools(place),
  )
  const isDropped = (file: string): boolean =>
    jest.some(project => project.on(disk).isTest(file)) &&
    !after.some(project => project.isTest(file))
  const dropped = move.moved.map(move.placeAfter).filter(isDropped)
  const misled = [
    ...lost.map(place => `Jest's config does not give ${graph.nameOf(place)} after the move`),
    ...dropped.map(file => `Jest's config does not run ${graph.nameOf(file)} after the move`),
  ]
  return { unloadable: [], misled }
}

/** The places that a config should give afterwards, and does not. */
function findLost(
  move: MoveView,
  before: string[],
  after: string[],
  follow: (place: string) => string,
): string[] {
  const { files } = move.graph
  const isOwn = (place: string): boolean =>
    files.named(place).length + files.under(place).length > 0
  // What moves with no path to mend is a hazard, or its importers are respelt.
  const isLeftBehind = (place: string): boolean =>
    follow(place) === place &&
    (move.touches(place) || files.named(place).some(file => move.moves(file)))
  const given = new Set(after)
  return before
    .filter(place => isOwn(place) && !isLeftBehind(place))
    .map(follow)
    .filter(place => !given.has(place))
}
