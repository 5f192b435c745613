import fs from 'node:fs'
import { isRecord } from '../../../base/records'
import { PLUGIN_NAME } from './resolve-plugin'
import type { Compilation, Compiler, WebpackConfig } from './webpack-api'

/** Names a file to which a build writes the list of all that it read. `--verify` sets it. */
export const BUNDLED_FILES_VARIABLE = 'AUTO_ALIAS_BUNDLED_FILES'
/** Set for a build that is run only for that list. */
export const WITNESS_VARIABLE = 'AUTO_ALIAS_WITNESS'

export function reportBundledFiles(compiler: Compiler): void {
  const report = process.env[BUNDLED_FILES_VARIABLE]
  if (!report) return
  // Unlike the modules, these also hold what Sass, Less and Stylus have read.
  const write = ({ fileDependencies, modules }: Compilation): void => {
    // cache-loader adds the loaders, but only when it answers from its cache.
    const loaders = new Set(
      [...modules].flatMap(module => module.loaders ?? []).map(({ loader }) => loader),
    )
    const files = [...fileDependencies].filter(file => !loaders.has(file))
    fs.appendFileSync(report, files.map(file => `${file}\n`).join(''))
  }
  compiler.hooks.afterCompile.tap(PLUGIN_NAME, write)
  if (!process.env[WITNESS_VARIABLE]) return
  // It ends ahead of the plugins that upload, pack or show the output of a production build.
  compiler.hooks.afterEmit.tap({ name: PLUGIN_NAME, stage: -Infinity }, compilation => {
    write(compilation)
    for (const { message } of compilation.errors) fs.writeSync(process.stderr.fd, `${message}\n`)
    process.exit(compilation.errors.length === 0 ? 0 : 1)
  })
}

/** The checkers read every file, used or not, and minifying tells nothing. */
export function trimWitnessBuild(config: WebpackConfig): void {
  if (!process.env[WITNESS_VARIABLE]) return
  const isChecker = (plugin: unknown): boolean =>
    isRecord(plugin) && /^(ForkTsChecker|ESLint|Stylelint)/.test(plugin.constructor?.name ?? '')
  config.plugins = config.plugins?.filter(plugin => !isChecker(plugin))
  config.optimization = { ...config.optimization, minimize: false }
}
