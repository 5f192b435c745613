import { REAL_DISK } from '../base/disk'
import { AutoAliasError } from '../base/errors'
import { relativePath } from '../base/paths'
import { countOf } from '../base/wording'
import type { StepResult } from '../project/host'
import type { Plan } from './plan'

const DIFFERENCES_SHOWN = 20
/** One step of `--verify`, before and after the change. */
export interface StepComparison {
  name: string
  projectDir: string
  before: StepResult
  after: StepResult
}

/** Throws if the step went worse than the plan accounts for. */
export function requireNoWorse(comparison: StepComparison, plan: Plan, projectDir: string): void {
  const { name, before, after } = comparison
  const describeTests = plan.mayLeaveBundle ? describeFailedTests : describeLostTests
  const problem =
    before.passed && !after.passed
      ? `${name} passed before the change and fails after it.`
      : (describeTypeErrors(comparison, plan) ??
        describeSuites(comparison, plan) ??
        describeTests(comparison))
  if (problem) throw new AutoAliasError(problem, [after.output])
  if (plan.mayLeaveBundle && after.bundled && !after.passed)
    throw new AutoAliasError(
      `The ${name} fails with or without the change, so the deletion cannot be verified. Fix it first.${hintAtBlocked(after)}`,
      [after.output],
    )
  if (before.passed) requireSameBundle(comparison, plan, projectDir)
}

/** The folder of a package that would lose files, and that none of these steps covers. */
export function findUnproved(
  { needsProof = [] }: Plan,
  steps: { projectDir: string }[],
): string | undefined {
  const covered = new Set(steps.map(({ projectDir }) => projectDir))
  return needsProof.find(folders => !folders.some(folder => covered.has(folder)))?.[0]
}

/** Compares the failed suites too, since a suite that does not load has no failing tests. */
function describeSuites({ name, before, after }: StepComparison, plan: Plan): string | undefined {
  if (after.passed || !before.tests) return undefined
  if (!after.tests) return `${name} ran its tests before the change, and none after it.`
  const added = findAdded(before.tests.failedSuites, after.tests.failedSuites, plan)
  return added.length > 0
    ? `${name} fails in ${added.join(', ')} after the change, and did not before it.`
    : undefined
}

/** A type check that already fails must not gain an error either. */
function describeTypeErrors(
  { name, before, after }: StepComparison,
  plan: Plan,
): string | undefined {
  const [added] = findAdded(before.typeErrors ?? [], after.typeErrors ?? [], plan)
  return added && `${name} has a new error after the change (${added}).`
}

/**
 * A move or a rewrite may change the wording of an old error, so there only a higher count matters.
 */
function findAdded(earlier: string[], later: string[], { mayLeaveBundle }: Plan): string[] {
  const mayBeWorse = mayLeaveBundle !== undefined || later.length > earlier.length
  return mayBeWorse ? later.filter(problem => !earlier.includes(problem)) : []
}

/** The specs of deleted files are deleted too, so fewer tests may run, but no more may fail. */
function describeFailedTests({ name, before, after }: StepComparison): string | undefined {
  const [earlier = 0, later = 0] = [before, after].map(
    ({ tests }) => tests && tests.ran - tests.passed,
  )
  return later > earlier
    ? `${name} failed ${countOf(earlier, 'test')} before the change, and ${later} after it.`
    : undefined
}

/** Compares the counts of tests, which works even if some test failed before. */
function describeLostTests({ name, before, after }: StepComparison): string | undefined {
  const none = { ran: 0, passed: 0 }
  const [earlier, later] = [before.tests ?? none, after.tests ?? none]
  if (later.ran < earlier.ran)
    return `${name} ran ${countOf(earlier.ran, 'test')} before the change, and ${later.ran} after it.`
  if (later.passed < earlier.passed)
    return `${name} passed ${countOf(earlier.passed, 'test')} before the change, and ${later.passed} after it.`
  return undefined
}

function requireSameBundle(
  { name, before, after }: StepComparison,
  { disk = REAL_DISK, mayLeaveBundle }: Plan,
  projectDir: string,
): void {
  const expected = new Set([...(before.bundled ?? [])].map(file => disk.pathAfter(file)))
  const found = after.bundled ?? new Set<string>()
  const differences = [
    ...[...expected]
      .filter(file => !found.has(file) && !mayLeaveBundle?.(file))
      .map(file => `no longer bundled: ${relativePath(projectDir, file)}`),
    ...[...found]
      .filter(file => !expected.has(file))
      .map(file => `newly bundled: ${relativePath(projectDir, file)}`),
  ]
  if (differences.length === 0) return

  throw new AutoAliasError(
    `The ${name} bundles other files after the change (${differences.length} differ).`,
    differences.slice(0, DIFFERENCES_SHOWN),
  )
}

function hintAtBlocked({ blockedPrograms: [line] = [] }: StepResult): string {
  return line
    ? ` It may need "${line}", which was not run because it may write to the project.`
    : ''
}
