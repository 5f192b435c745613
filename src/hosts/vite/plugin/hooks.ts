// Our own types for Vite's hooks, so that they need no Vite and fit each of its versions.

export interface ViteAlias {
  find: string | RegExp
  replacement: string
  customResolver?: unknown
}

export interface ViteConfig {
  root: string
  mode: string
  resolve: { alias: ViteAlias[] }
}

export interface PluginContext {
  resolve(
    request: string,
    importer: string | undefined,
    options: { skipSelf: boolean },
  ): Promise<{ id: string } | null>
}

export interface ViteServer {
  watcher: { on(event: 'all', listener: (change: string) => void): unknown }
}

export interface VitePlugin {
  name: string
  enforce: 'pre'
  /** For our own commands, once the config is resolved. Not meant for other use. */
  api: unknown
  config(config: { root?: string }): object
  configResolved(config: ViteConfig): void
  configureServer(server: ViteServer): void
  resolveId(
    this: PluginContext,
    request: string,
    importer: string | undefined,
  ): Promise<{ id: string } | null>
}
