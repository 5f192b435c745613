// A child process: builds with the project's Vite, writes no output, and lists the files that the
// build read.
import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import path from 'node:path'
import { messageOf } from '../../../base/errors'
import { guardProject } from '../../guard/guard'
import type { ViteRun } from '../protocol'
import { LAST_HOOKS } from './plugin-kinds'
import { servingOverlay } from './serving-overlay'
import { failOnUnresolved } from './unresolved'
import { importVite, inlineConfigOf, wrapHook, type Plugin } from './vite-api'

/**
 * Tailwind and similar plugins read every such file, used or not. So these files count only if they
 * are modules.
 */
const SCANNED = /\.([cm]?[jt]sx?|vue|html|md|json)$/

const [projectDir = '', report = '', outputDir = '', runText = '{}'] = process.argv.slice(2)
const modules = new Set<string>()
const others = new Set<string>()

/** A picture that a style or a page names is not a module. Vite reads it directly. */
function noteReads(): void {
  const { readFile } = fs.promises
  fs.promises.readFile = ((...args: Parameters<typeof readFile>) => {
    if (typeof args[0] === 'string') others.add(args[0])
    return readFile(...args)
  }) as typeof readFile
  syncBuiltinESMExports()
}

/** A preprocessor may read in another process, but Vite passes those files to `addWatchFile`. */
function noteWatched(plugin: Plugin): void {
  wrapHook(
    plugin,
    'transform',
    hook =>
      function (...args) {
        const context = new Proxy(this as object, {
          get(target, key) {
            if (key === 'addWatchFile') return (file: string) => others.add(file)
            const member = Reflect.get(target, key)
            return typeof member === 'function' ? member.bind(target) : member
          },
        })
        return hook.apply(context, args)
      },
  )
}

function end(code: number): never {
  const read = [...modules, ...[...others].filter(file => !SCANNED.test(file))]
  const files = read.filter(id => path.isAbsolute(id)).map(id => id.replace(/\?.*/, ''))
  fs.writeFileSync(report, files.join('\n'))
  process.exit(code)
}

const moduleRecorder = {
  name: 'auto-alias:modules',
  options: {
    order: 'post',
    handler({ plugins }: { plugins: Plugin[] }): void {
      for (const plugin of plugins.filter(one => !one.name?.startsWith('auto-alias:')))
        for (const hook of LAST_HOOKS)
          if (hook in plugin) Reflect.set(plugin, hook, () => undefined)
    },
  },
  buildEnd(this: { getModuleIds(): Iterable<string> }): void {
    for (const id of this.getModuleIds()) modules.add(id)
  },
}

async function build(): Promise<void> {
  const { overlay } = guardProject({ projectDir, scratch: path.dirname(report) })
  noteReads()
  const vite = await importVite(process.cwd())
  const inline = inlineConfigOf(JSON.parse(runText) as ViteRun)
  const recordReads = {
    name: 'auto-alias:record-reads',
    config: ({ worker }: { worker?: { plugins?: unknown } }) => ({
      worker: {
        plugins: Array.isArray(worker?.plugins) ? [moduleRecorder] : () => [moduleRecorder],
      },
    }),
    configResolved: ({ plugins }: { plugins: Plugin[] }) =>
      plugins.filter(({ name }) => name === 'vite:css').forEach(noteWatched),
    outputOptions: (options: object) => ({ ...options, plugins: [] }),
    generateBundle: { order: 'pre', handler: () => end(0) },
  }
  const quiet = { outDir: outputDir, write: false, minify: false, sourcemap: false, watch: null }
  await vite.build({
    ...inline,
    build: { ...inline.build, ...quiet },
    plugins: [moduleRecorder, recordReads, servingOverlay(overlay), failOnUnresolved()],
  })
}

build().then(
  () => end(0),
  error => {
    fs.writeSync(process.stderr.fd, `${messageOf(error)}\n`)
    end(1)
  },
)
