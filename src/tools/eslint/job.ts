import type { Settings } from '../../aliases/alias'
import type { DiskPlan } from '../../base/disk'
import type { PlannedTexts } from '../../base/text-file'

export interface EslintProblem {
  rule: string
  message: string
  line: number
  hasFix: boolean
}

/** The project as ESLint and its resolvers should see it. */
export interface LintView {
  plan: DiskPlan
  texts: PlannedTexts
  /** The settings of our own resolver. */
  aliases: Settings
}

export interface LintJob {
  file: string
  text: string
  /** Fixes the problems of these rules, or of all rules, except those with a message in `but`. */
  fix?: { rules?: string[]; but?: string[] }
  /** Merged over the `settings` of the project's config. */
  settings?: object
}

/** The text after its fixes, and the problems that are left. */
export interface LintResult {
  text: string
  problems: EslintProblem[]
}

export type LintReply = LintResult | { error: string }
