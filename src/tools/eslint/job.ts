import type { Settings } from '../../aliases/alias'
import type { DiskPlan } from '../../base/disk'
import type { PlannedTexts } from '../../base/text-file'

export interface EslintProblem {
  rule: string
  message: string
  line: number
  hasFix: boolean
}

/** The project as ESLint and its resolvers are to see it. */
export interface LintView {
  plan: DiskPlan
  texts: PlannedTexts
  /** What our own resolver goes by. */
  aliases: Settings
}

export interface LintJob {
  file: string
  text: string
  /**
   * Fixes the problems of these rules, or of all. `but` are the messages of problems to leave as
   * they are.
   */
  fix?: { rules?: string[]; but?: string[] }
  /** Laid over the `settings` of the project's config. */
  settings?: object
}

/** The text after its fixes, and the problems that are left. */
export interface LintResult {
  text: string
  problems: EslintProblem[]
}

export type LintReply = LintResult | { error: string }
