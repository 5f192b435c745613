// A program of its own: builds with the project's Vite, writes no output, and lists the files that
// the build read.
import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import path from 'node:path'
import { messageOf } from '../../../base/errors'
import { isFile } from '../../../base/paths'
import { VITE_EXTENSIONS } from '../find-file'
import type { ViteRun } from '../protocol'
import { findWritten, guardProject } from './shadow/guard'
import type { Shadow } from './shadow/shadow'
import { importVite, inlineConfigOf } from './vite-api'
import type { Plugin } from './vite-api'

/** Tailwind and its kin read every such file, used or not. As modules they count all the same. */
const SCANNED = /\.([cm]?[jt]sx?|vue|html|md|json)$/

const [projectDir = '', report = '', outputDir = '', runText = '{}'] = process.argv.slice(2)
const modules = new Set<string>()
const others = new Set<string>()

/** A picture that a style or a page names is no module. Vite reads it itself. */
function noteReads(): void {
  const { readFile } = fs.promises
  fs.promises.readFile = ((...args: Parameters<typeof readFile>) => {
    if (typeof args[0] === 'string') others.add(args[0])
    return readFile(...args)
  }) as typeof readFile
  syncBuiltinESMExports()
}

/** What a preprocessor has read, perhaps in a process of its own, is given to `addWatchFile`. */
function noteWatched(plugin: Plugin): void {
  const { transform } = plugin
  const handler = typeof transform === 'object' ? transform.handler : transform
  if (!handler) return
  function noting(this: unknown, ...args: unknown[]): unknown {
    const context = new Proxy(this as object, {
      get(target, key) {
        if (key === 'addWatchFile') return (file: string) => others.add(file)
        const member = Reflect.get(target, key)
        return typeof member === 'function' ? member.bind(target) : member
      },
    })
    return handler?.apply(context, args)
  }
  plugin.transform = typeof transform === 'object' ? { ...transform, handler: noting } : noting
}

function end(code: number): never {
  const read = [...modules, ...[...others].filter(file => !SCANNED.test(file))]
  const files = read.filter(id => path.isAbsolute(id)).map(id => id.replace(/\?.*/, ''))
  fs.writeFileSync(report, files.join('\n'))
  process.exit(code)
}

const moduleWitness = {
  name: 'auto-alias:modules',
  buildEnd(this: { getModuleIds(): Iterable<string> }): void {
    for (const id of this.getModuleIds()) modules.add(id)
  },
}

/** From version 8 on, Vite finds and reads files in native code, which does not see the shadow. */
function servingWritten(shadow: Shadow): object {
  return {
    name: 'auto-alias:written',
    enforce: 'post',
    resolveId: (request: string, importer = '') =>
      findWritten(shadow, request, importer, VITE_EXTENSIONS),
    load: (id: string) =>
      path.isAbsolute(id) && shadow.holds(path.resolve(id)) && isFile(id)
        ? fs.readFileSync(id, 'utf8')
        : undefined,
  }
}

async function build(): Promise<void> {
  const shadow = guardProject(projectDir, path.dirname(report))
  noteReads()
  const vite = await importVite(process.cwd())
  const inline = inlineConfigOf(JSON.parse(runText) as ViteRun)
  const witness = {
    name: 'auto-alias:witness',
    config: ({ worker }: { worker?: { plugins?: unknown } }) => ({
      worker: { plugins: Array.isArray(worker?.plugins) ? [moduleWitness] : () => [moduleWitness] },
    }),
    configResolved: ({ plugins }: { plugins: Plugin[] }) =>
      plugins.filter(({ name }) => name === 'vite:css').forEach(noteWatched),
    // It ends ahead of the plugins that upload, pack or show the output.
    generateBundle: { order: 'pre', handler: () => end(0) },
  }
  const quiet = { outDir: outputDir, write: false, minify: false, sourcemap: false, watch: null }
  await vite.build({
    ...inline,
    build: { ...inline.build, ...quiet },
    plugins: [moduleWitness, witness, servingWritten(shadow)],
  })
}

build().then(
  () => end(0),
  error => {
    fs.writeSync(process.stderr.fd, `${messageOf(error)}\n`)
    end(1)
  },
)
