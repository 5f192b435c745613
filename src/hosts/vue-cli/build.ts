// A child process: builds with the project's `vue-cli-service`, writes no output, and lists the
// files that the build read.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import { isRecord } from '../../base/records'
import type { Service } from './service-api'
import type { Compilation, Compiler, WebpackConfig } from './webpack/webpack-api'

const NAME = 'auto-alias:record-reads'
/** Under webpack 4, these plugins find errors as the build emits, and work only in memory. */
const CHECKS_ON_EMIT = /^(fork-ts-checker-webpack-plugin|CopyPlugin|HtmlWebpackPlugin)$/

/** With the purpose `only-reads`, the build runs only for its list of files. */
const [report = '', purpose, program = '', ...args] = process.argv.slice(2)

/** Unlike the modules, `fileDependencies` also holds what Sass, Less and Stylus have read. */
function listRead({ fileDependencies, modules }: Compilation): void {
  // cache-loader adds the loaders, but only when it answers from its cache.
  const loaders = new Set(
    [...modules].flatMap(module => module.loaders ?? []).map(({ loader }) => loader),
  )
  const files = [...fileDependencies].filter(file => !loaders.has(file))
  fs.appendFileSync(report, files.map(file => `${file}\n`).join(''))
}

function end(compilation: Compilation): never {
  listRead(compilation)
  for (const error of compilation.errors)
    fs.writeSync(process.stderr.fd, `${error.message ?? error}\n`)
  process.exit(compilation.errors.length === 0 ? 0 : 1)
}

/**
 * Ends the build before its output, which may go to any path, and before the plugins that deploy
 * it.
 */
function recordReads({ hooks }: Compiler): void {
  hooks.afterCompile.tap(NAME, listRead)
  hooks.shouldEmit.tap({ name: NAME, stage: -Infinity }, () => {
    hooks.emit.taps = hooks.emit.taps.filter(({ name }) => CHECKS_ON_EMIT.test(name))
    hooks.emit.tap({ name: NAME, stage: Infinity }, end)
    return true
  })
}

/** The checkers read every file, used or not. */
function isChecker(plugin: unknown): boolean {
  return (
    isRecord(plugin) && /^(ForkTsChecker|ESLint|Stylelint)/.test(plugin.constructor?.name ?? '')
  )
}

const load = createRequire(program)
const service: Service = load('../lib/Service').prototype
const { resolveWebpackConfig } = service
service.resolveWebpackConfig = function (...given): WebpackConfig {
  const config = resolveWebpackConfig.apply(this, given)
  const plugins = (config.plugins ?? []).filter(one => purpose !== 'only-reads' || !isChecker(one))
  config.plugins = [...plugins, { apply: recordReads }]
  // Minifying is slow, and reads no further file.
  config.optimization = { ...config.optimization, minimize: false }
  return config
}
// A config may read its command line.
process.argv = [process.execPath, program, 'build', ...args]
load(program)
