import type { Disk } from '../base/disk'
import { AutoAliasError } from '../base/errors'
import { textsAfter } from '../base/text-file'
import type { FileChange } from '../base/text-file'
import { countOf } from '../base/wording'
import { placeOn } from '../project/prove'
import { revisionOf } from '../project/revision'
import type { Revision } from '../project/revision'
import type { Survey } from '../project/survey'
import { lintRevisions } from './lint-revisions'
import type { SafetyFlags } from './lint-revisions'

/** Unlike in a rewrite, no file can stay as it is. One that would gain a problem stops the move. */
export async function lintMended(
  survey: Survey,
  revisions: Revision[],
  { disk, sync, flags }: { disk: Disk; sync: FileChange[]; flags: SafetyFlags },
): Promise<Revision[]> {
  const { graph } = survey
  // A new name or place may break a rule too, as one for the names of components.
  const edited = new Set(revisions.map(({ file }) => file))
  const movedOnly = [...graph.sources.values()].filter(
    ({ path, fault }) => !fault && !edited.has(path) && disk.placeAfter(path) !== path,
  )
  const all = [...revisions, ...movedOnly.map(source => revisionOf(source, []))]
  const placeOf = placeOn(graph, disk)
  const planned = new Map([
    ...textsAfter(sync),
    ...revisions.map(({ file, after }) => [placeOf(file), after] as const),
  ])
  const fixes = flags['lint-fix'] ? 'all' : 'layout'
  const verdicts = flags['no-lint']
    ? all.map(revision => ({ revision }))
    : await lintRevisions(survey, { disk, planned, fixes }, all)

  const refused = verdicts.flatMap((verdict, index) =>
    'rules' in verdict
      ? `${graph.nameOf(all[index]?.file ?? '')}  ${verdict.rules.join(', ')}`
      : [],
  )
  if (refused.length === 0)
    return verdicts.flatMap(verdict => ('revision' in verdict ? verdict.revision : []))
  console.error(refused.join('\n'))
  const cure = flags['lint-fix']
    ? 'ESLint cannot fix that: pass --no-lint'
    : "Pass --lint-fix to apply each rule's fix, or --no-lint"
  throw new AutoAliasError(
    `Nothing was written: ${countOf(refused.length, 'file')} would gain a lint problem. ${cure}.`,
  )
}
