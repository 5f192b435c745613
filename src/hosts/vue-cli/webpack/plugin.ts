import type { AliasTable, Settings } from '../../../aliases/alias'
import { refreshTable } from '../../../aliases/table'
import { messageOf } from '../../../base/errors'
import { warnOnce } from '../../../base/log'
import { explainErrors } from './explain-errors'
import { adaptModuleFactory } from './module-factory'
import { PLUGIN_NAME, type TableState } from './resolve-plugin'
import { aliasEntriesOf } from './settings'
import { watchFolders } from './watch'
import type { Compiler } from './webpack-api'

/** Keeps the table current while webpack runs, and explains the aliases that fail. */
export class AutoAliasPlugin {
  readonly apply: (compiler: Compiler) => void
  readonly autoAliasSettings: () => Settings
  readonly autoAliasTable: () => AliasTable

  constructor(state: TableState) {
    const registeredFolders = state.table.folders.aliases
    this.autoAliasSettings = () => state.table.settings
    this.autoAliasTable = () => state.table

    this.apply = compiler => {
      // The folder entries of `resolve.alias` are for tools that read the config. In a compiler the
      // resolve plugin answers instead, since the entries cannot change while it runs and would
      // also capture dependencies' imports.
      const kept = aliasEntriesOf(compiler.options).filter(
        ([name, target]) => registeredFolders.get(name)?.path !== target,
      )
      compiler.options.resolve = { ...compiler.options.resolve, alias: Object.fromEntries(kept) }

      // The components are scanned here, so that an error stops the build once, not once for each
      // import.
      compiler.hooks.beforeRun.tap(PLUGIN_NAME, () => void state.table.components())
      compiler.hooks.watchRun.tap(PLUGIN_NAME, () => refresh(state))
      compiler.hooks.normalModuleFactory.tap(PLUGIN_NAME, factory =>
        adaptModuleFactory(factory, state, Boolean(compiler.webpack)),
      )
      compiler.hooks.afterCompile.tap(PLUGIN_NAME, compilation =>
        explainErrors(compilation, state.table),
      )
      watchFolders(compiler, state)
      followEditorFiles(compiler, state)
    }
  }
}

function refresh(state: TableState): void {
  // The first scan may throw. A later error, such as a root that is gone for a moment, must not end
  // the server.
  state.table.components()
  try {
    const table = refreshTable(state.table)
    table.components()
    state.table = table
  } catch (error) {
    warnOnce(messageOf(error))
  }
}

/** `serve` keeps the editor files current. Every other command only warns that they are stale. */
function followEditorFiles(compiler: Compiler, state: TableState): void {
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
      warnOnce(`The editor files were not synced. ${messageOf(error)}`)
    }
  }
  compiler.hooks.beforeRun.tapPromise(PLUGIN_NAME, follow)
  compiler.hooks.watchRun.tapPromise(PLUGIN_NAME, follow)
}
