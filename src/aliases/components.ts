import path from 'node:path'
import { describeProjectAlias, RESERVED_CHARACTERS } from './folders'
import { isPathIgnored } from './ignore'
import type { IgnoreTest } from './ignore'
import { nameOfKey } from './keys'
import { nameComponentFile, spellFolder } from './names'
import type { FolderFiles } from './scan'
import type { Alias, Names, Settings } from './types'

/** `shared/ui` gives `@shared/ui`: the request that leads to the folder. */
export function nameNamespaces(
  { options }: Settings,
  rootDir: string,
  isIgnored: IgnoreTest,
): Map<string, string[]> {
  const namespaces = new Map<string, string[]>()
  for (const folder of options.components) {
    const [top = '', ...below] = folder.split('/')
    const spelt = spellFolder(top, options.case)
    const name = [spelt, ...below].join('/')
    if (spelt === '' || RESERVED_CHARACTERS.test(name) || isPathIgnored(folder, isIgnored)) continue
    namespaces.set(options.prefix + name, [
      ...(namespaces.get(options.prefix + name) ?? []),
      path.join(rootDir, folder),
    ])
  }
  return namespaces
}

export function nameComponents(
  { options, projectAliases, projectDir }: Settings,
  filesByNamespace: Map<string, FolderFiles[]>,
): Names {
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

  const obstacles = [
    ...projectAliases.map(
      alias => [nameOfKey(alias.key), describeProjectAlias(alias, projectDir)] as const,
    ),
    ...Object.keys(options.alias).map(
      key => [nameOfKey(key), `The "alias" option defines ${key}.`] as const,
    ),
    ...[...filesByNamespace.keys()].map(
      namespace =>
        [
          `${namespace}:`,
          'The file name has no letter or digit to make a name from. Rename the file.',
        ] as const,
    ),
    ...[...twins].map(
      ([name, paths]) =>
        [
          name,
          `${paths.length} components share this name. Rename one, or import them by folder path.`,
        ] as const,
    ),
  ]
  const skipped = obstacles.flatMap(([name, reason]) => {
    const alias = aliases.get(name)
    aliases.delete(name)
    return alias ? [{ name, paths: twins.get(name)?.sort() ?? [alias.path], reason }] : []
  })
  return { aliases, skipped }
}

function componentsIn({ folder, fileNames }: FolderFiles): { component: string; file: string }[] {
  const folderName = path.basename(folder)
  const named = fileNames.map(fileName => nameComponentFile(folderName, fileName))
  const components = []
  for (const [index, found] of named.entries()) {
    if (
      !found ||
      (found.isPlainScript &&
        named.some(other => other?.name === found.name && !other.isPlainScript))
    )
      continue
    components.push({ component: found.name, file: folder + path.sep + fileNames[index] })
  }
  return components
}
