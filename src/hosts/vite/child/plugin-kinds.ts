import path from 'node:path'
import { readAnyText } from '../../../base/any-text'
import { escapeRegExp } from '../../../base/regexp'
import { VITE_PLUGIN_NAME } from '../plugin/plugin'
import type { Plugin, ResolvedConfig } from './vite-api'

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
    String(plugin.name).split(':')[0] === VITE_PLUGIN_NAME ||
    VUE_PLUGIN.test(plugin.name) ||
    onlyLooks(plugin)
  return !isKnown && BRINGING_HOOKS.some(hook => hook in plugin)
}

/** Those that the project has written itself, and that work on a file's code. No custom tells what they go by. */
export function ownTransformers({ plugins, configFileDependencies }: ResolvedConfig): Plugin[] {
  const code = configFileDependencies.map(file => readAnyText(path.resolve(file)).text).join('\n')
  const isNamedThere = (name: string): boolean =>
    new RegExp(`name['"]?\\s*[:=]\\s*['"\`]${escapeRegExp(name)}['"\`]`).test(code)
  return plugins.filter(
    plugin => (plugin.transform || plugin.load) && (!plugin.name || isNamedThere(plugin.name)),
  )
}
