import { shortCommand } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import { warn } from '../base/log'
import { planSync } from '../editor-files/plan'
import { isVite } from '../hosts/vite/dialect'
import type { Host } from '../project/host'
import { planMergeAttribute } from '../tools/git/attributes'
import { loadContext } from './context'
import { parseFlags } from './flags'
import type { Parsed } from './flags'
import { writeVerified } from './verify'
import type { Writer } from './write'
import { asWriter } from './writer'

const FLAGS = { 'dry-run': 'switch' } as const

export const runInit = asWriter('init', (app, rawArgs) => parseFlags(app, rawArgs, FLAGS, 0), init)

async function init(host: Host, { flags }: Parsed<typeof FLAGS>, writer: Writer): Promise<void> {
  const { changes: edits, table } = await host.planInit()
  const wantsSync = table.settings.options.sync
  const plan = wantsSync ? planSync(table, { create: true }) : undefined
  const sync = plan?.changes ?? []
  const changes = [...edits, ...(wantsSync ? planMergeAttribute(host.projectDir) : [])]
  if (changes.length + sync.length === 0)
    return console.log("The config has the plugin, and the editor's files are current.")

  const check = edits.length > 0 ? () => checkEdit(host) : undefined
  await writeVerified(await loadContext(host), writer, { changes, sync }, flags, { check })
  plan?.disagreements.forEach(warn)
  if (!flags['dry-run'])
    console.log(`To convert the imports, run "${shortCommand(host, 'alias rewrite --verify')}".`)
}

async function checkEdit(host: Host): Promise<void> {
  const { builds, failures } = await host.reloadModes()
  const vite = builds.find(isVite)
  const [failure] = failures
  if (!vite && failure)
    throw new AutoAliasError(`The config does not load with the plugin: ${failure.cause}.`)
  if (vite && !vite.hasPlugin)
    throw new AutoAliasError('The edit of the config takes no effect. Add the plugin by hand.')
}
