import { warn } from '../base/log'
import { planSync } from '../editor-files/plan'
import { requirePlugin } from '../project/project'
import { writeJournalled } from '../write/journal/write'
import type { CommandCall } from './command'
import type { DRY_RUN } from './flags'
import { listChanges, showChanges } from './write'

export async function runSync({
  flags,
  writer,
  openProject,
}: CommandCall<typeof DRY_RUN>): Promise<void> {
  const project = await openProject()
  requirePlugin(project, 'there are no aliases to sync')
  const { projectDir, table } = project
  const { changes, disagreements } = planSync(table, { create: true })
  if (changes.length === 0) {
    console.log('The editor files are up to date.')
  } else if (flags['dry-run']) {
    showChanges(changes, projectDir)
  } else {
    // The journal entry only guards against a kill. A sync needs no undo, since the next one
    // corrects it.
    const { journal, command } = writer
    journal.drop(writeJournalled(journal, command, { changes: [], sync: changes }))
    listChanges(changes, projectDir, true)
  }
  disagreements.forEach(warn)
}
