import { buildTable } from '../aliases/table'
import { shortCommand } from '../base/command-names'
import { REAL_DISK } from '../base/disk'
import type { Disk } from '../base/disk'
import { AutoAliasError, messageOf } from '../base/errors'
import { warn } from '../base/log'
import { existsAsSpelt, relativePath } from '../base/paths'
import type { Step, StepResult } from '../project/host'
import type { Project } from '../project/survey'
import type { Journal, Recorded } from '../write/journal/journal'
import { Obstacle } from '../write/journal/reversal'
import { changesOf } from '../write/journal/run'
import type { RunRecord, Writing } from '../write/journal/run'
import { takeBack } from '../write/journal/take-back'
import { writeJournalled } from '../write/journal/write'
import { listStranded, resync } from './after-take-back'
import { reportTrials, requireNoWorse } from './compare-steps'
import type { Trial } from './compare-steps'
import type { SafetyFlags } from './lint-revisions'
import { withClock } from './progress'
import { Stopped, withStoppableSteps } from './stoppable'
import type { RunStep } from './stoppable'
import { listChanges, writeOrShow } from './write'
import type { Writer } from './write'

/**
 * Writes the changes. With `--verify`, the project's own steps run before and after, and the
 * changes are taken back unless they do as well. `disk` says where the changes take files. They
 * are also taken back when `check` throws, which runs once they are written.
 */
export async function writeVerified(
  context: Project,
  writer: Writer,
  writing: Writing,
  flags: SafetyFlags,
  { disk = REAL_DISK, check }: { disk?: Disk; check?: () => Promise<void> } = {},
): Promise<void> {
  if (flags['dry-run'] || (!flags.verify && !check)) return writeOrShow(writer, writing, flags)
  const { host, projectDir } = context
  const { journal, command } = writer
  const steps = flags.verify ? await host.verifySteps() : []

  await withStoppableSteps(host.shell, async runStep => {
    const baseline = await runBaseline(steps, runStep)
    const recorded = writeJournalled(journal, command, writing)
    const trials: Trial[] = []
    try {
      if (check) await runStep(check)
      for (const [step, before] of baseline) {
        console.log(`Running ${step.name} after the change`)
        const trial = { name: step.name, before, after: await withClock(() => runStep(step.run)) }
        requireNoWorse(trial, disk, projectDir)
        trials.push(trial)
      }
    } catch (error) {
      throw new AutoAliasError(`${messageOf(error)} ${await restore(context, journal, recorded)}`)
    }
    journal.finish(recorded)
    listChanges(changesOf(writing), projectDir, flags.verbose)
    reportTrials(trials)
    warnOfCopies(recorded.run, projectDir)
  })
}

async function runBaseline(steps: Step[], runStep: RunStep): Promise<Map<Step, StepResult>> {
  const results = new Map<Step, StepResult>()
  try {
    for (const step of steps) {
      console.log(`Running ${step.name} before the change`)
      results.set(step, await withClock(() => runStep(step.run)))
    }
    return results
  } catch (error) {
    throw error instanceof Stopped ? new AutoAliasError('Stopped. No file was changed.') : error
  }
}

/** Gives the state of the disk afterwards, in words. */
async function restore(
  { table, host }: Project,
  journal: Journal,
  recorded: Recorded,
): Promise<string> {
  try {
    const { remarks, needsSync } = takeBack(journal, recorded)
    if (needsSync) resync(buildTable(table.settings))
    remarks.forEach(warn)
    await listStranded(host, recorded.run)
    return 'Every file was restored.'
  } catch (error) {
    if (!(error instanceof Obstacle))
      return `${messageOf(error)} Fix that, and run "${shortCommand(host, 'alias undo')}".`
    journal.finish(recorded)
    return (
      `The change was left in place, whole, since it cannot be taken back: ${error.message} ` +
      `Fix that, and run "${shortCommand(host, 'alias undo')}".`
    )
  }
}

/** An editor that had a file open saves it where it was. */
function warnOfCopies({ moves }: RunRecord, projectDir: string): void {
  for (const { from, to } of moves.filter(move => existsAsSpelt(move.from))) {
    const [old, moved] = [from, to].map(place => relativePath(projectDir, place))
    warn(`${old} was written again meanwhile. Both are kept, and the app uses ${moved}.`)
  }
}
