import path from 'node:path'
import { describeProjectAlias, RESERVED_CHARACTERS } from './folders'
import { isPathIgnored } from './ignore'
import type { IgnoreTest } from './ignore'
import { nameOfKey } from './keys'
import { nameComponentFile, spellFolder } from './names'
import type { Names, Settings } from './types'

/** `shared/ui` gives `@shared/ui`: the request that leads to the folder. */
export function nameNamespaces({ options }: Settings, rootDir: string, isIgnored: IgnoreTest): Map<string, string[]> {
  const namespaces = new Map<string, string[]>()
  for (const folder of options.components) {
    const [top = '', ...below] = folder.split('/')
    const spelt = spellFolder(top, options.case)
    const name = [spelt, ...below].join('/')
    if (spelt === '' || RESERVED_CHARACTERS.test(name) || isPathIgnored(folder, isIgnored)) continue
    namespaces.set(options.prefix + name, [...(namespaces.get(options.prefix + name) ?? []), path.join(rootDir, folder)])
  }
  return namespaces
}

export function nameComponents(settings: Settings, filesByNamespace: Map<string, string[]>): Names {
  const names: Names = { aliases: new Map(), skipped: [] }
  const defined = new Map([
    ...Object.keys(settings.options.alias).map(key => [nameOfKey(key), `The "alias" option defines ${key}.`] as const),
    ...settings.projectAliases.map(alias => [nameOfKey(alias.key), describeProjectAlias(alias, settings.projectDir)] as const),
  ])
  for (const [namespace, files] of filesByNamespace) {
    for (const [component, paths] of groupByName(files)) {
      const name = `${namespace}:${component}`
      const reason = defined.get(name) ?? obstacleTo(component, paths)
      if (reason) names.skipped.push({ name, paths: paths.sort(), reason })
      else names.aliases.set(name, { name, kind: 'component', path: paths[0] as string })
    }
  }
  return names
}

function obstacleTo(component: string, paths: string[]): string | undefined {
  if (component === '') return 'The file name has no letter or digit to make a name from. Rename the file.'
  return paths.length > 1 ? `${paths.length} components share this name. Rename one, or import them by folder path.` : undefined
}

function groupByName(files: string[]): Map<string, string[]> {
  const groups = new Map<string, string[]>()
  const plainScripts: [string, string][] = []
  const add = (name: string, file: string): unknown => groups.get(name)?.push(file) ?? groups.set(name, [file])
  for (const file of files) {
    // Sliced by hand: `path.dirname` and `path.basename` would take a third of the scan.
    const fileStart = file.lastIndexOf(path.sep)
    const folderName = file.slice(file.lastIndexOf(path.sep, fileStart - 1) + 1, fileStart)
    const component = nameComponentFile(folderName, file.slice(fileStart + 1))
    if (component?.isPlainScript) plainScripts.push([component.name, file])
    else if (component) add(component.name, file)
  }
  const hasTwin = (name: string, file: string): boolean => groups.get(name)?.some(other => path.dirname(other) === path.dirname(file)) ?? false
  for (const [name, file] of plainScripts.filter(script => !hasTwin(...script))) add(name, file)
  return groups
}
