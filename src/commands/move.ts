import { programCommand, type App } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import { warn } from '../base/log'
import type { Move } from '../base/moves'
import { relativePath } from '../base/paths'
import { lastOf } from '../base/records'
import { planMove, type MovePlan } from '../operations/move/plan'
import { detectMoves, readCommitted } from '../tools/git/moves'
import { canAsk, confirm } from './ask'
import type { CommandCall } from './command'
import { lintModeOf, type MOVE_FLAGS } from './flags'
import { printJson, withOutputDiverted } from './json'
import { printMove, reportMove } from './move-report'
import { readPlan } from './read-plan'
import { warnOfUnconfirmed, writePlan } from './write-plan'

type MoveCall = CommandCall<typeof MOVE_FLAGS>

export async function runMove(call: MoveCall): Promise<void> {
  const { host, flags, words } = call
  const takesPaths = !flags.detect && flags.plan === undefined
  if (takesPaths ? words.length < 2 : words.length > 0) {
    throw new AutoAliasError(
      `Give a source and a target, as in "${programCommand('move src/A.vue src/views/')}", or --plan <file>, or --detect alone.`,
    )
  }
  const plan = await (flags.json ? withOutputDiverted(() => makeMoves(call)) : makeMoves(call))
  if (flags.json) printJson(reportMove(plan, host.projectDir))
  else if (plan) printMove(plan, call)
}

/** Undefined if git shows no move. */
async function makeMoves(call: MoveCall): Promise<MovePlan | undefined> {
  const { host, flags, words } = call
  const given = flags.plan === undefined ? undefined : await readPlan(flags.plan, host.projectDir)
  const project = { ...(await call.openProject()), leavesOut: given?.isPlan }
  const typed = given
    ? { plan: given.text }
    : { from: words.slice(0, -1), to: lastOf(words) as string }
  const done = flags.detect && (await detect(host))
  if (done?.length === 0) return undefined

  const plan = await planMove(project, {
    moves: done ? { done } : typed,
    gather: flags.gather,
    specs: flags.specs,
    docs: flags.docs,
    force: Boolean(flags.force),
    rename: flags.rename ?? (!flags.json && canAsk() && (what => confirm(`Also rename ${what}?`))),
    lint: lintModeOf(flags),
    readCommitted: file => readCommitted(host.projectDir, file),
  })
  if (flags['dry-run'] && flags.json) warnOfUnconfirmed(plan)
  else if (plan.changes.length + plan.sync.length > 0) await writePlan(project, call, plan)
  plan.warnings.forEach(warn)
  return plan
}

async function detect(app: App): Promise<Move[]> {
  const { moves, unpaired } = await detectMoves(app)
  for (const file of unpaired) {
    warn(
      `${relativePath(app.projectDir, file)} had the same content as another file, so its new path is unknown. ` +
        `Name that move: ${programCommand('move <from> <to>')}`,
    )
  }
  if (moves.length + unpaired.length === 0)
    console.log('Git shows no moved file since the last commit.')
  return moves
}
