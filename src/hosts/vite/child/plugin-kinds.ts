import { VITE_PLUGIN_NAME } from '../plugin/plugin'
import type { Plugin } from './vite-api'

/** These check files or show them, and some start a program for that. */
const ONLY_LOOKS = /\b((es|style|ox)lint\d?|checker|inspect(or)?|devtools|dts|istanbul)\b/i
/** These bring in no more than a file's own imports. */
export const VUE_PLUGIN = /^vite:vue2?(-jsx)?$/
const BRINGING_HOOKS = ['buildStart', 'resolveId', 'load', 'transform', 'transformIndexHtml']

export function onlyLooks({ name }: Plugin): boolean {
  return ONLY_LOOKS.test(name)
}

/** Whether the `plugins` of a config hold one that may bring files in. They may nest, or be promised. */
export async function mayBringFiles(plugins: unknown): Promise<boolean> {
  const given = await plugins
  if (Array.isArray(given)) return (await Promise.all(given.map(mayBringFiles))).includes(true)
  if (!given) return false
  const plugin = given as Plugin
  const isKnown =
    plugin.name === VITE_PLUGIN_NAME || VUE_PLUGIN.test(plugin.name) || onlyLooks(plugin)
  return !isKnown && BRINGING_HOOKS.some(hook => hook in plugin)
}
