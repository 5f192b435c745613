import path from 'node:path'
import type { AliasTable } from '../aliases/alias'
import { nameOfKey } from '../aliases/keys'
import { requestByFolder } from '../aliases/specifier-for'
import { compareText, relativePath } from '../base/paths'
import { coverageOf } from './coverage'
import type { Declaration } from './generated-file'
import { targetsOf, type PathEntries } from './path-entries'
import type { TsConfig } from './tsconfig'

/**
 * A `paths` key for the project's folder, for files that no other key reaches: an ambient module
 * cannot import by relative path.
 */
export const FALLBACK_KEY = '__auto-alias/*'
export const FALLBACK_START = FALLBACK_KEY.slice(0, -1)
/** The extensions in the order in which TypeScript tries them. */
const SCRIPT_EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx']

export interface ComponentDeclaration extends Declaration {
  file: string
  /** The entry of `paths` that `from` needs, besides those of the folders. */
  needs?: [key: string, target: string]
}

/**
 * One ambient module for each alias of a component, since `paths` cannot point at a `.vue` file.
 */
export function declareComponents(
  table: AliasTable,
  entries: PathEntries,
  configs: TsConfig[],
): ComponentDeclaration[] {
  const { projectDir } = table.settings
  const typeTests = configs.map(config => createTypeTest(table, config))
  const needsExtensions = configs.some(config =>
    /^node(1[68]|20|next)$/i.test(
      String(option(config, 'moduleResolution') ?? option(config, 'module')),
    ),
  )
  const folderRequests = new Map<string, string | undefined>()

  const requestFor = (file: string): Pick<ComponentDeclaration, 'from' | 'needs'> => {
    const byFallback = (): string => FALLBACK_START + relativePath(projectDir, file)
    // TypeScript keeps the extension only for the target of an exact key.
    if (isHiddenByTwin(table, file)) return { from: byFallback(), needs: [byFallback(), file] }
    const folder = path.dirname(file)
    if (!folderRequests.has(folder))
      folderRequests.set(folder, requestForFolder(table, entries, folder))
    const start = folderRequests.get(folder)
    const request = start ? `${start}/${path.basename(file)}` : byFallback()
    const from = request.replace(/\.[jt]s(x?)$/, needsExtensions ? '.js$1' : '')
    return { from, needs: start ? undefined : [FALLBACK_KEY, path.join(projectDir, '*')] }
  }

  const byOption = table.custom.filter(
    alias => path.isAbsolute(alias.path) && alias.path.endsWith('.vue'),
  )
  return [...table.components().aliases.values(), ...byOption]
    .map(({ name, path: file }) => ({
      name: nameOfKey(name),
      file,
      ...(typeTests.some(hasTypes => hasTypes(file)) ? requestFor(file) : {}),
    }))
    .sort((a, b) => compareText(a.name, b.name))
}

function option(config: TsConfig, name: string): unknown {
  return config.effective('compilerOptions', name)?.value
}

/**
 * An import would bring an excluded file into the type check, with whatever errors it was excluded
 * for.
 */
function createTypeTest({ disk }: AliasTable, config: TsConfig): (file: string) => boolean {
  const readsJs = Boolean(
    option(config, 'allowJs') ?? (option(config, 'checkJs') || config.isJsConfig),
  )
  const { excludes } = coverageOf(config)
  return file =>
    !excludes(file) &&
    (readsJs || !/\.jsx?$/.test(file) || disk.isFile(file.replace(/\.jsx?$/, '.d.ts')))
}

/**
 * Whether a file with an earlier extension wins: to TypeScript `Card` means Card.ts, even if the
 * component is Card.tsx.
 */
function isHiddenByTwin({ disk }: AliasTable, file: string): boolean {
  const extension = path.extname(file)
  const earlier = SCRIPT_EXTENSIONS.slice(0, Math.max(0, SCRIPT_EXTENSIONS.indexOf(extension)))
  return earlier.some(other => disk.isFile(file.slice(0, -extension.length) + other))
}

/** The request through a folder alias, provided that TypeScript resolves it to this very folder. */
function requestForFolder(
  table: AliasTable,
  entries: PathEntries,
  folder: string,
): string | undefined {
  const request = requestByFolder(table, folder)
  return request && targetsOf(entries, `${request}/x`)[0] === path.join(folder, 'x')
    ? request
    : undefined
}
