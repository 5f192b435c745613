import { programCommand } from '../base/command-names'
import { warn } from '../base/log'
import { planSync } from '../editor-files/plan'
import { withLintFixes } from '../operations/lint'
import { parseProject } from '../project/analysis'
import { adviseOnResolver } from '../tools/eslint/probe'
import { planMergeAttribute } from '../tools/git/attributes'
import type { CommandCall } from './command'
import type { DRY_RUN } from './flags'
import { writePlan } from './write-plan'

export async function runInit(call: CommandCall<typeof DRY_RUN>): Promise<void> {
  const { host, flags } = call
  const findRoot = async (): Promise<string> =>
    (await parseProject(await call.openProject())).graph.files.root
  const { changes: edits, table, check } = await host.planInit(findRoot)
  const wantsSync = table.settings.options.sync
  const plan = wantsSync ? planSync(table, { create: true }) : undefined
  const sync = plan?.changes ?? []
  const changes = [...edits, ...(wantsSync ? planMergeAttribute(host.projectDir) : [])]
  const advise = async (): Promise<void> => {
    const advice = await adviseOnResolver(host, host.packageName, table)
    if (advice) warn(advice)
  }
  if (changes.length + sync.length === 0) {
    console.log('The config has the plugin, and the editor files are up to date.')
    return advise()
  }

  const project = await call.openProject()
  const tidy = await withLintFixes(project, [...changes, ...sync])
  await writePlan(project, call, {
    changes: tidy.slice(0, changes.length),
    sync: tidy.slice(changes.length),
    startCheck: edits.length > 0 ? async () => check : undefined,
  })
  plan?.disagreements.forEach(warn)
  await advise()
  if (!flags['dry-run'])
    console.log(`To convert the imports, run "${programCommand('rewrite --verify')}".`)
}
