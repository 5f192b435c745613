import path from 'node:path'
import { readAnyText } from '../../../base/any-text'
import { valueAt } from '../../../base/records'
import { escapeRegExp } from '../../../base/regexp'
import { VITE_PLUGIN_NAME } from '../plugin/plugin'
import type { Plugin, ResolvedConfig } from './vite-api'

/** Plugins that only check or display files. Some start a program for that. */
const ONLY_INSPECTS = /\b((es|style|ox)lint\d?|checker|inspect(or)?|devtools|dts|istanbul)\b/i
/** Vue's own plugins, which add no imports of project files. */
export const VUE_PLUGIN = /^vite:vue2?(-jsx)?$/
/** Popular plugins that add an import only for a tag, a free name, an import or an entry. */
const IMPORTS_BY_NAME =
  /vue-components|auto-import|element-plus|style-import|lazy-import|uno|tailwind|windi|vuetify|quasar|svg|icons|html|i18n|router|pages|layouts|setup-(ext|name)|define-options|legacy|laravel|mock|fake-server|pwa|markdown|console|progress/i
/** Popular plugins that resolve ahead of Vite, but only their own virtual modules. */
const RESOLVES_ONLY_ITS_OWN =
  /^(unplugin-(vue-i18n|vue-router|icons)|vite-plugin-(pwa|pages|vue-layouts)|unocss)(:|$)/
/** Popular plugins that transform files, but import no file of the project for a tag or a name. */
const IMPORTS_NO_COMPONENT =
  /^(unocss|@tailwindcss|vite-plugin-(pwa|windicss)|vite:(html|legacy|mock|quasar|style-import|lazy-import|setup-name)|vuetify)/
const IMPORTING_HOOKS = ['buildStart', 'resolveId', 'load', 'transform', 'transformIndexHtml']
/** The hooks in which plugins copy, pack and upload. Some of them also run when a build fails. */
export const LAST_HOOKS = [
  'buildEnd',
  'renderError',
  'generateBundle',
  'writeBundle',
  'closeBundle',
]
/**
 * Matches `src` as the argument of a call, but not as the attribute of a tag or the start of a
 * longer path.
 */
const NAMES_SRC =
  /(?<!Attribute|attr)[(,]\s*['"`](\.\/)?src\/?(\*[^'"`]*)?['"`]\s*(\)|,(?!\s*['"`]))/

export function onlyInspects({ name }: Plugin): boolean {
  return ONLY_INSPECTS.test(name)
}

/**
 * The `plugins` of a config may be nested or promised, and those of a worker come from a function.
 */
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

/**
 * Whether the plugin may add an import to any file, for any text in it. Every source must then be
 * transformed.
 */
export function mayAddImports(plugin: Plugin): boolean {
  return 'transform' in plugin && mayImportFiles(plugin) && !IMPORTS_BY_NAME.test(plugin.name)
}

/** Whether the plugin may auto-import in some folders only, and decides that inside its hook. */
export function mayHideFilter(plugin: Plugin): boolean {
  const { name, transform, transformInclude } = plugin
  const showsFilter = transformInclude ?? valueAt(transform, ['filter', 'id'])
  return (
    Boolean(transform) && !showsFilter && mayImportFiles(plugin) && !IMPORTS_NO_COMPONENT.test(name)
  )
}

/** Only a plugin that resolves ahead of Vite sees an import that Vite can resolve by itself. */
export function mayRedirectImports(plugin: Plugin): boolean {
  const hook: unknown = Reflect.get(plugin, 'resolveId')
  const isEarly = [Reflect.get(plugin, 'enforce'), valueAt(hook, ['order'])].includes('pre')
  return (
    Boolean(hook) && isEarly && mayImportFiles(plugin) && !RESOLVES_ONLY_ITS_OWN.test(plugin.name)
  )
}

/**
 * Whether a plugin's last hooks seem to read the sources. We never run those hooks, so their code
 * must tell.
 */
export function copiesSources(plugin: Plugin): boolean {
  const hooks = LAST_HOOKS.map(name => Reflect.get(plugin, name))
  return hooks.some(hook => NAMES_SRC.test(String(hook?.handler ?? hook)))
}

/** The project's own plugins that load or transform code. No convention says what they react to. */
export function ownTransformers({ plugins, configFileDependencies }: ResolvedConfig): Plugin[] {
  const code = configFileDependencies.map(file => readAnyText(path.resolve(file)).text).join('\n')
  const isNamedThere = (name: string): boolean =>
    new RegExp(`name['"]?\\s*[:=]\\s*['"\`]${escapeRegExp(name)}['"\`]`).test(code)
  return plugins.filter(
    plugin => (plugin.transform || plugin.load) && (!plugin.name || isNamedThere(plugin.name)),
  )
}
