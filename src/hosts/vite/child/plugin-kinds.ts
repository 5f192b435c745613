import path from 'node:path'
import { readAnyText } from '../../../base/any-text'
import { escapeRegExp } from '../../../base/regexp'
import { VITE_PLUGIN_NAME } from '../plugin/plugin'
import type { Plugin, ResolvedConfig } from './vite-api'

/** These check files or show them, and some start a program for that. */
const ONLY_INSPECTS = /\b((es|style|ox)lint\d?|checker|inspect(or)?|devtools|dts|istanbul)\b/i
/** These bring in no more than a file's own imports. */
export const VUE_PLUGIN = /^vite:vue2?(-jsx)?$/
/** Popular plugins that bring a file in only for a tag, a free name, an import or an entry. */
const IMPORTS_BY_NAME =
  /vue-components|auto-import|element-plus|style-import|lazy-import|uno|tailwind|windi|vuetify|quasar|svg|icons|html|i18n|router|pages|layouts|setup-(ext|name)|define-options|legacy|laravel|mock|fake-server|pwa|markdown|console|progress/i
const IMPORTING_HOOKS = ['buildStart', 'resolveId', 'load', 'transform', 'transformIndexHtml']
/** Plugins copy, pack and upload in these. A build that fails comes to some of them too. */
export const LAST_HOOKS = [
  'buildEnd',
  'renderError',
  'generateBundle',
  'writeBundle',
  'closeBundle',
]
/** As the argument of a call, and not as the attribute of a tag or the start of a longer path. */
const NAMES_SRC =
  /(?<!Attribute|attr)[(,]\s*['"`](\.\/)?src\/?(\*[^'"`]*)?['"`]\s*(\)|,(?!\s*['"`]))/

export function onlyInspects({ name }: Plugin): boolean {
  return ONLY_INSPECTS.test(name)
}

/** The `plugins` of a config may nest or be promised, and those of a worker come from a function. */
export async function flattenPlugins(plugins: unknown): Promise<Plugin[]> {
  const given = await (typeof plugins === 'function' ? plugins() : plugins)
  if (Array.isArray(given)) return (await Promise.all(given.map(flattenPlugins))).flat()
  return given ? [given] : []
}

export function mayImportFiles(plugin: Plugin): boolean {
  const isKnown =
    String(plugin.name).split(':')[0] === VITE_PLUGIN_NAME ||
    VUE_PLUGIN.test(plugin.name) ||
    onlyInspects(plugin)
  return !isKnown && IMPORTING_HOOKS.some(hook => hook in plugin)
}

/** Whether it may add an import to any file, for text of its own choosing. Each source must then go through it. */
export function mayAddImports(plugin: Plugin): boolean {
  return 'transform' in plugin && mayImportFiles(plugin) && !IMPORTS_BY_NAME.test(plugin.name)
}

/** We never run the last hooks, so their code must tell whether they go through the sources. */
export function copiesSources(plugin: Plugin): boolean {
  const hooks = LAST_HOOKS.map(name => Reflect.get(plugin, name))
  return hooks.some(hook => NAMES_SRC.test(String(hook?.handler ?? hook)))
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
