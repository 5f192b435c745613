import { REAL_DISK } from '../base/disk'
import { decode } from '../base/encoding'
import { AutoAliasError } from '../base/errors'
import { textsAfter } from '../base/text-file'
import type { FileChange } from '../base/text-file'
import { isGenerated } from '../editor-files/generated-file'
import type { Project } from '../project/project'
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
  const whole = { ...setup, site: host, diskBefore: graph.table.disk, fixesAll: wish === 'fix' }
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

/** Edits of configs, with the fix of each rule that they would break. Where that fails, they stay as they are. */
export async function withLintFixes(
  { host, tools }: Project,
  changes: FileChange[],
): Promise<FileChange[]> {
  const setup = {
    site: host,
    diskBefore: REAL_DISK,
    disk: REAL_DISK,
    planned: textsAfter(changes),
    fixesAll: true,
    takesJson: true,
  }
  const linter = tools.map(tool => tool.openLinter?.(setup)).find(Boolean)
  if (!linter) return changes
  const fix = async (change: FileChange): Promise<FileChange> => {
    if (!change.after || isGenerated(change.path)) return change
    const { text, encode } = decode(change.after)
    const before = change.before ? decode(change.before).text : ''
    const verdict = await linter.judge({ file: change.path, before, after: text, edits: [] })
    return verdict && 'revision' in verdict
      ? { ...change, after: encode(verdict.revision.after) }
      : change
  }
  try {
    const fixed: FileChange[] = []
    for (const change of changes) fixed.push(await fix(change))
    return fixed
  } catch (error) {
    if (error instanceof AutoAliasError) return changes
    throw error
  } finally {
    linter.stop()
  }
}
