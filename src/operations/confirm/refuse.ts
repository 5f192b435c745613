import { AutoAliasError } from '../../base/errors'
import type { Graph } from '../../project/graph/graph'
import type { Difference } from './change'

/**
 * Throws on the first difference, so that the change is reverted. When forced, returns the
 * differences as warnings.
 */
export function refuseDifferences(differences: Difference[], isForced: boolean): string[] {
  const [first] = differences
  if (first && !isForced)
    throw new AutoAliasError(
      `The change was reverted: ${first.cause}. Pass --force to make it anyway.`,
    )
  return differences.map(({ outcome }) => outcome)
}

/** The names of the bundlers that can confirm a change only once it is written. */
export function namesOfAskable({ builds }: Graph): string[] {
  return [
    ...new Set(
      builds.flatMap(({ bundler, dialect }) => (bundler.pluginClient ? dialect.name : [])),
    ),
  ]
}
