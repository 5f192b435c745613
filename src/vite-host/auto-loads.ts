import path from 'node:path'
import { isBelow, isFile, isFolder } from '../base/paths'
import { isRecord, stringsIn, valueAt } from '../base/records'
import type { AutoLoad } from '../host/types'
import type { PluginCall, ViteFacts } from './types'

/** A plugin that loads from some folder even when it is told of none. */
interface KnownPlugin {
  /** Both its package and its name in the config's list match. */
  name: RegExp
  kind: AutoLoad['kind']
  /** The options that name its folders. The first that is set counts. */
  keys: string[]
  usualFolder?: string
  /** The files that it takes from a folder. */
  globOf(options: unknown): string
}

const extensionsOf = (options: unknown, usual: string[]): string => {
  const given = stringsIn(valueAt(options, ['extensions'])).map(name => name.replace(/^\./, ''))
  return `*.@(${(given.length > 0 ? given : usual).join('|')})`
}
const SCRIPTS = '*.@(js|jsx|mjs|cjs|ts|tsx|mts|cts)'

const KNOWN_PLUGINS: KnownPlugin[] = [
  {
    name: /^(unplugin-vue|vite-plugin)-components$/,
    kind: 'components',
    keys: ['globs', 'dirs'],
    usualFolder: 'src/components',
    globOf: options =>
      (valueAt(options, ['deep']) === false ? '' : '**/') + extensionsOf(options, ['vue']),
  },
  { name: /^unplugin-auto-import$/, kind: 'functions', keys: ['dirs'], globOf: () => SCRIPTS },
  {
    name: /^(vite-plugin-pages|unplugin-vue-router|vue-router)$/,
    kind: 'routes',
    keys: ['routesFolder', 'dirs', 'pagesDir'],
    usualFolder: 'src/pages',
    globOf: options => `**/${extensionsOf(options, ['vue', 'ts', 'js'])}`,
  },
  {
    name: /^vite-plugin-vue-(meta-)?layouts(-next)?$/,
    kind: 'files',
    keys: ['layoutsDirs', 'layoutsDir', 'target'],
    usualFolder: 'src/layouts',
    globOf: options => `**/${extensionsOf(options, ['vue'])}`,
  },
]
/** These look at files, and load none. */
const ONLY_LOOKS = /lint|check|inspect|devtools|dts|compress|istanbul|restart|reload|^@vitejs\//
/** Such an option names what is left out or written, or narrows another one. */
const LOADS_NOTHING = /exclude|ignore|dts|^out|dest|cache|preserve/i

export interface PluginPlaces {
  autoLoads: AutoLoad[]
  /** The single files that plugins are given. */
  files: string[]
  opaquePlugins: string[]
}

/** What the plugins of a config take from the project by its place. */
export function pluginPlacesOf(facts: ViteFacts, rootDir: string): PluginPlaces {
  const { pluginCalls, pluginNames, root } = facts
  const isKnown = (call: PluginCall): boolean =>
    KNOWN_PLUGINS.some(({ name }) => name.test(call.package))
  const calls = pluginCalls.filter(call => !ONLY_LOOKS.test(call.package))
  const places: PluginPlaces = { autoLoads: [], files: [], opaquePlugins: [] }

  for (const plugin of KNOWN_PLUGINS) {
    const name = pluginNames.find(other => plugin.name.test(other))
    // Its package also has helpers, and they take no folders.
    const own = calls.filter(call => plugin.name.test(call.package))
    const withFolders = own.filter(({ args }) => foldersIn(plugin, args[0]) !== undefined)
    const counted = withFolders.length > 0 ? withFolders : own.slice(-1)
    if (name && own.length === 0) places.opaquePlugins.push(name)
    for (const call of name && own.length === 0 ? [{ package: name, args: [] }] : counted)
      places.autoLoads.push(...loadsOfKnown(plugin, call, root))
  }
  for (const call of calls) {
    for (const text of new Set(pathsIn(call.args))) {
      const { folder, glob } = splitGlob(root, text)
      if (!glob && isFile(folder)) places.files.push(folder)
      // Any other plugin that is given a folder of the app is taken to load it.
      else if (!isKnown(call) && isBelow(rootDir, folder) && isFolder(folder))
        places.autoLoads.push({
          by: call.package,
          kind: 'files',
          folder,
          glob: glob || '**',
          isDefault: false,
        })
    }
  }
  return places
}

function foldersIn({ keys }: KnownPlugin, options: unknown): string[] | undefined {
  const value = keys.map(key => valueAt(options, [key])).find(Boolean)
  const pathOf = (item: unknown): unknown =>
    isRecord(item) ? (item.dir ?? item.src ?? item.glob) : item
  return value ? stringsIn([value].flat().map(pathOf)) : undefined
}

function loadsOfKnown(plugin: KnownPlugin, call: PluginCall, root: string): AutoLoad[] {
  const [options] = call.args
  const given = foldersIn(plugin, options)
  const files = plugin.globOf(options)
  return (given ?? stringsIn(plugin.usualFolder))
    .filter(text => !text.startsWith('!'))
    .map(text => {
      const { folder, glob } = splitGlob(root, text)
      const namesFiles = /\.[^/]+$|(^|\/)\*$/.test(glob)
      const place =
        !glob && isFile(folder)
          ? { folder: path.dirname(folder), glob: path.basename(folder) }
          : { folder, glob: namesFiles ? glob : path.posix.join(glob, files) }
      return {
        ...place,
        by: call.package,
        kind: plugin.kind,
        isDefault: !given,
        namesByFolder: valueAt(options, ['directoryAsNamespace']) === true,
      }
    })
}

function pathsIn(value: unknown): string[] {
  if (typeof value === 'string') return /^[^!\n]*[/\\]/.test(value) ? [value] : []
  if (typeof value !== 'object' || value === null) return []
  return Object.entries(value).flatMap(([key, inner]) =>
    LOADS_NOTHING.test(key) ? [] : pathsIn(inner),
  )
}

/** The fixed start of a path, made absolute, and the glob after it. */
function splitGlob(root: string, text: string): { folder: string; glob: string } {
  const names = text.split(/[/\\]/)
  const first = names.findIndex(name => /[*{]/.test(name))
  const fixed = (first === -1 ? names : names.slice(0, first)).join('/')
  const place = path.resolve(root, fixed)
  // With a slash, it may start from Vite's root.
  const folder =
    isFile(place) || isFolder(place) || place.startsWith(root) ? place : path.join(root, fixed)
  return { folder, glob: first === -1 ? '' : names.slice(first).join('/') }
}
