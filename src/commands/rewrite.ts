import { AutoAliasError } from '../base/errors'
import { relativePath } from '../base/paths'
import { countOf } from '../base/wording'
import { planRewrite } from '../operations/rewrite/plan'
import type { CommandCall } from './command'
import { lintModeOf, type REWRITE_FLAGS } from './flags'
import { leftAloneSection, printSections } from './left-alone'
import { writePlan } from './write-plan'

export async function runRewrite(call: CommandCall<typeof REWRITE_FLAGS>): Promise<void> {
  const { flags, words } = call
  const project = await call.openProject()
  const { projectDir } = project
  const plan = await planRewrite(project, {
    to: flags.to ?? 'component',
    portable: Boolean(flags.portable),
    force: Boolean(flags.force),
    paths: words,
    lint: lintModeOf(flags),
  })
  const { changes, imports, kept, leftAlone } = plan
  if (flags.check && !flags['dry-run']) {
    for (const change of changes)
      console.log(`would update ${relativePath(projectDir, change.path)}`)
  } else if (changes.length > 0) {
    await writePlan(project, call, plan)
  }

  printSections(leftAloneSection({ projectDir, showsAll: flags.verbose }, kept, leftAlone))
  const verb = flags['dry-run'] || flags.check ? 'Would rewrite' : 'Rewrote'
  console.log(
    `${verb} ${countOf(imports.edits, 'import')} in ${imports.files} of ${countOf(plan.fileCount, 'file')}; ` +
      `${kept.length + leftAlone.length} left alone.`,
  )
  if (flags.check && changes.length > 0)
    throw new AutoAliasError('There are imports to rewrite. Run the command without --check.')
}
