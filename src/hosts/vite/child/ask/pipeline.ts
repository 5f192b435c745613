import fs from 'node:fs'
import http from 'node:http'
import path from 'node:path'
import { noteRead, takeStatsForProbes } from '../../../../base/cache/record-inputs'
import { memoize, once } from '../../../../base/memoize'
import { isFile, toPosix } from '../../../../base/paths'
import { valueAt } from '../../../../base/records'
import type { Guard } from '../../../guard/guard'
import type { ViteReport, ViteRun } from '../../protocol'
import { prepareReport } from '../load-config'
import { flattenPlugins, mayImportFiles, ownTransformers } from '../plugin-kinds'
import { servingOverlay } from '../serving-overlay'
import {
  importVite,
  inlineConfigOf,
  type Plugin,
  type ResolvedConfig,
  type Vite,
} from '../vite-api'
import { addPlugins, noteErrors, silence, watchChanges } from './hooks'
import { skipSvgo } from './svgo'

/** Vite's plugins, started as for a real run, and given one module at a time. */
export interface Pipeline {
  config: ResolvedConfig
  /** The paths that the build has requested as entries. */
  entries: Set<string>
  /**
   * The names of the project's own plugins that have changed a module. Undefined if the project has
   * none.
   */
  changedBy?(id: string): string[]
  resolve(request: string, importer: string): Promise<Resolved | null>
  /**
   * A module's code after the plugins have transformed it. With `source`, the module need not be on
   * disk.
   */
  compile(id: string, source?: string): Promise<string>
}

/** The module is not on disk, and no plugin loads it. */
export class NoSuchFile extends Error {}

interface Resolved {
  id: string
  external?: unknown
}

/** The two operations that a build and a dev server each offer in their own way. */
interface PluginRunner {
  resolve: Pipeline['resolve']
  transform(id: string): Promise<unknown>
}

const HELD_ENTRY = '\0auto-alias:entry'

/**
 * Starts the plugins, but follows no import and finishes no build. `pause` gets the facts of the
 * config before any plugin starts its work.
 */
export async function startPipeline(
  projectDir: string,
  run: ViteRun,
  { overlay, programs }: Guard,
  pause?: (reported: ViteReport) => Promise<void>,
): Promise<Pipeline> {
  const sources = new Map<string, string>()
  const compiled = new Map<string, string>()
  const errors = new Map<string, unknown>()
  const entries = new Set<string>()
  let changedBy: Pipeline['changedBy']
  let config: ResolvedConfig | undefined
  let ofWorkers: Plugin[] = []
  let ownOutDir = 'dist'
  const { noting, report } = prepareReport(projectDir, overlay)
  const reportOnce = once(async () => {
    const resolved = config as ResolvedConfig
    await pause?.(await report({ ...resolved, build: { ...resolved.build, outDir: ownOutDir } }))
    programs.blockNodeToo()
  })

  const first = {
    name: 'auto-alias:first',
    enforce: 'pre',
    async config(given: object): Promise<void> {
      ofWorkers = await flattenPlugins(valueAt(given, ['worker', 'plugins']))
    },
    async configResolved(resolved: ResolvedConfig): Promise<void> {
      config = resolved
      const starting = addPlugins(resolved, ofWorkers.filter(mayImportFiles))
      resolved.plugins.forEach(silence)
      changedBy = watchChanges(ownTransformers(resolved))
      for (const plugin of resolved.plugins) noteErrors(plugin, errors)
      await starting
    },
    options: { order: 'pre', handler: reportOnce },
    resolveId: { order: 'pre', handler: (id: string) => (sources.has(id) ? id : null) },
    load: { order: 'pre', handler: (id: string) => sources.get(id) },
  }
  const last = {
    name: 'auto-alias:last',
    enforce: 'post',
    config: {
      order: 'post',
      handler(given: { build?: { outDir?: string }; css?: object }): void {
        // What a preprocessor reads in a worker thread could not be recorded.
        given.css = { ...given.css, preprocessorMaxWorkers: 0 }
        ownOutDir = given.build?.outDir ?? ownOutDir
        if (run.command !== 'build') return
        // Rollup's CommonJS plugin would compile each file that is resolved, even a package's or a
        // style, only to see its format. An empty `include` turns it off.
        const build = {
          outDir: path.join(overlay.scratch, 'dist'),
          commonjsOptions: { include: [] },
        }
        given.build = { ...given.build, ...build }
      },
    },
    load(id: string): void {
      if (path.isAbsolute(id) && !id.includes('?') && !isFile(id))
        throw new NoSuchFile('it does not exist')
    },
    transform: {
      order: 'post',
      handler(code: string, id: string): object {
        compiled.set(id, code)
        return { code: '', map: null, moduleType: 'js' }
      },
    },
  }

  skipSvgo()
  const vite = await importVite(projectDir)
  const inline = {
    ...inlineConfigOf(run),
    logLevel: 'silent',
    plugins: [first, noting, servingOverlay(overlay), last],
  }
  const engine = await (run.command === 'build'
    ? startBuild(vite, inline, entries)
    : startServer(vite, inline, overlay.scratch))
  takeStatsForProbes()
  const transform = memoize(engine.transform)

  return {
    config: config as ResolvedConfig,
    entries,
    changedBy,
    resolve: (request, importer) => engine.resolve(request, toPosix(importer)),
    async compile(id, source) {
      if (source !== undefined) sources.set(id, source)
      else if (path.isAbsolute(id)) noteRead(id.replace(/\?.*/, ''))
      await transform(id)
      const code = compiled.get(id)
      if (code === undefined || errors.has(id))
        throw errors.get(id) ?? new Error('no plugin makes a module of it')
      return code
    },
  }
}

type Inline = ReturnType<typeof inlineConfigOf> & { plugins: object[] }

function startBuild(vite: Vite, inline: Inline, entries: Set<string>): Promise<PluginRunner> {
  interface BuildContext {
    resolve: Pipeline['resolve']
    load(module: { id: string }): Promise<unknown>
  }
  return new Promise((started, failed) => {
    let hasStarted = false
    // Rolldown loads modules for a plugin only once it is loading its entries, so every entry
    // resolves here and never finishes.
    function hold(this: BuildContext, id: string): unknown {
      if (id !== HELD_ENTRY) return null
      started({
        resolve: (request, importer) => this.resolve(request, importer),
        transform: other => this.load({ id: other }),
      })
      // The listener keeps the promise alive. Rolldown would abandon the build if it were garbage
      // collected.
      return new Promise(release => process.once('exit', release))
    }
    const holder = {
      name: 'auto-alias:hold',
      enforce: 'pre',
      buildStart: { order: 'post', sequential: true, handler: () => void (hasStarted = true) },
      resolveId: {
        order: 'pre',
        handler(id: string, _importer: unknown, { isEntry = false }): string | null {
          if (isEntry) entries.add(id)
          return isEntry && hasStarted ? HELD_ENTRY : null
        },
      },
      load: { order: 'pre', handler: hold },
    }
    const build = { ...inline.build, write: false, watch: null }
    vite
      .build({ ...inline, build, plugins: [holder, ...inline.plugins] })
      .then(() => failed(new Error('its build has no entry')), failed)
  })
}

async function startServer(vite: Vite, inline: Inline, scratch: string): Promise<PluginRunner> {
  const withoutOptimizer = {
    name: 'auto-alias:no-optimizer',
    enforce: 'post',
    config(config: { optimizeDeps?: object }): void {
      config.optimizeDeps = { noDiscovery: true, include: [] }
    },
  }
  const { pluginContainer } = await vite.createServer({
    ...inline,
    plugins: [...inline.plugins, withoutOptimizer],
    // The app's own cache folder belongs to a dev server, which may be running.
    cacheDir: path.join(scratch, 'cache'),
    // Given a server that never listens, no version of Vite opens a port.
    server: {
      middlewareMode: true,
      hmr: { server: http.createServer() },
      watch: { ignored: ['**'] },
    },
  })
  await pluginContainer.buildStart({})
  return {
    resolve: (request, importer) => pluginContainer.resolveId(request, importer),
    async transform(id) {
      // The dev server does not load a page as a module.
      if (id.endsWith('.html')) return pluginContainer.transform('', id)
      const loaded = await pluginContainer.load(id)
      const code = typeof loaded === 'string' ? loaded : loaded?.code
      // A module that no plugin loads and that is not a file may be served by a middleware.
      return pluginContainer.transform(code ?? (isFile(id) ? fs.readFileSync(id, 'utf8') : ''), id)
    },
  }
}
