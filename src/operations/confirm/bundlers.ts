import { causeIn } from '../../base/errors'
import { warnOnce } from '../../base/log'
import type { Build } from '../../project/build'
import { hasPlugins, pendingMovesOf } from '../../project/graph/ask-bundlers'
import type { Graph } from '../../project/graph/graph'
import type { PluginAnswer } from '../../project/plugin-queries'
import { summarize, type AskAgain, type Change, type Difference } from './change'
import { compareAnswers } from './compare'
import { distinctModes, modeAnswersOf, withNewUses, type ModeAnswers, type NewUses } from './modes'

/**
 * Records each bundler's answers before the write, and returns the function that asks again and
 * compares.
 */
export async function askBundlersBefore(
  graph: Graph,
  change: Change,
  newUses: NewUses,
): Promise<AskAgain> {
  const modes: ModeAnswers[] = []
  for (const build of distinctModes(graph)) {
    const answer =
      graph.pluginResults.answers.get(build) ?? (await askForImports(graph, change, build))
    const earlier = modeAnswersOf(change, build, answer)
    if (earlier) modes.push(earlier)
  }

  const askAgain = async (mode: ModeAnswers): Promise<Difference[]> => {
    const asked = withNewUses(mode.asked, newUses)
    const answer = await mode.pluginClient.ask({ queries: asked.map(({ after }) => after) })
    if (!('error' in answer))
      return summarize(compareAnswers(graph, change, { ...mode, asked }, answer))
    const cause = causeIn(answer.error)
    return [
      {
        cause: `${mode.name} would not start (${cause})`,
        outcome: `${mode.name} no longer starts (${cause}).`,
      },
    ]
  }
  return async () => (await Promise.all(modes.map(askAgain))).flat()
}

/** With plugins, this query already failed while the graph was built, and was reported there. */
async function askForImports(
  graph: Graph,
  change: Change,
  build: Build,
): Promise<PluginAnswer | undefined> {
  const queries = [...change.touched().values()].map(({ before }) => before)
  if (queries.length === 0 || hasPlugins(build)) return undefined
  const answer = await build.bundler.pluginClient?.ask({ queries, pending: pendingMovesOf(graph) })
  if (!answer || !('error' in answer)) return answer
  warnOnce(`${build.dialect.name} cannot confirm the change: ${causeIn(answer.error)}.`)
  return undefined
}
