import type { Disk } from '../../base/disk'
import { AutoAliasError } from '../../base/errors'
import { textsAfter, type FileChange } from '../../base/text-file'
import { countOf } from '../../base/wording'
import type { Analysis } from '../../project/analysis'
import type { Graph } from '../../project/graph/graph'
import { pathMapperTo } from '../../project/prove'
import { revisionOf, type Edit, type Revision } from '../../project/revision'
import { lintRevisions, type LintMode } from '../lint'
import type { ConfigUpdates } from './prepare'

/** One revision for each file, with the edits of every kind. */
export function revisionsOf(
  graph: Graph,
  { configs }: ConfigUpdates,
  kinds: Map<string, Edit[]>[],
): Revision[] {
  const files = new Set(kinds.flatMap(edits => [...edits.keys()]))
  return [...files].map(file => {
    // A config's own text is used, since the graph's text of a file that is not a source is only
    // fit for a search.
    const { text = '' } =
      graph.sources.get(file) ?? configs.find(config => config.file === file) ?? {}
    return revisionOf(
      { path: file, text },
      kinds.flatMap(edits => edits.get(file) ?? []),
    )
  })
}

export async function keepFormatted(
  analysis: Analysis,
  revisions: Revision[],
  pathAfter: (file: string) => string,
): Promise<Revision[]> {
  const formatted: Revision[] = []
  for (let revision of revisions) {
    for (const { format } of analysis.enabledTools)
      if (format)
        revision = {
          ...revision,
          after: await format(analysis.host, revision, pathAfter(revision.file)),
        }
    formatted.push(revision)
  }
  return formatted
}

/**
 * Lints the revisions of a move. Unlike in a rewrite, no file can be left as it is, so one that
 * would gain a problem stops the move.
 */
export async function lintMoved(
  analysis: Analysis,
  revisions: Revision[],
  { disk, sync, lint }: { disk: Disk; sync: FileChange[]; lint: LintMode },
): Promise<Revision[]> {
  const { graph } = analysis
  // A new name or path may break a rule too, such as one for the names of components.
  const edited = new Set(revisions.map(({ file }) => file))
  const movedOnly = [...graph.sources.values()].filter(
    ({ path, parseError }) =>
      graph.files.isOwn(path) && !parseError && !edited.has(path) && disk.pathAfter(path) !== path,
  )
  const all = [...revisions, ...movedOnly.map(source => revisionOf(source, []))]
  const pathOf = pathMapperTo(graph, disk)
  const planned = new Map([
    ...textsAfter(sync),
    ...revisions.map(({ file, after }) => [pathOf(file), after] as const),
  ])
  const verdicts = await lintRevisions(analysis, lint, { disk, planned, keepsLayout: true }, all)

  const refused = verdicts.flatMap((verdict, index) =>
    'rules' in verdict ? { ...verdict, file: all[index]?.file ?? '' } : [],
  )
  const [first] = refused
  if (!first) return verdicts.flatMap(verdict => ('revision' in verdict ? verdict.revision : []))
  const hasFix = refused.every(verdict => verdict.hasFix)
  const cure = hasFix
    ? "Pass --lint-fix to apply each rule's fix, or --no-lint"
    : `${first.linter} cannot fix that: pass --no-lint`
  const advice = refused.find(verdict => verdict.cure)?.cure?.split('\n') ?? []
  throw new AutoAliasError(
    `Nothing was written: ${countOf(refused.length, 'file')} would gain a lint problem. ${cure}.`,
    [...refused.map(({ file, rules }) => `${graph.nameOf(file)}  ${rules.join(', ')}`), ...advice],
  )
}
