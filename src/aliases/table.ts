import path from 'node:path'
import { REAL_DISK, type Disk } from '../base/disk'
import { AutoAliasError } from '../base/errors'
import { compareText, isFolder, isRelativeRequest } from '../base/paths'
import type { Redirects } from '../base/redirects'
import type { Alias, AliasTable, NamedAliases, Settings } from './alias'
import { nameComponents, nameNamespaces } from './components'
import { describeProjectAlias, nameFolders } from './folders'
import { createIgnoreTest } from './ignore'
import { coversKey, nameOfKey } from './keys'
import { Scan } from './scan'

/** Scans the files for the alias table. With a planned disk, this gives the table as it will be. */
export function buildTable(given: Settings, disk: Disk = REAL_DISK): AliasTable {
  const settings = disk.redirects.isEmpty ? given : withRedirects(given, disk.redirects)
  const { projectDir, options, projectAliases } = settings
  const rootDir = path.resolve(projectDir, options.root)
  if (options.rootIsExplicit && !isFolder(rootDir)) {
    throw new AutoAliasError(
      `The "root" option is '${options.root}', but ${rootDir} is not a folder. Create it, or correct the option.`,
    )
  }
  const isIgnored = createIgnoreTest(options.ignore)
  const scan = new Scan(rootDir, isIgnored, disk)
  const manual = customAliases(settings)
  const topFolders = scan.topFolders().sort()
  const folders = nameFolders(settings, rootDir, topFolders, manual)

  const custom: Alias[] = []
  for (const alias of manual) {
    const own = projectAliases.find(({ key }) => key === alias.name)
    if (own)
      folders.skipped.push({
        name: alias.name,
        paths: [alias.path],
        reason: describeProjectAlias(own, settings),
      })
    else custom.push(alias)
  }
  const namespaces = nameNamespaces(settings, rootDir, isIgnored, topFolders)
  const replaced = folders.skipped.filter(({ name }) =>
    projectAliases.some(({ key }) => key === name),
  )
  const ourNames = [...folders.aliases.values(), ...custom, ...replaced].map(({ name }) => name)
  const overlapsOurs = (key: string): boolean =>
    ourNames.some(name => coversKey(name, key)) ||
    [...namespaces.keys()].some(namespace => key.startsWith(`${namespace}:`))

  let components: NamedAliases | undefined
  const scanComponents = (): NamedAliases =>
    (components ??= nameComponents(
      settings,
      new Map(
        [...namespaces].map(([name, dirs]) => [name, dirs.flatMap(dir => scan.filesUnder(dir))]),
      ),
    ))

  return {
    settings,
    disk,
    rootDir,
    custom,
    overrides: projectAliases.filter(({ key }) => overlapsOurs(key)),
    folders,
    namespaces,
    components: scanComponents,
    isStale: () => scan.listings.hasChanged(),
    watchedFolders: () => [rootDir, ...scan.linkedFolders].filter(isFolder),
  }
}

/** The same table while the files give the same names, else a new one. */
export function refreshTable(table: AliasTable): AliasTable {
  return table.isStale() ? buildTable(table.settings) : table
}

function withRedirects(settings: Settings, redirects: Redirects): Settings {
  const follow = (target: string): string => redirects.inBuild(target)
  const custom = customAliases(settings).map(({ name, path: target }) => [name, follow(target)])
  return {
    ...settings,
    options: { ...settings.options, alias: Object.fromEntries(custom) },
    projectAliases: settings.projectAliases.map(({ key, target }) => ({
      key,
      target: target && follow(target),
    })),
    moduleDirs: settings.moduleDirs.map(follow),
  }
}

function customAliases({ projectDir, options }: Settings): Alias[] {
  const locate = (target: string): string =>
    path.isAbsolute(target) || isRelativeRequest(target.replace(/\\/g, '/'))
      ? path.resolve(projectDir, target)
      : target
  return Object.entries(options.alias)
    .map(([name, target]): Alias => ({ name, kind: 'custom', path: locate(target) }))
    .sort(
      (a, b) => nameOfKey(b.name).length - nameOfKey(a.name).length || compareText(b.name, a.name),
    )
}
