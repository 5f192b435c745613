import type { Revision } from '../project/revision'
import type { Survey } from '../project/survey'
import type { LintSetup, LintVerdict } from '../project/tool'
import { refuseTogether } from './flags'
import type { Flags } from './flags'

export const SAFETY_FLAGS = {
  verify: 'switch',
  'lint-fix': 'switch',
  'no-lint': 'switch',
  'dry-run': 'switch',
  verbose: 'switch',
} as const
export type SafetyFlags = Flags<typeof SAFETY_FLAGS>

export function checkSafetyFlags(flags: SafetyFlags): void {
  refuseTogether(flags, 'no-lint', ['lint-fix'])
  refuseTogether(flags, 'verify', ['dry-run'])
}

/**
 * One verdict for each revision. `plainer` gives a second revision for a file whose first one would gain
 * a problem.
 */
export async function lintRevisions(
  { host, graph, tools, withProgress }: Survey,
  setup: Pick<LintSetup, 'disk' | 'planned' | 'fixes'>,
  revisions: Revision[],
  plainer?: (revision: Revision) => Promise<Revision | undefined>,
): Promise<LintVerdict[]> {
  const unjudged = revisions.map(revision => ({ revision }))
  const linter = tools.map(tool => tool.openLinter?.({ ...setup, site: host, graph })).find(Boolean)
  if (!linter) return unjudged

  const judge = async (revision: Revision): Promise<LintVerdict | undefined> => {
    const verdict = await linter.judge(revision)
    const second = verdict && 'rules' in verdict ? await plainer?.(revision) : undefined
    return second && second.after !== revision.after ? linter.judge(second) : verdict
  }
  return withProgress('Linted', async onProgress => {
    const verdicts: LintVerdict[] = []
    for (const revision of revisions) {
      const verdict = await judge(revision)
      if (!verdict) return unjudged
      onProgress(verdicts.push(verdict), revisions.length)
    }
    return verdicts
  }).finally(() => linter.stop())
}
