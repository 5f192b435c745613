import type { PlannedTexts } from '../../base/text-file'
import { keyOfQuery } from '../../project/plugin-queries'
import type { Query } from '../../project/plugin-queries'
import { hasPlugins } from '../../project/graph/ask-bundlers'
import type { Graph } from '../../project/graph/graph'
import { allImplicitImports } from '../../project/graph/plugin-results'
import { summarize } from './change'
import type { Change, Difference } from './change'
import { compareAnswers } from './compare'
import type { AnsweredQuery } from './compare'
import { distinctModes, modeAnswersOf, withNewUses } from './modes'
import type { NewUses } from './modes'

/** What the plugins say of a change that is not written yet. */
export interface Preview {
  /** Undefined where that was not asked. */
  filesFor(query: Query): string[] | undefined
  differences(newUses: NewUses): Difference[]
  /** The files that plugins would write anew, by place. */
  generated: PlannedTexts
}

/** `extra` are more queries, with the places of afterwards. */
export async function previewChange(
  graph: Graph,
  change: Change,
  extra: Query[],
): Promise<Preview> {
  // The bundler's own look-up and its globs may be native code, which sees the real disk alone.
  const byPlugins = new Set(allImplicitImports(graph.pluginResults).map(keyOfQuery))
  const canBePreviewed = ({ before }: AnsweredQuery): boolean => {
    if (before.kind === 'import')
      return before.words !== undefined || byPlugins.has(keyOfQuery(before))
    return before.kind === 'use' || !graph.textOf(before.file).includes('import.meta.glob')
  }
  const modes = distinctModes(graph)
    .filter(hasPlugins)
    .flatMap(build => modeAnswersOf(change, build, graph.pluginResults.answers.get(build)) ?? [])
    .map(mode => ({ ...mode, asked: mode.asked.filter(canBePreviewed) }))

  const answers = await Promise.all(
    modes.map(async mode => {
      const queries = [...mode.asked.map(({ after }) => after), ...extra]
      const answer = await mode.pluginClient.ask({
        queries,
        pending: change.pending,
        wantsGenerated: true,
      })
      return 'error' in answer ? [] : [{ mode, answer }]
    }),
  ).then(all => all.flat())

  const first = answers[0]?.answer
  const replies = new Map(first?.replies.map(reply => [keyOfQuery(reply), reply.files]))
  return {
    filesFor: query => replies.get(keyOfQuery(query)),
    generated: first?.generated ?? new Map(),
    differences: newUses =>
      answers.flatMap(({ mode, answer }) => {
        // The tags in such a file were still the old ones.
        const asked = mode.asked.filter(
          ({ before }) => before.kind !== 'content' || !newUses.has(before.file),
        )
        return summarize(
          compareAnswers(graph, change, { ...mode, asked: withNewUses(asked, newUses) }, answer),
        )
      }),
  }
}
