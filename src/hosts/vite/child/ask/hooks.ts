import { addTo, valueAt } from '../../../../base/records'
import { onlyInspects } from '../plugin-kinds'
import { wrapHook } from '../vite-api'
import type { Plugin, ResolvedConfig } from '../vite-api'

// What we do to the plugins' hooks before they run.

/** It would rewrite the imports that we want to read, and load them. */
const ANALYSIS = /^vite:(build-)?import-analysis$/

/** Takes the hooks away that would serve, check or follow something. */
export function silence(plugin: Plugin): void {
  const isIdle = onlyInspects(plugin) || ANALYSIS.test(plugin.name)
  const hooks = ['configureServer', ...(isIdle ? ['buildStart', 'transform'] : [])]
  // Vite may have listed the plugin under a hook already, so the hook must stay a function.
  for (const hook of hooks) if (hook in plugin) Reflect.set(plugin, hook, () => undefined)
}

/** Rolldown does not pass on why a module fails, and may then never answer. */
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

/** Gives a function that tells which of these plugins have loaded or changed a module. */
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

/** Each call of `load` and `transform` goes through `around`. Only the second is `given` code. */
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

/** A worker is bundled apart, with plugins of its own. They are asked with the others, ahead of Vite's last ones. */
export async function addPlugins(config: ResolvedConfig, plugins: Plugin[]): Promise<void> {
  const added = plugins.filter(
    one => !one.name || !config.plugins.some(({ name }) => name === one.name),
  )
  const index = config.plugins.findIndex(({ name }) => name === 'auto-alias:note')
  config.plugins.splice(index, 0, ...added)
  for (const { configResolved: hook } of added)
    await (typeof hook === 'object' ? hook.handler : hook)?.call(undefined, config)
}
