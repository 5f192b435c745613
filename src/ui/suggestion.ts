// The host shows a suggestion's message as HTML.
import { escapeHtml } from '@vue/shared'
import { buildTable } from '../aliases/table'
import type { Settings } from '../aliases/types'
import { messageOf } from '../base/errors'
import { relativePath } from '../base/paths'
import { applyChanges } from '../edit/apply'
import type { FileChange } from '../edit/text-file'
import { loadSettings } from '../service/load'
import { wantsEditorFiles } from '../sync/background'
import { planSync } from '../sync/plan'
import type { UiApi } from './types'

const STALE = 'auto-alias.stale'
const FAILED = 'auto-alias.sync-failed'

function pendingChanges(settings: Settings): FileChange[] {
  const table = buildTable(settings)
  const plan = wantsEditorFiles(table) ? planSync(table, { create: true }) : undefined
  return plan && plan.stale.length > 0 ? plan.changes : []
}

/**
 * Offers to sync while the editor's files are stale. Returns what looks again, after the config may
 * have changed.
 */
export function suggestSync(api: UiApi): () => void {
  // Loading the config takes a second, too long for each change of view.
  let settings: Settings | undefined

  const sync = (): void => {
    try {
      settings = loadSettings(api.getCwd())
      applyChanges(pendingChanges(settings), settings.projectDir)
    } catch (error) {
      api.addSuggestion({
        id: FAILED,
        type: 'action',
        importance: 'important',
        label: 'Aliases were not synced',
        message: escapeHtml(messageOf(error)),
        handler: () => undefined,
      })
    }
  }

  const look = (): void => {
    let names: string[] = []
    try {
      const { projectDir } = (settings ??= loadSettings(api.getCwd()))
      names = pendingChanges(settings).map(change => relativePath(projectDir, change.path))
    } catch {
      // The configuration panel and the tasks report a project that cannot be read.
    }
    if (names.length === 0) api.removeSuggestion(STALE)
    else
      api.addSuggestion({
        id: STALE,
        type: 'action',
        label: 'Sync aliases',
        message: `Your editor does not know the current aliases. This writes ${escapeHtml(names.join(' and '))}.`,
        handler: sync,
      })
  }

  const reload = (): void => {
    settings = undefined
    look()
  }
  api.onProjectOpen(reload)
  api.onPluginReload(reload)
  api.onViewOpen(look)
  return reload
}
