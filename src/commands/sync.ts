import { warn } from '../base/log'
import { applyChanges } from '../edit/apply'
import type { Host } from '../host/types'
import { planSync } from '../sync/plan'
import { loadContext } from './context'
import { parseFlags } from './flags'
import { listChanges, showChanges } from './write'
import { asWriter } from './writer'

export const runSync = asWriter('alias sync', sync)

/** It is not journalled: the next sync is its way back. */
async function sync(host: Host, rawArgs: string[]): Promise<void> {
  const { flags } = parseFlags(rawArgs, { 'dry-run': 'switch' }, 0)
  const { projectDir, table } = loadContext(host)
  const { changes, disagreements } = planSync(table, { create: true })
  if (changes.length === 0) {
    console.log("The editor's files are current.")
  } else if (flags['dry-run']) {
    showChanges(changes, projectDir)
  } else {
    applyChanges(changes, projectDir)
    listChanges(changes, projectDir)
  }
  disagreements.forEach(warn)
}
