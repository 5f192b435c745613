import path from 'node:path'
import { isInside } from '../../base/paths'
import { isRecord } from '../../base/records'
import type { Graph } from '../../project/graph/graph'
import { pathReader, type Reader } from '../../project/reader'
import type { Tool } from '../../project/tool'

/**
 * A plugin option may name a folder of the root by its bare name, as `localeDir` of
 * vue-cli-plugin-i18n does.
 */
export const pluginOptions: Tool = {
  readers({ graph, packages }) {
    const defaults = packages.has('vue-cli-plugin-i18n') ? { i18n: { localeDir: 'locales' } } : {}
    const given = isRecord(graph.build.pluginOptions) ? graph.build.pluginOptions : {}
    const readers: Reader[] = []
    for (const [plugin, options] of Object.entries({ ...defaults, ...given })) {
      if (plugin === 'autoAlias' || !isRecord(options)) continue
      for (const [key, value] of Object.entries(options)) {
        const folder = folderOfOption(graph, key, value)
        if (!folder) continue
        const classification = `in the folder that pluginOptions.${plugin}.${key} names`
        const isUpdated = key === 'localeDir' && plugin in given
        readers.push(
          pathReader(plugin, ({ fsPath, disk }) =>
            isInside(isUpdated ? disk.redirects.inBuild(folder) : folder, fsPath)
              ? classification
              : undefined,
          ),
        )
      }
    }
    return readers
  },
}

function folderOfOption({ table, files }: Graph, key: string, value: unknown): string | undefined {
  if (typeof value !== 'string' || path.isAbsolute(value) || !/dir|folder|path/i.test(key))
    return undefined
  const folder = path.resolve(table.rootDir, value)
  return files.isUnderRoot(folder) && table.disk.isFolder(folder) ? folder : undefined
}
