import path from 'node:path'
import { splitAtOpenName } from '../../base/globs'
import { isBelow, isFile, isFolder } from '../../base/paths'
import { isRecord, stringsIn, valueAt } from '../../base/records'
import type { AutoLoad } from '../../project/build'
import { KNOWN_PLUGINS } from './known-plugins'
import type { KnownPlugin } from './known-plugins'
import { GLOB } from './plugin/alias-entries'
import type { PluginCall, ViteFacts } from './protocol'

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
  const calls = pluginCalls.filter(call => !ONLY_LOOKS.test(call.package))
  const places: PluginPlaces = { autoLoads: [], files: [], opaquePlugins: [] }

  for (const plugin of KNOWN_PLUGINS) {
    const name = pluginNames.find(other => plugin.name.test(other))
    const own = calls.filter(call => plugin.name.test(call.package))
    if (name && own.length === 0) {
      places.opaquePlugins.push(name)
      own.push({ package: name, args: [] })
    }
    // Its package also has helpers, and they take no folders.
    const withFolders = own.filter(({ args }) => foldersIn(plugin, args[0]) !== undefined)
    for (const call of withFolders.length > 0 ? withFolders : own.slice(-1))
      places.autoLoads.push(...loadsOfKnown(plugin, call, root))
  }
  for (const call of calls) {
    const named = [...new Set(pathsIn(call.args))].map(text => splitGlob(root, text))
    places.files.push(...named.map(({ folder }) => folder).filter(isFile))
    if (!KNOWN_PLUGINS.some(({ name }) => name.test(call.package)))
      places.autoLoads.push(...loadsOfOther(call, named, rootDir))
  }
  return places
}

/** Any other plugin that is given a folder of the app is taken to load it. */
function loadsOfOther(
  call: PluginCall,
  named: Pick<AutoLoad, 'folder' | 'glob'>[],
  rootDir: string,
): AutoLoad[] {
  return named
    .filter(({ folder }) => isBelow(rootDir, folder) && isFolder(folder))
    .map(({ folder, glob }) => ({
      by: call.package,
      kind: 'files',
      folder,
      glob: glob || '**',
      isDefault: false,
    }))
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
        // To the auto-importers it means the files that they do not edit.
        excluded: plugin.kind === 'routes' ? stringsIn(valueAt(options, ['exclude'])) : [],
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
  const { fixed, open } = splitAtOpenName(text.replace(/\\/g, '/'), name => GLOB.test(name))
  const place = path.resolve(root, fixed)
  // With a slash, it may start from Vite's root.
  const folder =
    isFile(place) || isFolder(place) || place.startsWith(root) ? place : path.join(root, fixed)
  return { folder, glob: open }
}
