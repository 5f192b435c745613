import path from 'node:path'
import type { AliasTable, Settings } from '../../aliases/alias'
import { classifyImporter } from '../../aliases/importer'
import { LiveTable } from '../../aliases/live-table'
import { splitRequest } from '../../aliases/request'
import { atFolderOf } from '../../aliases/specifier-for'
import { buildTable } from '../../aliases/table'
import { messageOf } from '../../base/errors'
import { findFile } from '../../base/find-file'
import { warnOnce } from '../../base/log'
import { findPackage, packageNameOf } from '../../base/manifest'
import { memoize } from '../../base/memoize'
import { ancestorsOf, isRelativeRequest } from '../../base/paths'
import { isPackageDir } from '../../base/workspace'
import { findBuiltBy, type BuiltBy } from '../../hosts/built-by'
import { loadViteSettings } from '../../hosts/vite/load-settings'
import { loadCachedSettings } from '../../hosts/vue-cli/load'

/** A `path` of null is a module whose file ESLint should not read. */
interface EslintResolution {
  found: boolean
  path?: string | null
}

const overridden = new Map<string, Settings>()

/**
 * Sets the settings in our lint worker, since the config on disk does not have a plan's edits yet.
 */
export function overrideSettings(settings: Settings): void {
  overridden.set(settings.projectDir, settings)
}

/** Resolves the aliases that we write. The project's other resolvers get the rest. */
export function resolveImport(request: string, file: string): EslintResolution {
  const { resource } = splitRequest(request)
  const folder = path.dirname(path.resolve(file))
  const isPath = isRelativeRequest(resource) || path.isAbsolute(resource)
  const aliases = isPath ? undefined : aliasesAbove(folder)
  if (!aliases || classifyImporter(aliases.recentTable(), folder) === 'dependency')
    return { found: false }
  const target = aliases.targetOf(resource) ?? findByRoot(aliases.recentTable(), resource)
  if (!target) return { found: false }
  if (path.isAbsolute(target)) return { found: true, path: target }
  return findPackage(folder, packageNameOf(target)) ? { found: true, path: null } : { found: false }
}

/**
 * `@/` is the project's own alias, but `rewrite` uses it for a file that lies in no aliased folder.
 */
function findByRoot(table: AliasTable, resource: string): string | undefined {
  const folder = resource.startsWith('@/') ? atFolderOf(table) : undefined
  return folder && findFile(path.join(folder, resource.slice(2)), table.settings.extensions)
}

/**
 * The aliases of the nearest app. The nearest package.json may only set the "type" of a subfolder.
 */
const aliasesAbove = memoize((folder: string): LiveTable | undefined => {
  const projectDir = ancestorsOf(folder).find(one => overridden.has(one) || builtByOf(one))
  return projectDir ? aliasesOf(projectDir) : undefined
})

/** A dependency may ship the config that it was built with, and that must not run. */
const builtByOf = memoize((projectDir: string): BuiltBy | undefined => {
  const isDependency = projectDir.split(path.sep).includes('node_modules')
  const isOwnPackage = !isDependency && isPackageDir(projectDir)
  return isOwnPackage ? findBuiltBy({ projectDir }) : undefined
})

/** ESLint would report a thrown error in each file, so the cause is printed once. */
const aliasesOf = memoize((projectDir: string): LiveTable | undefined => {
  try {
    const settings = overridden.get(projectDir) ?? loadSettingsOf(projectDir)
    return new LiveTable(buildTable(settings))
  } catch (error) {
    warnOnce(`Aliases are off in ESLint. ${messageOf(error)}`)
    return undefined
  }
})

function loadSettingsOf(projectDir: string): Settings {
  return builtByOf(projectDir) === 'Vite'
    ? loadViteSettings(projectDir)
    : loadCachedSettings(projectDir, 'development')
}
