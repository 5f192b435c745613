import path from 'node:path'
import type { AliasTable } from '../aliases/alias'
import { programCommand, type App } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import { warnOnce } from '../base/log'
import { isFile, relativePath } from '../base/paths'
import type { FileChange, PlannedTexts } from '../base/text-file'
import { applyChanges } from '../write/apply'
import { GENERATED_FILE } from './generated-file'
import { planSync } from './plan'

/**
 * A project that has turned `sync` off and never ran it by hand does not want the editor files.
 */
export function wantsEditorFiles(table: AliasTable): boolean {
  return table.settings.options.sync || isFile(path.join(table.rootDir, GENERATED_FILE))
}

export function describeStale(files: string[], app: App): string {
  const names = files.map(file => relativePath(app.projectDir, file))
  return `${names.join(' and ')} ${names.length === 1 ? 'is' : 'are'} outdated. Run "${programCommand('sync')}".`
}

export function syncOrWarn(table: AliasTable, mayWrite: boolean): void {
  if (!wantsEditorFiles(table)) return
  const { projectDir, options } = table.settings
  const { changes, stale } = planSync(table, { create: false })
  if (mayWrite && options.sync) applyChanges(changes, projectDir)
  // A modern build runs webpack again in a second process, and one warning is enough.
  else if (stale.length > 0 && !process.env.VUE_CLI_MODERN_BUILD)
    warnOnce(describeStale(stale, table.settings))
}

/**
 * Plans the sync that accompanies another command's changes. That command goes on if the editor's
 * files cannot be written.
 */
export function planSyncBeside(table: AliasTable, planned?: PlannedTexts): FileChange[] {
  try {
    return table.settings.options.sync ? planSync(table, { create: false, planned }).changes : []
  } catch (error) {
    if (!(error instanceof AutoAliasError)) throw error
    warnOnce(`The editor files were not synced. ${error.message}`)
    return []
  }
}
