import { warn } from '../base/log'
import { planSync } from '../editor-files/plan'
import type { Host } from '../project/host'
import { writeJournalled } from '../write/journal/write'
import { loadContext, requirePlugin } from './context'
import { parseFlags } from './flags'
import type { Parsed } from './flags'
import { listChanges, showChanges } from './write'
import type { Writer } from './write'
import { asWriter } from './writer'

const FLAGS = { 'dry-run': 'switch' } as const

export const runSync = asWriter(
  'alias sync',
  (app, rawArgs) => parseFlags(app, rawArgs, FLAGS, 0),
  sync,
)

async function sync(host: Host, { flags }: Parsed<typeof FLAGS>, writer: Writer): Promise<void> {
  const context = await loadContext(host)
  requirePlugin(context, 'there are no aliases to sync')
  const { projectDir, table } = context
  const { changes, disagreements } = planSync(table, { create: true })
  if (changes.length === 0) {
    console.log("The editor's files are current.")
  } else if (flags['dry-run']) {
    showChanges(changes, projectDir)
  } else {
    // The entry serves a kill only. The way back from a sync is the next one.
    const { journal, command } = writer
    journal.drop(writeJournalled(journal, command, { changes: [], sync: changes }).entry)
    listChanges(changes, projectDir, true)
  }
  disagreements.forEach(warn)
}
