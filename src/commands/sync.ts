import { warn } from '../base/log'
import type { Host } from '../host/types'
import { planSync } from '../sync/plan'
import { loadContext } from './context'
import { parseFlags } from './flags'
import { writeOrShow } from './write'

export async function runSync(host: Host, rawArgs: string[]): Promise<void> {
  const { flags } = parseFlags(rawArgs, { 'dry-run': 'switch' }, 0)
  const { projectDir, table } = loadContext(host)
  const { changes, disagreements } = planSync(table, { create: true })
  if (changes.length > 0) writeOrShow(changes, projectDir, flags['dry-run'])
  else console.log("The editor's files are current.")
  disagreements.forEach(warn)
}
