import type { Revision } from '../project/revision'
import type { Survey } from '../project/survey'
import type { LintSetup, LintVerdict } from '../project/tool'

/** What to do about a rule that an edit would break. `skip` does not lint at all. */
export type LintWish = 'judge' | 'fix' | 'skip'

/**
 * One verdict for each revision. `plainer` gives a second revision for a file whose first one would gain
 * a problem.
 */
export async function lintRevisions(
  { host, graph, tools, withProgress }: Survey,
  wish: LintWish,
  setup: Pick<LintSetup, 'disk' | 'planned' | 'keepsLayout'>,
  revisions: Revision[],
  plainer?: (revision: Revision) => Promise<Revision | undefined>,
): Promise<LintVerdict[]> {
  const unjudged = revisions.map(revision => ({ revision }))
  if (wish === 'skip') return unjudged
  const whole = { ...setup, site: host, graph, fixesAll: wish === 'fix' }
  const linter = tools.map(tool => tool.openLinter?.(whole)).find(Boolean)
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
