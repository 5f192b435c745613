import fs from 'node:fs'
import { PLUGIN_NAME } from './resolve-plugin'
import type { Compiler } from './types'

/** Names a file to which a build writes the list of all that it read. `--verify` sets it. */
export const BUNDLED_FILES_VARIABLE = 'AUTO_ALIAS_BUNDLED_FILES'

export function reportBundledFiles(compiler: Compiler): void {
  const report = process.env[BUNDLED_FILES_VARIABLE]
  if (!report) return
  // Unlike the modules, these also hold what Sass, Less and Stylus have read.
  compiler.hooks.afterCompile.tap(PLUGIN_NAME, ({ fileDependencies, modules }) => {
    // cache-loader adds the loaders, but only when it answers from its cache.
    const loaders = new Set(
      [...modules].flatMap(module => module.loaders ?? []).map(({ loader }) => loader),
    )
    const files = [...fileDependencies].filter(file => !loaders.has(file))
    fs.appendFileSync(report, files.map(file => `${file}\n`).join(''))
  })
}
