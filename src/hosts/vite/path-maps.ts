import path from 'node:path'
import type { ProjectAlias } from '../../aliases/alias'
import { readManifest } from '../../base/manifest'
import { memoize } from '../../base/memoize'
import { ancestorsOf, isInside } from '../../base/paths'
import { isRecord, stringsIn } from '../../base/records'
import type { ProjectEnv } from '../../base/shell'
import { coverageOf } from '../../editor-files/coverage'
import { readValidConfigs } from '../../editor-files/find-config'
import { effectiveEntries, type PathEntries } from '../../editor-files/path-entries'
import type { TsConfig } from '../../editor-files/tsconfig'

/** The aliases that Vite may take from outside its config, for a file in this folder. */
export type PathMaps = (folder: string) => PathEntries

/** The export conditions of a build for the browser. */
const CONDITIONS = /^(browser|module|import|development|production|default)$/

/** Reads `imports` of package.json, and the `paths` of the tsconfig that covers the folder. */
export function pathMapsOf(
  { projectDir, workspace }: ProjectEnv,
  followsTsPaths: boolean,
): PathMaps {
  const { imports } = readManifest(projectDir)
  const fromManifest = Object.entries(isRecord(imports) ? imports : {}).map(
    ([key, targets]): [string, string[]] => [
      key,
      forBrowser(targets).map(target => path.resolve(projectDir, target)),
    ],
  )
  const configsIn = memoize((folder: string) =>
    readValidConfigs(folder).map(config => ({ entries: tsPathsOf(config), ...coverageOf(config) })),
  )

  return memoize((folder: string) => {
    const above = followsTsPaths
      ? ancestorsOf(folder).filter(other => isInside(workspace?.top ?? projectDir, other))
      : []
    const configs = above.flatMap(configsIn).filter(({ entries }) => entries.length > 0)
    const files = ['ts', 'vue', 'js'].map(extension => path.join(folder, `any.${extension}`))
    const config = configs.find(({ includes }) => files.some(includes)) ?? configs[0]
    return new Map([...fromManifest, ...(config?.entries ?? [])])
  })
}

/** The `@/` alias among the maps, which is the only one that our commands write. */
export function rootAliasIn(maps: PathEntries): ProjectAlias[] {
  const [target] = maps.get('@/*') ?? []
  return target?.endsWith('*') ? [{ key: '@', target: path.dirname(target) }] : []
}

function forBrowser(targets: unknown): string[] {
  if (!isRecord(targets))
    return Array.isArray(targets) ? targets.flatMap(forBrowser) : stringsIn(targets)
  return Object.entries(targets).flatMap(([key, inner]) =>
    CONDITIONS.test(key) ? forBrowser(inner) : [],
  )
}

function tsPathsOf(config: TsConfig): [string, string[]][] {
  const fromBase: [string, string[]][] = config.baseUrl
    ? [['*', [path.join(config.baseUrl, '*')]]]
    : []
  return [...fromBase, ...effectiveEntries(config)]
}
