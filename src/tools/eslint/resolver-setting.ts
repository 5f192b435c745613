import { gainedRules } from '../linting'
import type { EslintProblem, LintJob } from './job'
import { LintFailure, type Linter } from './linter'

/** A config may give import-x the prefix `import`, so a rule's name does not tell which key counts. */
const RESOLVER_KEYS = ['import/resolver', 'import-x/resolver']
const IMPORT_RULE = /^import(-x)?\//

export interface ResolverCure {
  /** A rule that reports fewer problems with the setting. */
  rule: string
  advice: string
}

/** Lints the text again with our resolver. Undefined if that fixes none of its `problems`. */
export async function tryResolver(
  linter: Linter,
  packageName: string,
  job: LintJob,
  problems: EslintProblem[],
): Promise<ResolverCure | undefined> {
  const ofImports = problems.filter(({ rule }) => IMPORT_RULE.test(rule))
  if (ofImports.length === 0) return undefined
  const name = `${packageName}/eslint`
  for (const key of RESOLVER_KEYS) {
    // The plugins fall back on `node` only while no resolver is named.
    const settings = { [key]: { [name]: {}, node: {} } }
    const result = await linter.lint({ ...job, settings }).catch(ignoreLintFailure)
    const rules = result ? gainedRules(result.problems, ofImports) : []
    const rule = rules.find(one => one.endsWith('/no-unresolved')) ?? rules[0]
    if (!rule) continue
    const advice = `ESLint cannot resolve the aliases. Add this to "settings" in its config, beside any other resolver:\n"${key}": { "${name}": {}, "node": {} }`
    return { rule, advice }
  }
  return undefined
}

/** Ignores a failure of ESLint, for a lint that only produces advice. */
export function ignoreLintFailure(error: unknown): undefined {
  if (!(error instanceof LintFailure)) throw error
  return undefined
}
