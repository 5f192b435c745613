import { buildTable } from '../../aliases/table'
import { AutoAliasError } from '../../base/errors'
import { warn } from '../../base/log'
import type { Revision } from '../../project/revision'
import type { LintRefusal, LintSetup, LintVerdict, RevisionLinter, Tool } from '../../project/tool'
import { isCode } from '../../syntax/find/in-file'
import { gainedRules, pathAfter } from '../linting'
import { configStyleOf, hasEslint } from './config'
import type { EslintProblem, LintJob } from './job'
import { isMissingConfig, Linter, LintFailure } from './linter'
import { tryResolver, type ResolverCure } from './resolver-setting'

/** Rules whose fix only reformats the lines that a move has changed. */
const LAYOUT_RULES = ['prettier/prettier']

export const eslint: Tool = {
  config: /^eslint\.config\./,
  manifestKeys: ['eslintConfig', 'eslintIgnore'],
  ignoreFile: '.eslintignore',
  filterLists: /^\.?eslint/i,
  lintProgram: 'eslint',
  openLinter: setup =>
    hasEslint(setup.projectEnv.projectDir) ? new BeforeAndAfter(setup) : undefined,
}

/**
 * Lints each file before and after its edits. A revision may keep the problems that its file had,
 * but must add none.
 */
class BeforeAndAfter implements RevisionLinter {
  private readonly before: Linter
  private readonly after: Linter
  private lacksConfig = false
  /**
   * Found once and reused for each file that breaks the same rule, since a lint may take a second.
   */
  private cure: ResolverCure | undefined

  constructor(private readonly setup: LintSetup) {
    const { projectEnv, table, diskBefore, disk, planned } = setup
    // A move may update a path in the `alias` option.
    const { settings } = disk === diskBefore ? table : buildTable(table.settings, disk)
    this.before = new Linter(projectEnv, {
      plan: diskBefore.plan,
      texts: new Map(),
      aliases: table.settings,
    })
    this.after = new Linter(projectEnv, { plan: disk.plan, texts: planned, aliases: settings })
  }

  async lint(revisions: Revision[], onProgress?: (done: number) => void): Promise<LintVerdict[]> {
    const verdicts: LintVerdict[] = []
    try {
      for (const revision of revisions) {
        verdicts.push(await this.compare(revision))
        onProgress?.(verdicts.length)
      }
      return verdicts
    } catch (error) {
      if (!(error instanceof LintFailure)) throw error
      if (!isMissingConfig(error))
        throw new AutoAliasError(
          `The project's ESLint fails: ${error.message}. Nothing was written. Fix that, or pass --no-lint.`,
        )
      this.lacksConfig = true
      return revisions.map(revision => ({ revision }))
    }
  }

  private async compare(revision: Revision): Promise<LintVerdict> {
    const { fixesAll, keepsLayout, takesJson } = this.setup
    if (!isCode(revision.file) && !(takesJson && revision.file.endsWith('.json')))
      return { revision }
    const job = { file: pathAfter(this.setup, revision.file), text: revision.after }
    const { problems } = await this.after.lint(job)
    if (problems.length === 0) return { revision }
    const old = (await this.before.lint({ file: revision.file, text: revision.before })).problems
    const rules = gainedRules(old, problems)
    if (rules.length === 0) return { revision }
    const fixable = rules.filter(rule => fixesAll || (keepsLayout && LAYOUT_RULES.includes(rule)))
    if (fixable.length === 0) return this.refuse(job, old, problems)
    const fixed = await this.after.lint({
      ...job,
      fix: { rules: fixable, but: old.map(({ message }) => message) },
    })
    return gainedRules(old, fixed.problems).length > 0
      ? this.refuse({ ...job, text: fixed.text }, old, fixed.problems)
      : { revision: { ...revision, after: fixed.text } }
  }

  private async refuse(
    job: LintJob,
    old: EslintProblem[],
    problems: EslintProblem[],
  ): Promise<LintRefusal> {
    const { projectEnv, fixesAll } = this.setup
    const rules = gainedRules(old, problems)
    const isFixed = (rule: string): boolean => problems.some(one => one.rule === rule && one.hasFix)
    if (!fixesAll && rules.every(isFixed)) return { linter: 'ESLint', rules, hasFix: true }
    const gained = problems.filter(({ rule }) => rules.includes(rule))
    const known = this.cure && rules.includes(this.cure.rule) ? this.cure : undefined
    const cure = known ?? (await tryResolver(this.after, projectEnv.packageName, job, gained))
    if (!cure) return { linter: 'ESLint', rules, hasFix: false }
    this.cure = cure
    return { linter: 'ESLint', rules: [cure.rule], hasFix: false, cure: cure.advice }
  }

  stop(): void {
    this.before.stop()
    this.after.stop()
    // The warning waits until now, when no progress line is shown.
    if (this.lacksConfig && configStyleOf(this.setup.projectEnv.projectDir) === 'flat')
      warn(
        "Nothing was linted: the project's ESLint is too old for its flat config. Use 8.57 or later.",
      )
  }
}
