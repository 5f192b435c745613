// esbuild and Rolldown write their output from native code, bypassing `fs`. A plugin may run
// either, for example for a service worker.
import fs from 'node:fs'
import Module from 'node:module'
import path from 'node:path'
import { isInside } from '../../base/paths'
import { valueAt } from '../../base/records'
import { intercept } from './intercept'
import type { Overlay } from './overlay'

const ESBUILD = /[\\/]esbuild[\\/]lib[\\/]main\.js$/

interface EsbuildOptions {
  write?: boolean
  outfile?: string
  outdir?: string
  plugins?: object[]
}

interface EsbuildResult {
  outputFiles?: { path: string; contents: Uint8Array }[]
}

type Esbuild = Record<'build' | 'buildSync' | 'context', (options: EsbuildOptions) => EsbuildResult>

interface RolldownBundler {
  write(options: {
    inputOptions: { cwd?: string }
    outputOptions: { dir?: string; file?: string }
  }): unknown
}

export function guardBundlers(overlay: Overlay, projectDir: string): void {
  intercept(Module.prototype, '_compile', (compile, args, self) => {
    const result = compile(...args)
    const [module, file] = [self as Module, String(args[1])]
    if (ESBUILD.test(file)) module.exports = guardEsbuild(module.exports, overlay)
    return result
  })
  intercept(process, 'dlopen', (open, args) => {
    const result = open(...args)
    const bundler = valueAt(args[0], ['exports', 'BindingBundler'])
    if (typeof bundler === 'function') guardRolldown(bundler.prototype, overlay, projectDir)
    return result
  })
}

/** Makes esbuild return its output instead of writing it, and then writes that through `fs`. */
function guardEsbuild(esbuild: Esbuild, overlay: Overlay): object {
  const wouldWrite = ({ write, outfile, outdir }: EsbuildOptions): boolean =>
    !overlay.isPaused && write !== false && Boolean(outfile ?? outdir)
  const writer = {
    name: 'auto-alias:guard',
    setup: (build: { onEnd(hook: typeof writeOutput): void }) => build.onEnd(writeOutput),
  }
  const withWriter = (options: EsbuildOptions): EsbuildOptions =>
    wouldWrite(options)
      ? { ...options, write: false, plugins: [writer, ...(options.plugins ?? [])] }
      : options

  const guarded: Esbuild = {
    ...esbuild,
    build: options => esbuild.build(withWriter(options)),
    context: options => esbuild.context(withWriter(options)),
    // `buildSync` takes no plugins.
    buildSync(options) {
      if (!wouldWrite(options)) return esbuild.buildSync(options)
      const result = esbuild.buildSync({ ...options, write: false })
      writeOutput(result)
      return result
    },
  }
  return { ...guarded, default: guarded, __esModule: true }
}

function writeOutput({ outputFiles = [] }: EsbuildResult): void {
  for (const file of outputFiles) {
    fs.mkdirSync(path.dirname(file.path), { recursive: true })
    fs.writeFileSync(file.path, file.contents)
  }
}

/** Points Rolldown's output at its path in the overlay. */
function guardRolldown(bundler: RolldownBundler, overlay: Overlay, projectDir: string): void {
  const { write } = bundler
  bundler.write = function (options): unknown {
    if (overlay.isPaused) return write.call(this, options)
    const { inputOptions, outputOptions } = options
    const key = outputOptions.file ? 'file' : 'dir'
    const fsPath = path.resolve(inputOptions.cwd ?? '', outputOptions[key] ?? 'dist')
    // Taking over the project's own folder would copy all of it.
    const [copy] = overlay.directly(() =>
      isInside(fsPath, projectDir) ? [overlay.forWriting(fsPath)] : overlay.forMoving([fsPath]),
    )
    return write.call(this, { ...options, outputOptions: { ...outputOptions, [key]: copy } })
  }
}
