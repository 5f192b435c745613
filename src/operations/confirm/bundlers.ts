import { warnOnce } from '../../base/log'
import { remember } from '../../base/remember'
import type { PlannedTexts } from '../../base/text-file'
import { keyOfQuery } from '../../project/asking'
import type { Answer, Asker, Query } from '../../project/asking'
import type { Build } from '../../project/build'
import { shownBefore } from '../../project/graph/ask-bundlers'
import type { Graph } from '../../project/graph/graph'
import { allBrought } from '../../project/graph/said'
import { summarize } from './change'
import type { AskAgain, Change, Difference } from './change'
import { compareAnswers } from './compare'
import type { Asked } from './compare'
import { touchedImports } from './touched'

/** What one mode has answered before the change, as far as the change could touch it. */
interface Earlier {
  name: string
  asker: Asker
  asked: Asked[]
  read: string[]
}

/** The tags that a rename gives: by their file, the new one for each old one. */
export type NewUses = Map<string, Map<string, string>>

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
  const byPlugins = new Set(allBrought(graph.said).map(keyOfQuery))
  const canBeShown = ({ before }: Asked): boolean => {
    if (before.kind === 'import')
      return before.words !== undefined || byPlugins.has(keyOfQuery(before))
    return before.kind === 'use' || !graph.textOf(before.file).includes('import.meta.glob')
  }
  const modes = distinctModes(graph)
    .filter(build => build.bundler.asker?.hasPlugins)
    .flatMap(build => earlierOf(graph, change, build, graph.said.answers.get(build)) ?? [])
    .map(mode => ({ ...mode, asked: mode.asked.filter(canBeShown) }))

  const answers = await Promise.all(
    modes.map(async mode => {
      const queries = [...mode.asked.map(({ after }) => after), ...extra]
      const answer = await mode.asker.ask({ queries, shown: change.shown, wantsGenerated: true })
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

/** Asks each bundler how things stand, unless the graph has. */
export async function askBundlersBefore(
  graph: Graph,
  change: Change,
  newUses: NewUses,
): Promise<AskAgain> {
  const queries = [...touchedImports(graph, change).keys()]
  const modes: Earlier[] = []
  for (const build of distinctModes(graph)) {
    const { asker } = build.bundler
    const isKnown = asker?.hasPlugins || graph.said.answers.has(build) || queries.length === 0
    const answer = isKnown
      ? graph.said.answers.get(build)
      : await asker?.ask({ queries, shown: shownBefore(graph) })
    if (answer && 'error' in answer)
      warnOnce(`${build.dialect.name} cannot confirm the change: ${answer.error.split('\n')[0]}`)
    else modes.push(...[earlierOf(graph, change, build, answer) ?? []].flat())
  }

  const askAgain = async (mode: Earlier): Promise<Difference[]> => {
    const asked = withNewUses(mode.asked, newUses)
    const answer = await mode.asker.ask({ queries: asked.map(({ after }) => after) })
    if (!('error' in answer))
      return summarize(compareAnswers(graph, change, { ...mode, asked }, answer))
    const cause = answer.error.split('\n')[0]?.replace(/\.$/, '')
    return [
      {
        cause: `${mode.name} would not start (${cause})`,
        outcome: `${mode.name} no longer starts (${cause}).`,
      },
    ]
  }
  return async () => (await Promise.all(modes.map(askAgain))).flat()
}

/** A mode is left out where another has its aliases, and has given all of its answers. */
function distinctModes({ builds: [own, ...others], said }: Graph): Build[] {
  const edgesOf = remember(
    (build: Build) =>
      new Set(
        said.answers
          .get(build)
          ?.replies.flatMap(reply => reply.files.map(file => keyOfQuery(reply) + file)),
      ),
  )
  const covers = (build: Build, other: Build): boolean =>
    build.aliasSignature === other.aliasSignature &&
    [...edgesOf(other)].every(edge => edgesOf(build).has(edge))
  const kept: Build[] = []
  // A build does more than the dev server, whose mode is the command's own.
  for (const build of [...others, own as Build])
    if (build.bundler.asker && !kept.some(earlier => covers(earlier, build))) kept.push(build)
  return kept
}

function earlierOf(
  graph: Graph,
  change: Change,
  build: Build,
  answer: Answer | undefined,
): Earlier | undefined {
  const { asker } = build.bundler
  if (!answer || !asker) return undefined
  const touched = new Map(
    [...touchedImports(graph, change)].map(([before, after]) => [keyOfQuery(before), after]),
  )
  const moved = new Set(change.moved)
  const asked = answer.replies.flatMap((before): Asked[] => {
    const { file, kind, text, words, files } = before
    const after = touched.get(keyOfQuery(before))
    const isOpen = kind !== 'import' || words || files.some(other => moved.has(other))
    return after || isOpen
      ? [{ before, after: after ?? { file: change.placeAfter(file), kind, text } }]
      : []
  })
  return { name: build.dialect.name, asker, asked, read: answer.read }
}

function withNewUses(asked: Asked[], newUses: NewUses): Asked[] {
  return asked.map(({ before, after }) => {
    const text = before.kind === 'use' ? newUses.get(before.file)?.get(before.text) : undefined
    return { before, after: text ? { ...after, text } : after }
  })
}
