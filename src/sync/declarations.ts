import path from 'node:path'
import { nameOfKey } from '../aliases/keys'
import { folderAliasOf, requestByFolder } from '../aliases/spell'
import type { AliasTable } from '../aliases/types'
import { compareText, relativePath } from '../base/paths'
import { coverageOf } from './coverage'
import type { Declaration } from './generated-file'
import type { PathEntries } from './path-entries'
import type { TsConfig } from './tsconfig'

/**
 * Leads to the project's folder, for a file that no other key reaches: an ambient module cannot
 * import by relative path.
 */
export const FALLBACK_KEY = '__auto-alias/*'

/**
 * One ambient module for each alias of a component, since `paths` cannot point at a `.vue` file.
 */
export function declareComponents(
  table: AliasTable,
  entries: PathEntries,
  config: TsConfig,
): Declaration[] {
  const readsJs = Boolean(
    config.effective('compilerOptions', 'allowJs')?.value ?? config.isJsConfig,
  )
  const { excludes } = coverageOf(config)
  // An import would bring an excluded file into the type check, with whatever errors it was
  // excluded for.
  const hasTypes = (file: string): boolean =>
    !excludes(file) &&
    (readsJs || !/\.jsx?$/.test(file) || table.disk.isFile(file.replace(/\.jsx?$/, '.d.ts')))
  const components = [
    ...table.components().aliases.values(),
    ...table.custom.filter(alias => path.isAbsolute(alias.path) && alias.path.endsWith('.vue')),
  ]
  const folderRequests = new Map<string, string | undefined>()
  const requestFor = (file: string): string => {
    const folder = path.dirname(file)
    if (!folderRequests.has(folder))
      folderRequests.set(folder, requestForFolder(table, entries, folder))
    const start = folderRequests.get(folder)
    const request = start
      ? `${start}/${path.basename(file)}`
      : FALLBACK_KEY.replace('*', () => relativePath(table.settings.projectDir, file))
    return request.replace(/\.[jt]sx?$/, '')
  }
  return components
    .map(({ name, path: file }) => ({
      name: nameOfKey(name),
      from: hasTypes(file) ? requestFor(file) : undefined,
    }))
    .sort((a, b) => compareText(a.name, b.name))
}

/** Through the folder alias, provided that TypeScript will follow it to this very folder. */
function requestForFolder(
  table: AliasTable,
  entries: PathEntries,
  folder: string,
): string | undefined {
  const alias = folderAliasOf(table, folder)
  if (!alias) return undefined
  const request = requestByFolder(table, folder)
  const [winner] = [...entries.keys()]
    .filter(key => key.endsWith('*') && `${request}/`.startsWith(key.slice(0, -1)))
    .sort((a, b) => b.length - a.length)
  return winner === `${alias.name}/*` && entries.get(winner)?.[0] === path.join(alias.path, '*')
    ? request
    : undefined
}
