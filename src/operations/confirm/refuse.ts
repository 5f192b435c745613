import { AutoAliasError } from '../../base/errors'
import type { Graph } from '../../project/graph/graph'
import type { Difference } from './change'

/** Throws on the first difference, so that the change is taken back. When forced, it gives warnings. */
export function refuseDifferences(differences: Difference[], isForced: boolean): string[] {
  const [first] = differences
  if (first && !isForced)
    throw new AutoAliasError(
      `The change was taken back: ${first.cause}. To make it all the same, pass --force.`,
    )
  return differences.map(({ outcome }) => outcome)
}

/** The bundlers that have the last word only once a change is written. */
export function namesOfAskable({ builds }: Graph): string[] {
  return [
    ...new Set(
      builds.flatMap(({ bundler, dialect }) => (bundler.pluginClient ? dialect.name : [])),
    ),
  ]
}
