import { addTo, valueAt } from '../../../../base/records'
import { onlyInspects } from '../plugin-kinds'
import { wrapHook, type Plugin, type ResolvedConfig } from '../vite-api'

// Patches the hooks of Vite's plugins before they run.

/** Vite's import analysis, which would rewrite and load the imports that we want to read. */
const ANALYSIS = /^vite:(build-)?import-analysis$/

/** Disables the hooks that would serve, check or follow something. */
export function silence(plugin: Plugin): void {
  const isIdle = onlyInspects(plugin) || ANALYSIS.test(plugin.name)
  const hooks = ['configureServer', ...(isIdle ? ['buildStart', 'transform'] : [])]
  // Vite may have listed the plugin under a hook already, so the hook must stay a function.
  for (const hook of hooks) if (hook in plugin) Reflect.set(plugin, hook, () => undefined)
}

/**
 * Records the errors of a plugin's hooks. Rolldown does not pass on why a module fails, and may
 * then never answer.
 */
export function noteErrors(plugin: Plugin, errors: Map<string, unknown>): void {
  aroundModuleHooks(plugin, async (run, id) => {
    try {
      return await run()
    } catch (error) {
      if (!errors.has(id)) errors.set(id, error)
      return { code: '', map: null }
    }
  })
}

/** Returns a function that tells which of these plugins loaded or changed a module. */
export function watchChanges(plugins: Plugin[]): ((id: string) => string[]) | undefined {
  const changers = new Map<string, string[]>()
  for (const plugin of plugins) {
    aroundModuleHooks(plugin, async (run, id, given) => {
      const result = await run()
      const code = typeof result === 'string' ? result : valueAt(result, ['code'])
      if (code !== undefined && code !== given) addTo(changers, id, plugin.name ?? 'with no name')
      return result
    })
  }
  return plugins.length > 0 ? id => changers.get(id) ?? [] : undefined
}

/** Wraps each call of `load` and `transform` in `around`. Only `transform` is `given` code. */
function aroundModuleHooks(
  plugin: Plugin,
  around: (run: () => unknown, id: string, given: unknown) => Promise<unknown>,
): void {
  for (const name of ['load', 'transform'] as const) {
    wrapHook(
      plugin,
      name,
      hook =>
        function (...args) {
          const [given, id] = name === 'load' ? [undefined, args[0]] : args
          return around(() => hook.apply(this, args), String(id), given)
        },
    )
  }
}

/**
 * Adds the plugins of workers, which are bundled separately, so that they are asked with the
 * others. They go before Vite's last plugins.
 */
export async function addPlugins(config: ResolvedConfig, plugins: Plugin[]): Promise<void> {
  const added = plugins.filter(
    one => !one.name || !config.plugins.some(({ name }) => name === one.name),
  )
  const index = config.plugins.findIndex(({ name }) => name === 'auto-alias:note')
  config.plugins.splice(index, 0, ...added)
  for (const { configResolved: hook } of added)
    await (typeof hook === 'object' ? hook.handler : hook)?.call(undefined, config)
}
