import fs from 'node:fs'
import path from 'node:path'
import type { AliasTable } from '../../../aliases/alias'
import { entriesOf, isFolder, isInside } from '../../../base/paths'
import { PLUGIN_NAME, type TableState } from './resolve-plugin'
import type { Compiler } from './webpack-api'

const WATCHER_START_MS = 1500

/**
 * Makes webpack's own watcher report new, moved and deleted files, which no module depends on yet.
 */
export function watchFolders(compiler: Compiler, state: TableState): void {
  let watched: { table: AliasTable; folders: string[] } | undefined
  compiler.hooks.watchRun.tap(PLUGIN_NAME, () => {
    // Each edit also reports the watched folder as modified. Left in, that makes webpack 5 resolve
    // every request under it again.
    for (const folder of watched?.folders ?? []) compiler.modifiedFiles?.delete(folder)
    if (watched?.table === state.table) return
    const folders = state.table.watchedFolders()
    watched = {
      table: state.table,
      folders: compiler.webpack ? folders : folders.flatMap(withoutLinkLoops),
    }
  })
  compiler.hooks.afterCompile.tap(PLUGIN_NAME, compilation => {
    if (compilation.compiler !== compiler) return
    for (const folder of watched?.folders ?? []) compilation.contextDependencies.add(folder)
  })
  // The watcher starts after the first build, and misses a file that was deleted before then.
  let isFirstBuild = true
  compiler.hooks.done.tap(PLUGIN_NAME, () => {
    if (isFirstBuild && compiler.watching)
      setTimeout(
        () => state.table.isStale() && compiler.watching?.invalidate(),
        WATCHER_START_MS,
      ).unref()
    isFirstBuild = false
  })
}

/**
 * The largest parts of the folder that hold no link to a folder above it: webpack 4 would follow
 * such a link for ever.
 */
function withoutLinkLoops(folder: string): string[] {
  const parts: string[] = []
  let isWhole = true
  for (const entry of entriesOf(folder)) {
    const child = path.join(folder, entry.name)
    if (entry.isDirectory()) {
      const childParts = withoutLinkLoops(child)
      isWhole &&= childParts[0] === child
      parts.push(...childParts)
    } else if (
      entry.isSymbolicLink() &&
      isFolder(child) &&
      isInside(fs.realpathSync(child), fs.realpathSync(folder))
    ) {
      isWhole = false
    }
  }
  return isWhole ? [folder] : parts
}
