import { buildTable } from '../aliases/table'
import { REAL_DISK } from '../base/disk'
import type { Disk } from '../base/disk'
import { AutoAliasError, messageOf } from '../base/errors'
import { warn } from '../base/log'
import { existsAsSpelt, relativePath } from '../base/paths'
import type { Step, StepResult } from '../host/types'
import type { Entry, Journal } from '../journal/journal'
import { changesOf } from '../journal/run'
import type { Run, Writing } from '../journal/run'
import { Obstacle, takeBack } from '../journal/take-back'
import { writeJournalled } from '../journal/write'
import { requireNoWorse } from './compare-steps'
import type { Trial } from './compare-steps'
import type { CommandContext } from './context'
import type { SafetyFlags } from './lint-revisions'
import { resync } from './resync'
import { Stopped, withStoppableSteps } from './stoppable'
import { listChanges, writeOrShow } from './write'
import type { Writer } from './writer'

const LAST_LINES_SHOWN = 15

/**
 * Writes the changes. With `--verify`, the project's own steps run before and after, and the
 * changes are taken back unless they do as well. `disk` says where the changes take files. They
 * are also taken back when `check` throws, which runs once they are written.
 */
export async function writeVerified(
  context: CommandContext,
  writer: Writer,
  writing: Writing,
  flags: SafetyFlags,
  { disk = REAL_DISK, check }: { disk?: Disk; check?: () => Promise<void> } = {},
): Promise<void> {
  if (flags['dry-run'] || (!flags.verify && !check))
    return writeOrShow(writer, writing, flags['dry-run'])
  const { host, projectDir } = context
  const { journal, command } = writer
  const steps = flags.verify ? await host.verifySteps() : []

  await withStoppableSteps(async runStep => {
    const tell = (step: Step, when: string): Promise<StepResult> => {
      console.log(`Running ${step.name} ${when}`)
      return runStep(step)
    }
    const baseline = new Map<Step, StepResult>()
    try {
      for (const step of steps) baseline.set(step, await tell(step, 'before the change'))
    } catch (error) {
      throw error instanceof Stopped ? new AutoAliasError('Stopped. No file was changed.') : error
    }

    const { entry, run } = writeJournalled(journal, command, writing)
    const trials: Trial[] = []
    try {
      if (check) await runStep(asStep(check))
      for (const [step, before] of baseline) {
        const trial = { name: step.name, before, after: await tell(step, 'after the change') }
        requireNoWorse(trial, disk, projectDir)
        trials.push(trial)
      }
    } catch (error) {
      throw new AutoAliasError(`${messageOf(error)} ${restore(context, journal, entry, run)}`)
    }
    journal.finish(entry)
    listChanges(changesOf(writing), projectDir)
    reportTrials(trials)
    warnOfCopies(run, projectDir)
  })
}

/** So that Ctrl-C during a check takes the changes back too. */
function asStep(check: () => Promise<void>): Step {
  return {
    name: 'check',
    run: () => check().then(() => ({ passed: true, output: '', stdout: '' })),
  }
}

/** Gives the state of the disk afterwards, in words. */
function restore({ table }: CommandContext, journal: Journal, entry: Entry, run: Run): string {
  try {
    const { remarks, needsSync } = takeBack(journal, entry, run)
    if (needsSync) resync(buildTable(table.settings))
    remarks.forEach(warn)
    return 'Every file was restored.'
  } catch (error) {
    if (!(error instanceof Obstacle)) return `${messageOf(error)} Mend that, and run "alias undo".`
    journal.finish(entry)
    return (
      `The change was left in place, whole, since it cannot be taken back: ${error.message} ` +
      'Mend that, and run "alias undo".'
    )
  }
}

function reportTrials(trials: Trial[]): void {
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

/** An editor that had a file open saves it where it was. */
function warnOfCopies({ moves }: Run, projectDir: string): void {
  for (const { from, to } of moves.filter(move => existsAsSpelt(move.from))) {
    const [old, moved] = [from, to].map(place => relativePath(projectDir, place))
    warn(`${old} was written again meanwhile. Both are kept, and the app uses ${moved}.`)
  }
}
