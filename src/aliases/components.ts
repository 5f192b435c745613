import path from 'node:path'
import { EVERY_FOLDER } from '../options/options'
import type { Alias, NamedAliases, Settings, SkippedAlias } from './alias'
import { describeProjectAlias, RESERVED_CHARACTERS } from './folders'
import { isPathIgnored, type IgnoreTest } from './ignore'
import { nameOfKey } from './keys'
import { caseFolderName, nameComponentFile, type ComponentFile } from './names'
import type { FolderFiles } from './scan'

/** Names each component folder by the request that leads to it: `shared/ui` gives `@shared/ui`. */
export function nameNamespaces(
  { options }: Settings,
  rootDir: string,
  isIgnored: IgnoreTest,
  topFolders: string[],
): Map<string, string[]> {
  const namespaces = new Map<string, string[]>()
  const folders = options.components.flatMap(folder =>
    folder === EVERY_FOLDER ? topFolders : folder,
  )
  for (const folder of new Set(folders)) {
    const [top = '', ...below] = folder.split('/')
    const cased = caseFolderName(top, options.case)
    const name = [cased, ...below].join('/')
    if (cased === '' || RESERVED_CHARACTERS.test(name) || isPathIgnored(folder, isIgnored)) continue
    namespaces.set(options.prefix + name, [
      ...(namespaces.get(options.prefix + name) ?? []),
      path.join(rootDir, folder),
    ])
  }
  return namespaces
}

export function nameComponents(
  settings: Settings,
  filesByNamespace: Map<string, FolderFiles[]>,
): NamedAliases {
  const { options, projectAliases } = settings
  const aliases = new Map<string, Alias>()
  const twins = new Map<string, string[]>()
  for (const [namespace, folders] of filesByNamespace) {
    for (const { component, file } of folders.flatMap(componentsIn)) {
      const name = `${namespace}:${component}`
      const first = aliases.get(name)
      if (first) twins.set(name, [...(twins.get(name) ?? [first.path]), file])
      else aliases.set(name, { name, kind: 'component', path: file })
    }
  }

  const skipped: SkippedAlias[] = []
  const skip = (name: string, reason: string): void => {
    const alias = aliases.get(name)
    if (!alias) return
    aliases.delete(name)
    skipped.push({ name, paths: twins.get(name)?.sort() ?? [alias.path], reason })
  }
  for (const alias of projectAliases)
    skip(nameOfKey(alias.key), describeProjectAlias(alias, settings))
  for (const key of Object.keys(options.alias))
    skip(nameOfKey(key), `The "alias" option defines ${key}.`)
  for (const namespace of filesByNamespace.keys()) {
    skip(
      `${namespace}:`,
      'The file name has no letter or digit to make a name from. Rename the file.',
    )
  }
  for (const [name, { length }] of twins) {
    skip(name, `${length} components share this name. Rename one, or import them by folder path.`)
  }
  return { aliases, skipped }
}

function componentsIn({ folder, fileNames }: FolderFiles): { component: string; file: string }[] {
  const folderName = path.basename(folder)
  const named = fileNames.map(fileName => nameComponentFile(folderName, fileName))
  const components = []
  for (const [index, found] of named.entries()) {
    if (!found) continue
    const isRealTwin = (other?: ComponentFile): boolean =>
      other?.name === found.name && !other.isPlainScript
    if (found.isPlainScript && named.some(isRealTwin)) continue
    components.push({ component: found.name, file: folder + path.sep + fileNames[index] })
  }
  return components
}
