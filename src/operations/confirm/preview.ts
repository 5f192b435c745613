import type { PlannedTexts } from '../../base/text-file'
import { hasPlugins } from '../../project/graph/ask-bundlers'
import type { Graph } from '../../project/graph/graph'
import { allImplicitImports } from '../../project/graph/plugin-results'
import { keyOfQuery, type Query } from '../../project/plugin-queries'
import { summarize, type Change, type Difference } from './change'
import { compareAnswers, type AnsweredQuery } from './compare'
import { concernsPlugins } from './concerns-plugins'
import { distinctModes, modeAnswersOf, withNewUses, type NewUses } from './modes'

/** What the plugins say about a change that is not written yet. */
export interface Preview {
  /** The files that a query resolves to. Undefined if it was not asked. */
  filesFor(query: Query): string[] | undefined
  differences(newUses: NewUses): Difference[]
  /** The files that plugins would generate again, by path. */
  generated: PlannedTexts
}

/** Stands in for a preview where no plugin has been asked. */
export const NO_PREVIEW: Preview = {
  filesFor: () => undefined,
  differences: () => [],
  generated: new Map(),
}

/** `extra` holds more queries, with the paths after the change. */
export async function previewChange(
  graph: Graph,
  change: Change,
  extra: Query[],
): Promise<Preview> {
  // The bundler's own resolver and globs may be native code, which sees only the real disk.
  const byPlugins = new Set(allImplicitImports(graph.pluginResults).map(keyOfQuery))
  const canBePreviewed = ({ before }: AnsweredQuery): boolean => {
    if (before.kind === 'import')
      return before.words !== undefined || byPlugins.has(keyOfQuery(before))
    return before.kind === 'use' || !graph.textOf(before.file).includes('import.meta.glob')
  }
  const modes = distinctModes(graph)
    .filter(build => hasPlugins(build) && concernsPlugins(graph, change, build))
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
        // The preview still had the old tags in a file with renamed tags, so its content is not
        // compared.
        const asked = mode.asked.filter(
          ({ before }) => before.kind !== 'content' || !newUses.has(before.file),
        )
        return summarize(
          compareAnswers(graph, change, { ...mode, asked: withNewUses(asked, newUses) }, answer),
        )
      }),
  }
}
