import type { Disk } from '../base/disk'
import { AutoAliasError } from '../base/errors'
import { warn } from '../base/log'
import { relativePath } from '../base/paths'
import { countOf } from '../base/wording'
import type { StepResult } from '../project/host'

const DIFFERENCES_SHOWN = 20
const LAST_LINES_SHOWN = 15

/** One step of `--verify`, before and after the change. */
export interface Trial {
  name: string
  before: StepResult
  after: StepResult
}

/** Throws where the step went worse, once it has shown why. `disk` says where the change took files. */
export function requireNoWorse(trial: Trial, disk: Disk, projectDir: string): void {
  const { name, before, after } = trial
  const fault =
    before.passed && !after.passed
      ? `${name} passed before the change and fails after it.`
      : describeLostTests(trial)
  if (fault) {
    console.error(after.output)
    throw new AutoAliasError(fault)
  }
  if (before.passed) requireSameBundle(trial, disk, projectDir)
}

/** These tell even where some test failed before. */
function describeLostTests({ name, before, after }: Trial): string | undefined {
  const none = { ran: 0, passed: 0 }
  const [earlier, later] = [before.tests ?? none, after.tests ?? none]
  if (later.ran < earlier.ran)
    return `${name} ran ${countOf(earlier.ran, 'test')} before the change, and ${later.ran} after it.`
  if (later.passed < earlier.passed)
    return `${name} passed ${countOf(earlier.passed, 'test')} before the change, and ${later.passed} after it.`
  return undefined
}

function requireSameBundle({ name, before, after }: Trial, disk: Disk, projectDir: string): void {
  const expected = new Set([...(before.bundled ?? [])].map(file => disk.placeAfter(file)))
  const found = after.bundled ?? new Set<string>()
  const differences = [
    ...[...expected]
      .filter(file => !found.has(file))
      .map(file => `no longer bundled: ${relativePath(projectDir, file)}`),
    ...[...found]
      .filter(file => !expected.has(file))
      .map(file => `newly bundled: ${relativePath(projectDir, file)}`),
  ]
  if (differences.length === 0) return
  console.error(differences.slice(0, DIFFERENCES_SHOWN).join('\n'))
  throw new AutoAliasError(
    `The ${name} bundles other files after the change (${differences.length} differ).`,
  )
}

export function reportTrials(trials: Trial[]): void {
  const proved = trials.filter(({ after }) => after.passed).map(({ name }) => name)
  if (proved.length > 0) console.log(`Verified by ${proved.join(', ')}.`)
  for (const { name, before } of trials.filter(({ after }) => !after.passed)) {
    const lines = before.output.split(/\r?\n/).filter(line => line.trim() !== '')
    const ending = lines.slice(-LAST_LINES_SHOWN).map(line => `\n  ${line}`)
    warn(
      `${name} failed before the change too, so it proves nothing.` +
        (ending.length > 0 ? ` Its last lines:${ending.join('')}` : ''),
    )
  }
}
