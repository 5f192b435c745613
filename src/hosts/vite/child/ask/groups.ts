import path from 'node:path'
import { findProjectDir } from '../../../../base/manifest'
import { toPosix } from '../../../../base/paths'
import { valueAt } from '../../../../base/records'
import { probePathOf } from '../../replies'
import type { Plugin, ResolvedConfig, Vite } from '../vite-api'

/** Groups the folders of these files by their package, and by the plugins that apply there. */
export function groupFolders(
  vite: Vite,
  { plugins }: ResolvedConfig,
  files: string[],
): Map<string, string> {
  const filters = plugins.flatMap(plugin => filtersOf(vite, plugin))
  const groupOf = (probe: string): string =>
    [
      findProjectDir(path.dirname(probe)),
      path.basename(probe),
      ...filters.map(accepts => Number(Boolean(accepts(toPosix(probe))))),
    ].join()
  const probes = new Set(files.map(file => probePathOf(file)))
  return new Map([...probes].map(probe => [probe, groupOf(probe)]))
}

/** An unplugin says which files it takes by `transformInclude`, and a newer plugin by a filter. */
function filtersOf(vite: Vite, plugin: Plugin): ((id: string) => unknown)[] {
  const filter = valueAt(plugin.transform, ['filter', 'id'])
  const patterns = [filter, valueAt(filter, ['include']), valueAt(filter, ['exclude'])]
    .flat()
    .filter(pattern => typeof pattern === 'string' || pattern instanceof RegExp)
  return [id => plugin.transformInclude?.(id), ...patterns.map(one => vite.createFilter(one))]
}
