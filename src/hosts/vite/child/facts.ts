import path from 'node:path'
import { isFile } from '../../../base/paths'
import { isRecord, stringsIn, valueAt } from '../../../base/records'
import { asPlainData } from '../../plain-data'
import { ownAliasesOf } from '../aliases'
import { VITE_EXTENSIONS } from '../find-file'
import { VITE_PLUGIN_NAME, type PluginApi } from '../plugin/plugin'
import type { ViteFacts } from '../protocol'
import { VUE_PLUGIN } from './plugin-kinds'
import type { ResolvedConfig } from './vite-api'

export function factsOf(
  config: ResolvedConfig,
): Omit<ViteFacts, 'blocked' | 'hasPlugins' | 'mayRedirect'> {
  const root = path.resolve(config.root)
  const ours = config.plugins.find(({ name }) => name === VITE_PLUGIN_NAME)?.api as
    PluginApi | undefined
  const aliases = config.resolve.alias.filter(entry => !ours?.aliasEntries.includes(entry))
  return {
    root,
    settings: ours?.settings(),
    aliases: ownAliasesOf(config.root, aliases),
    extensions: config.resolve.extensions ?? VITE_EXTENSIONS,
    conditions: conditionsOf(config),
    followsTsPaths: followsTsPaths(config),
    entries: entriesOf(config, root),
    externals: ['rollupOptions', 'rolldownOptions']
      .flatMap(key => valueAt(config.build, [key, 'external']))
      .filter(external => typeof external === 'string' || external instanceof RegExp),
    outputDir: path.resolve(root, config.build.outDir),
    // `publicDir` is empty if the config turns it off.
    publicDir: path.resolve(root, config.publicDir || 'node_modules/.no-public-folder'),
    preprocessors: asPlainData(config.css?.preprocessorOptions ?? {}, String) as Record<
      string,
      unknown
    >,
    configScripts: config.configFileDependencies.map(file => path.resolve(file)),
    assetUrlOptions: config.plugins
      .filter(({ name }) => VUE_PLUGIN.test(name))
      .map(({ api }) => asPlainData(valueAt(api, ['options', 'template', 'transformAssetUrls'])))
      .find(isRecord),
  }
}

/** Before Vite 6, the config holds only the conditions that the project adds. */
function conditionsOf({ resolve, isProduction }: ResolvedConfig): string[] {
  const stage = isProduction ? 'production' : 'development'
  return [...(resolve.conditions ?? []), 'import', 'module', 'browser', stage]
}

export function followsTsPaths({ resolve, plugins }: ResolvedConfig): boolean {
  return (
    Boolean(resolve.tsconfigPaths) ||
    plugins.some(({ name }) => /^(vite-tsconfig|nx-vite-ts)-paths$/.test(name))
  )
}

function entriesOf(config: ResolvedConfig, root: string): string[] {
  const keys = [
    'build.rollupOptions.input',
    'build.rolldownOptions.input',
    'build.lib.entry',
    'build.ssr',
    'input',
  ]
  const locate = (entry: string): string[] => {
    // Rollup resolves a relative input from the working directory, and Vite one with a leading
    // slash from its root.
    const paths = [path.resolve(root, entry), path.resolve(entry), path.join(root, entry)]
    const isVirtual = /^[\0@]|^[\w-]{2,}:/.test(entry)
    return isVirtual ? [] : [paths.find(isFile) ?? path.resolve(root, entry)]
  }
  const named = keys.flatMap(key => stringsIn(valueAt(config, key.split('.')))).flatMap(locate)
  // The dev server serves index.html in any case.
  const page = path.join(root, 'index.html')
  return [...new Set([...named, ...(named.length === 0 || isFile(page) ? [page] : [])])]
}
