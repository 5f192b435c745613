import type { AliasTable } from '../aliases/types'
import { messageOf } from '../base/errors'
import { warn } from '../base/log'
import { applyChanges } from '../edit/apply'
import type { FileChange } from '../edit/text-file'
import { planSync } from '../sync/plan'

/** Once a run is taken back. Files that are right stay as they came back, even in an old format. */
export function resync(table: AliasTable): FileChange[] {
  const { projectDir, options } = table.settings
  if (!options.sync) return []
  try {
    const { changes, stale, hasMisleadingMap } = planSync(table, { create: false })
    if (stale.length === 0 && !hasMisleadingMap) return []
    applyChanges(changes, projectDir)
    return changes
  } catch (error) {
    warn(`The editor's files were not synced. ${messageOf(error)}`)
    return []
  }
}
