import { REAL_DISK } from '../base/disk'
import { decode } from '../base/encoding'
import { AutoAliasError } from '../base/errors'
import { inPhase } from '../base/phases'
import { textsAfter, type FileChange } from '../base/text-file'
import { isGenerated } from '../editor-files/generated-file'
import type { Analysis } from '../project/analysis'
import type { Project } from '../project/project'
import type { Revision } from '../project/revision'
import type { LintSetup, LintVerdict, RevisionLinter } from '../project/tool'

/** If an edit would break a lint rule, `check` refuses it and `fix` applies the rule's fix. */
export type LintMode = 'check' | 'fix' | 'skip'

/**
 * Gives one verdict for each revision. `fallbackFor` gives a second revision to try for a file whose
 * first one would add a problem.
 */
export async function lintRevisions(
  { host, graph, tools }: Analysis,
  mode: LintMode,
  setup: Pick<LintSetup, 'disk' | 'planned' | 'keepsLayout'>,
  revisions: Revision[],
  fallbackFor?: (revision: Revision) => Promise<Revision | undefined>,
): Promise<LintVerdict[]> {
  const unlinted = revisions.map(revision => ({ revision }))
  if (mode === 'skip') return unlinted
  const { table } = graph
  const fullSetup = {
    ...setup,
    projectEnv: host,
    table,
    diskBefore: table.disk,
    fixesAll: mode === 'fix',
  }
  const linters = tools.flatMap(tool => tool.openLinter?.(fullSetup) ?? [])
  if (linters.length === 0) return unlinted

  return inPhase({ name: 'linting the changes', folder: host.projectDir }, async onProgress => {
    const verdicts = await runLinters(linters, revisions, done =>
      onProgress(done, revisions.length),
    )
    const retries: Revision[] = []
    for (const revision of revisions.filter(({ file }) => !hasPassed(verdicts.get(file)))) {
      const retry = await fallbackFor?.(revision)
      if (retry && retry.after !== revision.after) retries.push(retry)
    }
    return [...new Map([...verdicts, ...(await runLinters(linters, retries))]).values()]
  }).finally(() => linters.forEach(linter => linter.stop?.()))
}

/** Each linter checks the revisions that the earlier linters have passed, with their fixes. */
async function runLinters(
  linters: RevisionLinter[],
  revisions: Revision[],
  onProgress?: (done: number) => void,
): Promise<Map<string, LintVerdict>> {
  const verdicts = new Map<string, LintVerdict>(revisions.map(one => [one.file, { revision: one }]))
  for (const linter of linters) {
    const passed = [...verdicts.values()].filter(hasPassed).map(({ revision }) => revision)
    const next = await linter.lint(passed, onProgress)
    for (const [index, { file }] of passed.entries()) verdicts.set(file, next[index] as LintVerdict)
  }
  return verdicts
}

function hasPassed(verdict: LintVerdict | undefined): verdict is { revision: Revision } {
  return verdict !== undefined && 'revision' in verdict
}

/**
 * Applies the fix of each lint rule that these config edits would break. If that fails, the edits
 * stay as they are.
 */
export async function withLintFixes(
  { host, table, tools }: Project,
  changes: FileChange[],
): Promise<FileChange[]> {
  const setup = {
    projectEnv: host,
    table,
    diskBefore: REAL_DISK,
    disk: REAL_DISK,
    planned: textsAfter(changes),
    fixesAll: true,
    takesJson: true,
  }
  const linters = tools.flatMap(tool => tool.openLinter?.(setup) ?? [])
  const revisions = changes.flatMap(({ path: file, before, after }) =>
    after && !isGenerated(file)
      ? { file, before: before ? decode(before).text : '', after: decode(after).text, edits: [] }
      : [],
  )
  try {
    const verdicts = await runLinters(linters, revisions)
    return changes.map(change => {
      const verdict = verdicts.get(change.path)
      return change.after && hasPassed(verdict)
        ? { ...change, after: decode(change.after).encode(verdict.revision.after) }
        : change
    })
  } catch (error) {
    if (error instanceof AutoAliasError) return changes
    throw error
  } finally {
    for (const linter of linters) linter.stop?.()
  }
}
