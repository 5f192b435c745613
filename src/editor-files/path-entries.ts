import path from 'node:path'
import type { AliasTable } from '../aliases/alias'
import { isExactKey, nameOfKey } from '../aliases/keys'
import { findPackage, packageNameOf, typesPackageOf } from '../base/manifest'
import { isFile } from '../base/paths'
import { isRecord } from '../base/records'
import type { ConfigEntry, TsConfig } from './tsconfig'

/** Keys of `compilerOptions.paths` with their targets, as absolute paths. */
export type PathEntries = Map<string, string[]>

/**
 * The entries that the table needs: the folders, the `alias` option, and the project's own aliases
 * where they override ours.
 */
export function entriesForTable(table: AliasTable): PathEntries {
  const entries: PathEntries = new Map()
  const add = (key: string, target: string): void => {
    const name = nameOfKey(key)
    const targets = path.isAbsolute(target)
      ? [target]
      : locatePackage(table.settings.projectDir, name, target)
    if (targets.length === 0 || name.includes('*')) return
    entries.set(name, targets)
    if (!isExactKey(key) && !isFile(targets[0] as string))
      entries.set(
        `${name}/*`,
        targets.map(folder => path.join(folder, '*')),
      )
  }
  for (const alias of [...table.folders.aliases.values(), ...table.custom])
    add(alias.name, alias.path)
  // In webpack the first of the project's aliases wins.
  for (const { key, target } of [...table.overrides].reverse()) if (target) add(key, target)
  return entries
}

function locatePackage(projectDir: string, name: string, request: string): string[] {
  // An alias over an installed package picks another build of it. Its types must stay those of the
  // package.
  if (findPackage(projectDir, packageNameOf(name)) || request.startsWith('.')) return []
  const packageName = packageNameOf(request)
  // Types come first: TypeScript takes the first target that exists, even one with only JS.
  return [typesPackageOf(packageName), packageName].flatMap(candidate => {
    const folder = findPackage(projectDir, candidate)
    return folder ? [path.join(folder, request.slice(packageName.length))] : []
  })
}

export function readEntries(config: TsConfig, paths: ConfigEntry | undefined): PathEntries {
  if (!paths || !isRecord(paths.value)) return new Map()
  const base = config.baseUrl ?? paths.folder
  return new Map(
    Object.entries(paths.value).map(([key, targets]) => [
      key,
      [targets].flat().map(target => config.locate(String(target), base)),
    ]),
  )
}

/**
 * The paths that TypeScript tries for a request: those of an exact key, else of the longest prefix
 * before a `*`.
 */
export function targetsOf(entries: PathEntries, request: string): string[] {
  const exact = entries.get(request)
  if (exact) return exact
  const fitting = [...entries.keys()].filter(
    key => key.endsWith('*') && request.startsWith(key.slice(0, -1)),
  )
  const [key] = fitting.sort((a, b) => b.length - a.length)
  if (!key) return []
  const rest = request.slice(key.length - 1)
  return (entries.get(key) ?? []).map(target => path.resolve(target.replace('*', () => rest)))
}

/** The entries that the config itself holds. */
export function ownEntries(config: TsConfig): PathEntries {
  return readEntries(config, {
    value: config.own('compilerOptions', 'paths'),
    folder: config.folder,
  })
}

/** The entries that are in force: the config's own, or inherited ones. */
export function effectiveEntries(config: TsConfig): PathEntries {
  return readEntries(config, config.effective('compilerOptions', 'paths'))
}
