import type { AliasTable } from '../../../aliases/alias'
import { messageOf } from '../../../base/errors'
import { warnOnce } from '../../../base/log'
import { PLUGIN_NAME } from './resolve-plugin'
import type { TableState } from './resolve-plugin'
import type { Compiler } from './webpack-api'

/** `serve` keeps the editor's files current. Every other command only warns that they are stale. */
export function followEditorFiles(compiler: Compiler, state: TableState): void {
  let seen: AliasTable | undefined
  const follow = async (): Promise<void> => {
    const { table } = state
    if (table === seen) return
    seen = table
    try {
      // Loaded here, so that reading the webpack config does not pay for it.
      const { syncOrWarn } = await import('../../../editor-files/background')
      syncOrWarn(table, state.isServing)
    } catch (error) {
      warnOnce(`The editor's files were not synced. ${messageOf(error)}`)
    }
  }
  compiler.hooks.beforeRun.tapPromise(PLUGIN_NAME, follow)
  compiler.hooks.watchRun.tapPromise(PLUGIN_NAME, follow)
}
