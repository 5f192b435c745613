import { memoize } from '../../base/memoize'
import type { Build } from '../../project/build'
import type { Graph } from '../../project/graph/graph'
import { keyOfQuery, type PluginAnswer, type PluginClient } from '../../project/plugin-queries'
import type { Change } from './change'
import type { AnsweredQuery } from './compare'

/** One mode's answers before the change, as far as the change could affect them. */
export interface ModeAnswers {
  name: string
  pluginClient: PluginClient
  asked: AnsweredQuery[]
  read: string[]
}

/** The tags that a rename changes: for each file, the new tag for each old one. */
export type NewUses = Map<string, Map<string, string>>

/**
 * The modes to ask. A mode is left out if another has the same aliases and has given all of its
 * answers.
 */
export function distinctModes({ builds: [own, ...others], pluginResults }: Graph): Build[] {
  const edgesOf = memoize(
    (build: Build) =>
      new Set(
        pluginResults.answers
          .get(build)
          ?.replies.flatMap(reply => reply.files.map(file => keyOfQuery(reply) + file)),
      ),
  )
  const covers = (build: Build, other: Build): boolean =>
    build.aliasSignature === other.aliasSignature &&
    [...edgesOf(other)].every(edge => edgesOf(build).has(edge))
  const kept: Build[] = []
  // The command's own mode comes last, since its dev server does less than a build.
  for (const build of new Set([...others, own as Build, ...pluginResults.answers.keys()]))
    if (build.bundler.pluginClient && !kept.some(earlier => covers(earlier, build)))
      kept.push(build)
  return kept
}

export function modeAnswersOf(
  change: Change,
  build: Build,
  answer: PluginAnswer | undefined,
): ModeAnswers | undefined {
  const { pluginClient } = build.bundler
  if (!answer || !pluginClient) return undefined
  const moved = new Set(change.moved)
  const asked = answer.replies.flatMap((before): AnsweredQuery[] => {
    const { file, kind, text, words, files } = before
    const after = change.touched().get(keyOfQuery(before))?.after
    const isOpen = kind !== 'import' || words || files.some(other => moved.has(other))
    return after || isOpen
      ? [{ before, after: after ?? { file: change.pathAfter(file), kind, text } }]
      : []
  })
  return { name: build.dialect.name, pluginClient, asked, read: answer.read }
}

export function withNewUses(asked: AnsweredQuery[], newUses: NewUses): AnsweredQuery[] {
  return asked.map(({ before, after }) => {
    const text = before.kind === 'use' ? newUses.get(before.file)?.get(before.text) : undefined
    return { before, after: text ? { ...after, text } : after }
  })
}
