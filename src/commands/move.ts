import { shortCommand } from '../base/command-names'
import type { App } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import { warn } from '../base/log'
import type { Move } from '../base/moves'
import { relativePath } from '../base/paths'
import { lastOf } from '../base/records'
import { countOf } from '../base/wording'
import { planMove } from '../operations/move/plan'
import type { MovePlan } from '../operations/move/plan'
import { detectMoves, readCommitted } from '../tools/git/moves'
import { canAsk, confirm } from './ask'
import type { Call } from './command'
import { lintWishOf } from './flags'
import type { MOVE_FLAGS } from './flags'
import { leftAloneSection, notesSection, printSections } from './left-alone'
import { readPlan } from './read-plan'
import { writePlan } from './write-plan'

const RENAMING_WORDS = {
  needless: 'No import or tag was renamed to',
  declined: 'The same command with --rename also renames',
}

export async function runMove(call: Call<typeof MOVE_FLAGS>): Promise<void> {
  const { host, flags, words } = call
  if (flags.detect || flags.plan !== undefined ? words.length > 0 : words.length < 2) {
    throw new AutoAliasError(
      `Give either two paths, as in "${shortCommand(host, 'alias move src/A.vue src/views/')}", or --plan <file>, or --detect alone.`,
    )
  }
  const given = flags.plan === undefined ? undefined : await readPlan(flags.plan, host.projectDir)
  const project = { ...(await call.openProject()), leavesOut: given?.isPlan }
  const typed = given
    ? { plan: given.text }
    : { from: words.slice(0, -1), to: lastOf(words) as string }
  const done = flags.detect && (await detect(host))
  if (done?.length === 0) return

  const plan = await planMove(project, {
    moves: done ? { done } : typed,
    gather: flags.gather,
    specs: flags.specs,
    force: Boolean(flags.force),
    rename: flags.rename ?? (canAsk() && (what => confirm(`Also rename ${what}?`))),
    lint: lintWishOf(flags),
    readCommitted: file => readCommitted(host.projectDir, file),
  })
  if (plan.changes.length + plan.sync.length > 0) await writePlan(project, call, plan)

  for (const move of done ?? []) console.log(`found ${formatMove(move, host)}`)
  printMove(plan, call)
}

async function detect(app: App): Promise<Move[]> {
  const { moves, unpaired } = await detectMoves(app)
  for (const file of unpaired) {
    warn(
      `${relativePath(app.projectDir, file)} had the same text as another file, and nothing tells where it went. ` +
        `Name that move: ${shortCommand(app, 'alias move <from> <to>')}`,
    )
  }
  if (moves.length + unpaired.length === 0)
    console.log('Git shows no moved file since the last commit.')
  return moves
}

function printMove(plan: MovePlan, { host, flags }: Call<typeof MOVE_FLAGS>): void {
  const { imports, configPaths, renaming, leftAlone } = plan
  const listing = { projectDir: host.projectDir, showsAll: flags.verbose }
  plan.warnings.forEach(warn)
  printSections(
    notesSection(listing, 'In documents', plan.inDocuments),
    leftAloneSection(listing, [], leftAlone),
  )

  const words = { ...RENAMING_WORDS, renamed: flags['dry-run'] ? 'Would rename' : 'Renamed' }
  const [made, ...alsoMade] = flags.detect ? [] : plan.done
  if (made) {
    const more = alsoMade.length > 0 ? `, and ${alsoMade.length} more` : ''
    console.log(`Already moved: ${formatMove(made, host)}${more}.`)
  }
  if (renaming) console.log(`${words[renaming.state]} ${renaming.what}.`)
  if (plan.specsLeft.length > 0)
    console.log(
      `The same command with --specs also moves ${countOf(plan.specsLeft.length, 'spec')}.`,
    )
  const verb = flags['dry-run'] ? 'Would update' : 'Updated'
  if (configPaths.files > 0)
    console.log(
      `${verb} ${countOf(configPaths.edits, 'path')} in ${countOf(configPaths.files, 'config')}.`,
    )
  console.log(
    `${verb} ${countOf(imports.edits, 'import')} in ${countOf(imports.files, 'file')}; ${leftAlone.length} left alone.`,
  )
}

function formatMove({ from, to }: Move, { projectDir }: App): string {
  return `${relativePath(projectDir, from)} -> ${relativePath(projectDir, to)}`
}
