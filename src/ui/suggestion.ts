import fs from 'node:fs'
import { escapeHtml } from '@vue/shared'
import { buildTable } from '../aliases/table'
import { messageOf } from '../base/errors'
import { relativePath } from '../base/paths'
import type { FileChange } from '../base/text-file'
import { wantsEditorFiles } from '../editor-files/background'
import { planSync } from '../editor-files/plan'
import { loadCachedSettings } from '../hosts/vue-cli/load'
import { applyChanges } from '../write/apply'
import type { UiApi } from './ui-api'

// The dashboard shows a suggestion's message as HTML, so messages are escaped.

const STALE = 'auto-alias.stale'
const FAILED = 'auto-alias.sync-failed'

function pendingChanges(projectDir: string): FileChange[] {
  // Cached, since loading the config takes a second, too long for each change of view.
  const table = buildTable(loadCachedSettings(projectDir, 'development'))
  const plan = wantsEditorFiles(table) ? planSync(table, { create: true }) : undefined
  return plan && plan.stale.length > 0 ? plan.changes : []
}

/**
 * Offers to sync while the editor files are stale. Returns a function that checks again, for
 * after a change of the config.
 */
export function suggestSync(api: UiApi): () => void {
  let offered = ''

  const sync = (): void => {
    api.removeSuggestion(FAILED)
    try {
      const projectDir = fs.realpathSync(api.getCwd())
      applyChanges(pendingChanges(projectDir), projectDir)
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
    let names = ''
    try {
      const projectDir = fs.realpathSync(api.getCwd())
      names = pendingChanges(projectDir)
        .map(change => relativePath(projectDir, change.path))
        .join(' and ')
      if (names === '') api.removeSuggestion(FAILED)
    } catch {
      // The configuration panel and the tasks report a project that cannot be read.
    }
    // The dashboard keeps the old message of a suggestion that it already has.
    if (names === '' || names !== offered) api.removeSuggestion(STALE)
    offered = names
    if (names === '') return
    api.addSuggestion({
      id: STALE,
      type: 'action',
      label: 'Sync aliases',
      message: `Your editor does not know the current aliases. This writes ${escapeHtml(names)}.`,
      handler: sync,
    })
  }

  api.onProjectOpen(look)
  api.onPluginReload(look)
  api.onViewOpen(look)
  return look
}
