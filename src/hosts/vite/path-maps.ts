import path from 'node:path'
import type { ProjectAlias } from '../../aliases/alias'
import { readManifest } from '../../base/manifest'
import { isRecord, stringsIn } from '../../base/records'
import { readSoundConfigs } from '../../editor-files/find-config'
import { effectiveEntries } from '../../editor-files/path-entries'
import type { PathEntries } from '../../editor-files/path-entries'

/** Names that Vite may take from outside its config: `imports` of package.json, and tsconfig's `paths`. */
export function pathMapsOf(projectDir: string, followsTsPaths: boolean): PathEntries {
  const { imports } = readManifest(projectDir)
  const fromManifest = Object.entries(isRecord(imports) ? imports : {}).map(
    ([key, targets]): [string, string[]] => [
      key,
      stringsIn(targets).map(target => path.resolve(projectDir, target)),
    ],
  )
  return new Map([...fromManifest, ...(followsTsPaths ? tsPathsOf(projectDir) : [])])
}

/** The one of them that commands write by: `@/`. */
export function rootAliasIn(maps: PathEntries): ProjectAlias[] {
  const [target] = maps.get('@/*') ?? []
  return target?.endsWith('*') ? [{ key: '@', target: path.dirname(target) }] : []
}

function tsPathsOf(projectDir: string): [string, string[]][] {
  return readSoundConfigs(projectDir).flatMap(config => {
    const fromBase: [string, string[]][] = config.baseUrl
      ? [['*', [path.join(config.baseUrl, '*')]]]
      : []
    return [...fromBase, ...effectiveEntries(config)]
  })
}
