import { REAL_DISK } from '../base/disk'
import { decode } from '../base/encoding'
import { AutoAliasError } from '../base/errors'
import { textsAfter } from '../base/text-file'
import type { FileChange } from '../base/text-file'
import { isGenerated } from '../editor-files/generated-file'
import type { Project } from '../project/project'
import type { Revision } from '../project/revision'
import type { Survey } from '../project/survey'
import type { LintSetup, LintVerdict, RevisionLinter } from '../project/tool'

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
  const linters = tools.flatMap(tool => tool.openLinter?.(whole) ?? [])
  if (linters.length === 0) return unjudged

  return withProgress('Linted', async onProgress => {
    const verdicts = await judgeByAll(linters, revisions, done =>
      onProgress(done, revisions.length),
    )
    const seconds = new Map<number, Revision>()
    for (const [index, revision] of revisions.entries()) {
      const second = 'rules' in (verdicts[index] as LintVerdict) && (await plainer?.(revision))
      if (second && second.after !== revision.after) seconds.set(index, second)
    }
    const again = await judgeByAll(linters, [...seconds.values()])
    return verdicts.map((verdict, index) => (seconds.has(index) && again.shift()) || verdict)
  }).finally(() => linters.forEach(linter => linter.stop?.()))
}

/** Each linter judges what the earlier ones have passed, with their fixes. */
async function judgeByAll(
  linters: RevisionLinter[],
  revisions: Revision[],
  onProgress?: (done: number) => void,
): Promise<LintVerdict[]> {
  let verdicts: LintVerdict[] = revisions.map(revision => ({ revision }))
  for (const linter of linters) {
    const passed = verdicts.flatMap(verdict => ('revision' in verdict ? verdict.revision : []))
    const next = await linter.judge(passed, onProgress)
    verdicts = verdicts.map(verdict => ('revision' in verdict && next.shift()) || verdict)
  }
  return verdicts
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
    const [verdict] = await linter.judge([{ file: change.path, before, after: text, edits: [] }])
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
    linter.stop?.()
  }
}
