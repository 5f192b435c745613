import { REAL_DISK } from '../base/disk'
import type { Disk } from '../base/disk'
import { AutoAliasError, messageOf } from '../base/errors'
import { warn } from '../base/log'
import { relativePath } from '../base/paths'
import { applyChanges, revertChanges } from '../edit/apply'
import type { FileChange } from '../edit/text-file'
import type { Step, StepResult } from '../host/types'
import type { CommandContext } from './context'
import type { SafetyFlags } from './lint-revisions'
import { Stopped, withStoppableSteps } from './stoppable'
import { listChanges, writeOrShow } from './write'

const DIFFERENCES_SHOWN = 20

/**
 * Writes the changes. With `--verify`, the project's own build, lint and tests run before and
 * after, and the changes are taken back unless they do as well. `disk` says where the changes take
 * files. They are also taken back when `check` throws, which runs once they are written.
 */
export async function writeVerified(
  { host, projectDir }: CommandContext,
  changes: FileChange[],
  flags: SafetyFlags,
  { disk = REAL_DISK, check }: { disk?: Disk; check?: () => Promise<void> } = {},
): Promise<void> {
  if (flags['dry-run'] || (!flags.verify && !check))
    return writeOrShow(changes, projectDir, flags['dry-run'])
  await withStoppableSteps(async runStep => {
    const run = (step: Step, when: string): Promise<StepResult> => {
      console.log(`Running ${step.name} ${when}`)
      return runStep(step)
    }
    let isWritten = false
    try {
      const baseline = new Map<Step, StepResult>()
      for (const step of flags.verify ? host.verifySteps() : [])
        baseline.set(step, await run(step, 'before the change'))
      applyChanges(changes, projectDir)
      isWritten = true
      if (check) await runStep(asStep(check))
      const unproved: string[] = []
      for (const [step, before] of baseline) {
        const after = await run(step, 'after the change')
        if (before.passed) compare(step, before, after, disk, projectDir)
        else if (!after.passed) unproved.push(step.name)
      }
      listChanges(changes, projectDir)
      const proved = [...baseline.keys()]
        .map(({ name }) => name)
        .filter(name => !unproved.includes(name))
      if (proved.length > 0) console.log(`Verified by ${proved.join(', ')}.`)
      for (const name of unproved)
        warn(`${name} failed before the change too, so it proves nothing.`)
    } catch (error) {
      if (!isWritten)
        throw error instanceof Stopped ? new AutoAliasError('Stopped. No file was changed.') : error
      revertChanges(changes, projectDir)
      throw new AutoAliasError(`${messageOf(error)} Every file was restored.`)
    }
  })
}

/** So that Ctrl-C during a check takes the changes back too. */
function asStep(check: () => Promise<void>): Step {
  return {
    name: 'check',
    run: () => check().then(() => ({ passed: true, output: '', stdout: '' })),
  }
}

function compare(
  { name }: Step,
  before: StepResult,
  after: StepResult,
  disk: Disk,
  projectDir: string,
): void {
  if (!after.passed) {
    console.error(after.output)
    throw new AutoAliasError(`${name} passed before the change and fails after it.`)
  }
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
    `The build bundles other files after the change (${differences.length} differ).`,
  )
}
