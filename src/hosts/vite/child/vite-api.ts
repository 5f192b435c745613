import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { readManifest } from '../../../base/manifest'
import { isFile } from '../../../base/paths'
import type { ViteAlias } from '../plugin/hooks'
import type { ViteRun } from '../protocol'

// The parts of Vite that we use, which are alike from version 4 to 8.

type PluginHook = (this: unknown, ...args: unknown[]) => unknown

export interface Plugin {
  name: string
  api?: unknown
  configResolved?: PluginHook | { handler: PluginHook }
  load?: PluginHook | { handler: PluginHook }
  transform?: PluginHook | { handler: PluginHook }
  transformInclude?(id: string): unknown
}

export interface ResolvedConfig {
  command: ViteRun['command']
  root: string
  publicDir: string
  isProduction: boolean
  assetsInclude(file: string): boolean
  configFileDependencies: string[]
  plugins: Plugin[]
  resolve: {
    alias: ViteAlias[]
    extensions?: string[]
    conditions?: string[]
    tsconfigPaths?: boolean
  }
  css?: { preprocessorOptions?: Record<string, unknown> }
  build: { outDir: string }
}

export interface PluginContainer {
  buildStart(options: object): Promise<void>
  resolveId(request: string, importer: string): Promise<{ id: string; external?: unknown } | null>
  load(id: string): Promise<string | { code: string } | null | undefined>
  transform(code: string, id: string): Promise<unknown>
}

export interface Vite {
  createServer(config: object): Promise<{ pluginContainer: PluginContainer }>
  resolveConfig(
    config: object,
    command: string,
    defaultMode: string,
    defaultNodeEnv: string,
  ): Promise<ResolvedConfig>
  createFilter(include: string | RegExp): (id: string) => boolean
  build(config: object): Promise<unknown>
  preprocessCSS(code: string, file: string, config: ResolvedConfig): Promise<{ code: string }>
}

/** Our own build would turn a plain `import()` into `require`. */
export const importModule = new Function('url', 'return import(url)') as <Module>(
  url: string,
) => Promise<Module>

export async function importVite(projectDir: string): Promise<Vite> {
  const load = createRequire(path.join(projectDir, 'package.json'))
  const folder = path.dirname(load.resolve('vite/package.json'))
  // `require` would find the CommonJS build, which warns and lacks some of the API.
  const entry = path.join(folder, 'dist', 'node', 'index.js')
  if (!isFile(entry)) throw new Error(`Vite ${readManifest(folder).version} is not supported`)
  return importModule(pathToFileURL(entry).href)
}

/** The inline config that Vite's command line would pass. */
export function inlineConfigOf({ mode, configFile, root, serverEntry }: ViteRun): {
  build: object
} & Record<string, unknown> {
  return { mode, configFile, root, build: serverEntry ? { ssr: serverEntry } : {} }
}

/** Wraps a plugin's hook, keeping its order and its filter. */
export function wrapHook(
  plugin: Plugin,
  name: 'load' | 'transform',
  wrap: (hook: PluginHook) => PluginHook,
): void {
  const hook = plugin[name]
  if (hook)
    plugin[name] = typeof hook === 'object' ? { ...hook, handler: wrap(hook.handler) } : wrap(hook)
}
