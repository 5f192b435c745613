import type { Graph } from '../../project/graph/graph'
import { revisionOf } from '../../project/revision'
import type { Edit, Revision } from '../../project/revision'
import type { Survey } from '../../project/survey'
import type { ConfigMending } from './configs/mending'

/** One revision for each file, with the edits of every kind. */
export function revisionsOf(
  graph: Graph,
  { configs }: ConfigMending,
  kinds: Map<string, Edit[]>[],
): Revision[] {
  const files = new Set(kinds.flatMap(edits => [...edits.keys()]))
  return [...files].map(file => {
    // The graph's text of a file that is no source is only fit for a search.
    const { text = '' } =
      graph.sources.get(file) ?? configs.find(config => config.file === file) ?? {}
    return revisionOf(
      { path: file, text },
      kinds.flatMap(edits => edits.get(file) ?? []),
    )
  })
}

export async function keepFormatted(
  survey: Survey,
  revisions: Revision[],
  placeAfter: (file: string) => string,
): Promise<Revision[]> {
  const formatted: Revision[] = []
  for (let revision of revisions) {
    for (const { format } of survey.tools)
      if (format)
        revision = { ...revision, after: await format(survey, revision, placeAfter(revision.file)) }
    formatted.push(revision)
  }
  return formatted
}
