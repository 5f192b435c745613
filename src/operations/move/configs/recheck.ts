import { AutoAliasError } from '../../../base/errors'
import { listProject, type Analysis } from '../../../project/analysis'
import type { Build } from '../../../project/build'
import { pathsInConfig } from '../../../project/configs/loaded-paths'
import { RequestFollower } from '../../../project/graph/follow'
import { createGraphContext } from '../../../project/graph/graph-context'
import { findPreludes } from '../../../project/graph/passed-on'
import type { Tool, ToolReport } from '../../../project/tool'
import type { MoveView } from '../view'

/** What is wrong with the reloaded configs. Each item is a clause with no full stop. */
interface ConfigProblems {
  unloadable: string[]
  misled: string[]
}

/**
 * Loads the configs again after a move, and throws unless they are as the plan assumed. When
 * forced, it throws only if one does not load, and returns the rest as warnings.
 */
export async function recheckConfigs(
  analysis: Analysis,
  move: MoveView,
  isForced: boolean,
): Promise<string[]> {
  const ofTools = analysis.toolReports.map(before => recheckTool(analysis, move, before))
  const all = await Promise.all([recheckBuild(analysis, move), ...ofTools])
  const unloadable = all.flatMap(problems => problems.unloadable)
  const misled = all.flatMap(problems => problems.misled)

  const [problem] = isForced ? unloadable : [...unloadable, ...misled]
  const otherwise = unloadable.length > 0 ? '' : ', or pass --force'
  if (problem)
    throw new AutoAliasError(
      `${problem}. Write the paths that it computes out in full${otherwise}.`,
    )
  return [...new Set(misled)].map(cause => `${cause}.`)
}

async function recheckBuild(
  { host, graph, tools }: Analysis,
  move: MoveView,
): Promise<ConfigProblems> {
  const name = graph.nameOf(host.configFile)
  const { builds, failures } = await host.reloadModes()
  const unloadable = failures
    .filter(({ mode }) => graph.builds.some(build => build.mode === mode))
    .map(
      ({ mode, cause }) =>
        `${name} does not load after the move, in the mode ${mode}: ${cause.replace(/\.$/, '')}`,
    )
  if (unloadable.length > 0) return { unloadable, misled: [] }

  const follow = (fsPath: string): string =>
    move.resolverContext.table.disk.redirects.inBuild(fsPath)
  const lostPaths = graph.builds.flatMap(before => {
    // A mode's name may contain a path, such as that of `--ssr`, and so may have changed.
    const same = builds.filter(({ mode }) => mode === before.mode)
    const after = (same.length > 0 ? same : builds).flatMap(pathsInConfig)
    return findLost(move, pathsInConfig(before), after, follow)
  })
  const lostPreludes =
    graph.preludes.size > 0
      ? findLost(move, [...graph.preludes.keys()], await preludesOf(builds, tools), follow)
      : []
  const misled = [...lostPaths, ...lostPreludes].map(
    fsPath => `${name} does not give ${graph.nameOf(fsPath)} after the move`,
  )
  return { unloadable, misled }
}

async function preludesOf([own, ...others]: Build[], tools: Tool[]): Promise<string[]> {
  if (!own) return []
  const files = listProject({ table: own.table, build: own, tools })
  const graphContext = createGraphContext(files, own, { builds: others, failures: [] })
  const preludes = await findPreludes(graphContext, new RequestFollower(graphContext, []))
  return [...preludes.keys()]
}

async function recheckTool(
  { host, graph }: Analysis,
  move: MoveView,
  before: ToolReport & { tool: Tool },
): Promise<ConfigProblems> {
  const { name, tool } = before
  const after = before.configCount > 0 ? await tool.ask?.(host) : undefined
  if (!after) return { unloadable: [], misled: [] }
  if (after.configCount < before.configCount)
    return { unloadable: [`${name} does not accept its config after the move`], misled: [] }

  const { disk } = move.resolverContext.table
  const lost = findLost(move, before.paths, after.paths, fsPath => disk.redirects.inTools(fsPath))
  const misled = lost.map(
    fsPath => `${name}'s config does not give ${graph.nameOf(fsPath)} after the move`,
  )
  return { unloadable: [], misled }
}

/** The paths that a config should give after the move, but does not. */
function findLost(
  move: MoveView,
  before: string[],
  after: string[],
  follow: (fsPath: string) => string,
): string[] {
  const { files } = move.graph
  const isOwn = (fsPath: string): boolean =>
    files.named(fsPath).length + files.under(fsPath).length > 0
  // A file that moves with no config path to update is either a hazard, or has its importers
  // updated.
  const isLeftBehind = (fsPath: string): boolean =>
    follow(fsPath) === fsPath &&
    (move.touches(fsPath) || files.named(fsPath).some(file => move.moves(file)))
  const given = new Set(after)
  return before
    .filter(fsPath => isOwn(fsPath) && !isLeftBehind(fsPath))
    .map(follow)
    .filter(fsPath => !given.has(fsPath))
}
