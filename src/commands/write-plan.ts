import path from 'node:path'
import { buildTable } from '../aliases/table'
import { programCommand } from '../base/command-names'
import { AutoAliasError, messageOf, printDetails } from '../base/errors'
import { Listings } from '../base/listings'
import { warn } from '../base/log'
import { relativePath } from '../base/paths'
import { inPhase } from '../base/phases'
import type { FileChange } from '../base/text-file'
import { nameOfPackage } from '../base/workspace'
import { findUnproved, requireNoWorse, type StepComparison } from '../operations/compare-steps'
import type { Plan } from '../operations/plan'
import type { Step, StepResult } from '../project/host'
import type { Project } from '../project/project'
import { stepsOfAll, type OfPackage } from '../project/workspace/steps'
import type { Journal, RecordedRun } from '../write/journal/journal'
import { Obstacle } from '../write/journal/reversal'
import { revertRun } from '../write/journal/revert'
import { changesOf, type RunRecord } from '../write/journal/run'
import { writeJournalled } from '../write/journal/write'
import { listBrokenAfterUndo, projectsOf, resync } from './after-revert'
import type { CommandCall } from './command'
import type { SAFETY_FLAGS } from './flags'
import { withClock } from './progress'
import { Stopped, withStoppableSteps, type RunStep } from './stoppable'
import { reportComparisons } from './verify-report'
import { listChanges, writeOrShow } from './write'

const ALL_RESTORED = 'Every file was restored.'

/**
 * Writes a plan, and reverts it if its check throws. With `--verify`, the project's own steps run
 * before and after, and the plan is also reverted if they go worse.
 */
export async function writePlan(
  project: Project,
  { writer, flags }: Pick<CommandCall<typeof SAFETY_FLAGS>, 'writer' | 'flags'>,
  plan: Plan,
): Promise<void> {
  const { startCheck } = plan
  if (flags['dry-run']) warnOfUnconfirmed(plan)
  if (flags['dry-run'] || (!flags.verify && !startCheck)) return writeOrShow(writer, plan, flags)

  const { host, projectDir } = project
  const { journal, command } = writer
  const all = flags.verify
    ? await stepsOfAll(project, plan.siblings ?? [], one => one.verifySteps())
    : []
  const steps = all.flatMap(step => (step.run ? step : []))
  const skipped = all.flatMap(step => (step.run ? [] : step))
  const uncovered = findUnproved(plan, steps)
  if (uncovered) {
    throw new AutoAliasError(
      `Nothing was deleted, because no build, type check, lint or test covers ${nameOfPackage(uncovered, host.workspace)}. ` +
        'Give it a script for one of those, or delete the files by hand.',
    )
  }
  if (flags.verify && steps.length === 0)
    warn(
      'No build, type check, lint or test covers these packages, so nothing verifies the change.',
    )

  await withStoppableSteps(host.shell, async runStep => {
    // For a deletion that edits nothing, a step that passes afterwards needs no baseline. A build
    // gets one, since only that shows whether it reads the files.
    const onlyDeletes = plan.mayLeaveBundle && plan.changes.every(({ after }) => !after)
    const early = steps.filter(({ isBuild }) => isBuild || !onlyDeletes)
    const baseline = await beforeWriting(() => runBaseline(early, runStep))
    const check =
      startCheck &&
      (await beforeWriting(() =>
        inPhase({ name: 'asking the tools before the change' }, () => runStep(startCheck)),
      ))
    let recorded = writeJournalled(journal, command, plan)
    let isWritten = true
    const comparisons: StepComparison[] = []
    try {
      const warnings =
        check && (await inPhase({ name: 'confirming the change' }, () => runStep(check)))
      warnings?.forEach(warn)
      for (const step of steps) {
        let before = baseline.get(step)
        const after =
          before && onlyDeletes && isUnaffected(before, plan)
            ? before
            : await runAnnounced(step, 'after', runStep)
        if (!before && !after.passed) {
          await revertAndSync(project, journal, recorded)
          isWritten = false
          before = await runAnnounced(step, 'before', runStep)
          recorded = writeJournalled(journal, command, plan)
          isWritten = true
        }
        const comparison = { ...step, before: before ?? after, after }
        requireNoWorse(comparison, plan, projectDir)
        comparisons.push(comparison)
      }
      const passed = comparisons.filter(({ after }) => after.passed)
      const unproved = findUnproved(plan, passed)
      if (unproved)
        throw new AutoAliasError(
          `Each check that covers ${nameOfPackage(unproved, host.workspace)} fails with or without the change, so the deletion cannot be verified. Fix one first.`,
          comparisons.map(({ after }) => after.output),
        )
    } catch (error) {
      // A write that fails says by itself what state the files are in.
      if (!isWritten && !(error instanceof Stopped)) throw error
      printDetails(error)
      const state = isWritten ? await restore(project, journal, recorded) : ALL_RESTORED
      throw new AutoAliasError(error instanceof Obstacle ? state : `${messageOf(error)} ${state}`)
    }
    journal.finish(recorded)
    listChanges(changesOf(plan), projectDir, flags.verbose)
    if (flags.verify) reportComparisons(comparisons, skipped)
    warnOfCopies(recorded.run, projectDir)
  })
}

/** Warns that a dry run could not ask some tools. */
export function warnOfUnconfirmed({ unconfirmed = [] }: Plan): void {
  if (unconfirmed.length === 0) return
  warn(
    `Not confirmed by ${unconfirmed.join(' or ')}, which can check only a change that is written.`,
  )
}

async function runBaseline(
  steps: OfPackage<Step>[],
  runStep: RunStep,
): Promise<Map<OfPackage<Step>, StepResult>> {
  const results = new Map<OfPackage<Step>, StepResult>()
  for (const step of steps) results.set(step, await runAnnounced(step, 'before', runStep))
  return results
}

function runAnnounced(step: Step, when: 'before' | 'after', runStep: RunStep): Promise<StepResult> {
  console.log(`Running ${step.name} ${when} the change`)
  return withClock(() => runStep(step.run))
}

/**
 * Whether a build has passed without using any file that the plan changes. A folder that goes may
 * be missed too, by a config that lists it.
 */
function isUnaffected({ passed, hasUsed }: StepResult, plan: Plan): boolean {
  const mayBeMissed = ({ path: file }: FileChange): boolean =>
    !hasUsed || hasUsed(file) || !plan.disk?.isFolder(path.dirname(file))
  return passed && !changesOf(plan).some(mayBeMissed)
}

function beforeWriting<Result>(action: () => Promise<Result>): Promise<Result> {
  return action().catch(error => {
    throw error instanceof Stopped ? new AutoAliasError('Stopped. No file was changed.') : error
  })
}

async function revertAndSync(
  project: Project,
  journal: Journal,
  recorded: RecordedRun,
): Promise<void> {
  const { remarks, needsSync } = revertRun(journal, recorded)
  if (needsSync)
    for (const { table } of await projectsOf(project, recorded.run))
      resync(buildTable(table.settings))
  remarks.forEach(warn)
}

/** Reverts a run, and returns a sentence on the state of the disk afterwards. */
async function restore(project: Project, journal: Journal, recorded: RecordedRun): Promise<string> {
  const { host } = project
  try {
    await revertAndSync(project, journal, recorded)
    await listBrokenAfterUndo(host, recorded.run)
    return ALL_RESTORED
  } catch (error) {
    if (!(error instanceof Obstacle))
      return `${messageOf(error)} Fix that, and run "${programCommand('undo')}".`
    journal.finish(recorded)
    return (
      `The whole change is still applied, because it cannot be reverted: ${error.message} ` +
      `Fix that, and run "${programCommand('undo')}".`
    )
  }
}

/**
 * Warns of moved files that are back at their old paths, as when an editor that had one open saves
 * it.
 */
function warnOfCopies({ moves }: RunRecord, projectDir: string): void {
  const listings = new Listings()
  const filled = new Set(moves.map(({ to }) => to))
  for (const { from, to } of moves.filter(
    move => listings.has(move.from) && !filled.has(move.from),
  )) {
    const [old, moved] = [from, to].map(fsPath => relativePath(projectDir, fsPath))
    warn(`${old} was written again meanwhile. Both are kept, and the app uses ${moved}.`)
  }
}
