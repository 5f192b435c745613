import { AutoAliasError } from '../base/errors'
import { warn } from '../base/log'
import type { Revision } from '../project/revision'
import { configKindOf, hasEslint } from '../tools/eslint/config'
import { isMissingConfig, LintFailure } from '../tools/eslint/linter'
import { RevisionLinter } from '../tools/eslint/revisions'
import type { LintSetup, LintVerdict } from '../tools/eslint/revisions'
import { refuseTogether } from './flags'
import type { Flags } from './flags'
import { withProgress } from './progress'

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
  setup: Omit<LintSetup, 'fixes'>,
  revisions: Revision[],
  flags: SafetyFlags,
  plainer?: (revision: Revision) => Promise<Revision | undefined>,
): Promise<LintVerdict[]> {
  const { projectDir } = setup.graph
  const unjudged = revisions.map(revision => ({ revision }))
  if (flags['no-lint'] || !hasEslint(projectDir)) return unjudged
  const linter = new RevisionLinter({ ...setup, fixes: Boolean(flags['lint-fix']) })
  const verdicts: LintVerdict[] = []
  try {
    await withProgress('Linted', async onProgress => {
      for (const revision of revisions) {
        const verdict = await linter.judge(revision)
        const second = 'rules' in verdict ? await plainer?.(revision) : undefined
        verdicts.push(
          second && second.after !== revision.after ? await linter.judge(second) : verdict,
        )
        onProgress(verdicts.length, revisions.length)
      }
    })
    return verdicts
  } catch (error) {
    if (!(error instanceof LintFailure)) throw error
    if (isMissingConfig(error)) {
      if (configKindOf(projectDir) === 'flat')
        warn(
          "Nothing was linted: the project's ESLint is too old for its flat config. Use 8.57 or later.",
        )
      return unjudged
    }
    throw new AutoAliasError(
      `The project's ESLint fails: ${error.message}. Nothing was written. Fix that, or pass --no-lint.`,
    )
  } finally {
    linter.stop()
  }
}
