import path from 'node:path'
import { bundlerName, type App } from '../base/command-names'
import { relativePath } from '../base/paths'
import type { Alias, NamedAliases, ProjectAlias, Settings } from './alias'
import { coversKey } from './keys'
import { caseFolderName } from './names'
import { findTakenNames } from './taken-names'

/** Characters that have a meaning in a webpack request, an alias key or a `paths` pattern. */
export const RESERVED_CHARACTERS = /[!?*:#\\\p{Cc}]|\$$/u

export function describeProjectAlias({ key, target }: ProjectAlias, app: App): string {
  const shown = target && path.isAbsolute(target) ? relativePath(app.projectDir, target) : target
  return `The project's ${bundlerName(app)} config defines ${key} itself${shown ? `, as ${shown}` : ''}.`
}

export function nameFolders(
  settings: Settings,
  rootDir: string,
  folderNames: string[],
  custom: Alias[],
): NamedAliases {
  const { options, projectDir, projectAliases } = settings
  const meaningOf = findTakenNames(settings)
  const names: NamedAliases = { aliases: new Map(), skipped: [] }

  const cureFor = (folder: string): string => {
    const other = custom.find(alias => alias.path === folder)
    if (other) return `The folder is ${other.name} instead.`
    const entry = `'@app-${path.basename(folder)}': './${relativePath(projectDir, folder)}'`
    return `To alias the folder, give it another name in the "alias" option: { ${entry} }.`
  }

  const obstacleTo = (name: string, folder: string): string | undefined => {
    const cure = cureFor(folder)
    const own = projectAliases.find(({ key }) => coversKey(key, name))
    if (own) return describeProjectAlias(own, settings)
    const manual = custom.find(alias => coversKey(alias.name, name))
    if (manual) return `The "alias" option defines ${manual.name}.`
    if (name === '@types') return `TypeScript refuses imports from @types. ${cure}`
    // With the 1.3.1 package such a name meant the folder already, and the project's imports rely
    // on that.
    const resolved = options.legacy && options.prefix === '' ? undefined : meaningOf(name, folder)
    return resolved && `It would hide ${resolved}. ${cure}`
  }

  const claims = new Map<string, string[]>()
  for (const folderName of folderNames) {
    const folder = path.join(rootDir, folderName)
    const cased = caseFolderName(folderName, options.case)
    const skip = (reason: string): unknown =>
      names.skipped.push({ name: options.prefix + folderName, paths: [folder], reason })
    if (cased === '')
      skip(
        `Its name comes out empty in ${options.case}. Set "case" to 'preserve', or name it in the "alias" option.`,
      )
    else if (RESERVED_CHARACTERS.test(cased))
      skip(
        'Its name contains a character that means something else in an import. Rename it, or name it in the "alias" option.',
      )
    else claims.set(options.prefix + cased, [...(claims.get(options.prefix + cased) ?? []), folder])
  }
  for (const [name, paths] of claims) {
    const [folder = ''] = paths
    const reason =
      obstacleTo(name, folder) ??
      (paths.length > 1
        ? `${paths.length} folders share this name. Rename one, or list one in the "ignore" option.`
        : undefined)
    if (reason) names.skipped.push({ name, paths, reason })
    else names.aliases.set(name, { name, kind: 'folder', path: folder })
  }
  return names
}
