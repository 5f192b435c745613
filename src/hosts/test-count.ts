import type { RunResult } from '../base/shell'
import type { StepResult } from '../project/host'

// eslint-disable-next-line no-control-regex -- a colour starts with that character
const COLOUR = /\u001b\[[\d;]*m/g
/** The summary line of Jest or Vitest, of Mocha, and of Node's own runner. */
const SUMMARY = /^\s*Tests:? +\d.*|^\s*\d+ (passing|failing)\b|^[#ℹ] (pass|fail) \d+/gm
/** Jest and Vitest name each suite that has a failing test, or that does not load. */
const FAILED_SUITE = /^\s*FAIL +(?:\|.*?\| +)?(.*?\.[cm]?[jt]sx?)\b/gm
const TYPE_ERROR = /^(.+?)[(:]\d+[,:]\d+(?:\):| -) (error TS\d+.*)/gm

/**
 * Adds a type checker's errors to its result, without their line numbers, which an edit may change.
 */
export function withTypeErrors(outcome: RunResult): StepResult {
  const found = outcome.output.replace(COLOUR, '').matchAll(TYPE_ERROR)
  return { ...outcome, typeErrors: Array.from(found, ([, file, error]) => `${file}: ${error}`) }
}

/** Adds the counts of the runner's summary to its result. A script may call several runners. */
export function withTestCount(outcome: RunResult): StepResult {
  const output = outcome.output.replace(COLOUR, '')
  const summaries = output.match(SUMMARY) ?? []
  const failedSuites = [
    ...new Set(Array.from(output.matchAll(FAILED_SUITE), ([, name = '']) => name)),
  ]
  if (summaries.length + failedSuites.length === 0) return outcome
  const passed = sumOf(/\d+ pass|pass \d+/, summaries)
  const failed = sumOf(/\d+ fail|fail \d+/, summaries)
  return { ...outcome, tests: { ran: passed + failed, passed, failedSuites } }
}

function sumOf(count: RegExp, summaries: string[]): number {
  const numbers = summaries.map(line => Number(count.exec(line)?.[0].replace(/\D/g, '') ?? 0))
  return numbers.reduce((sum, number) => sum + number, 0)
}
