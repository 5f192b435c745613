import path from 'node:path'
import { readAnyText } from '../../../base/any-text'
import { findPackage, readManifest } from '../../../base/manifest'
import { entriesOf } from '../../../base/paths'
import { valueAt } from '../../../base/records'
import type { ResolvedConfig } from './vite-api'

const CONFIG_NAME = /^(postcss\.config\.|\.postcssrc)/
/** Plugins that read every source for its class names, used or not. */
const SCANS_SOURCES = /tailwind|purge|unocss/
/**
 * Plugins that load only the files that a style imports. Most apps have no other, so their styles
 * need not be compiled.
 */
const LOADS_NOTHING =
  /^(postcss|path|autoprefixer|cssnano)$|preset-env|charset|nest(ed|ing)|-import$|px-?(to|2)|rtl|flexbugs|logical|-(html|s[ac]ss|less)$/
const HAS_OWN_PLUGIN =
  /postcssPlugin|\bwalk(Decls|Rules|AtRules)\b|(\bfrom|require\(|import\(|[{,]\s*)\s*['"]\.\.?\//

/** Whether PostCSS has a plugin that may load a file. */
export function mayReadForStyles(config: ResolvedConfig, projectDir: string): boolean {
  return pluginsOf(config, projectDir).some(
    name => !LOADS_NOTHING.test(name) && !SCANS_SOURCES.test(name),
  )
}

export function scansSources(config: ResolvedConfig, projectDir: string): boolean {
  return pluginsOf(config, projectDir).some(name => SCANS_SOURCES.test(name))
}

/**
 * The names of the PostCSS plugins. Vite does not expose what it loads from a PostCSS config, so
 * that config is read as text.
 */
function pluginsOf({ css, root }: ResolvedConfig, projectDir: string): string[] {
  const inline = valueAt(css, ['postcss', 'plugins'])
  if (Array.isArray(inline))
    return inline.filter(Boolean).map(plugin => String(plugin.postcssPlugin ?? plugin.name))
  const given = valueAt(css, ['postcss'])
  const folders = new Set([
    root,
    projectDir,
    ...(typeof given === 'string' ? [path.resolve(given)] : []),
  ])
  const texts = [...folders].flatMap(folder => [
    JSON.stringify(readManifest(folder).postcss ?? ''),
    ...entriesOf(folder)
      .filter(({ name }) => CONFIG_NAME.test(name))
      .map(({ name }) => readAnyText(path.join(folder, name)).text),
  ])
  const text = texts.join('\n').replace(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, '')
  const words = new Set(text.match(/(?<=['"])@?\w[\w/.-]*(?=['"])|\b\w+(?=:\s*\{)/g))
  const packages = [...words].filter(word => findPackage(projectDir, word))
  return HAS_OWN_PLUGIN.test(text) ? [...packages, 'own'] : packages
}
