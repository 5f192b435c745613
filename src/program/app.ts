import fs from 'node:fs'
import type { App } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import { packagesOf, readManifest } from '../base/manifest'
import { memoize } from '../base/memoize'
import { isPublished } from '../base/package-exports'
import { ancestorsOf } from '../base/paths'
import type { ProjectEnv, Shell } from '../base/shell'
import { findWorkspace, isPackageDir } from '../base/workspace'
import { findUnreadList } from '../base/workspace-members'
import { findBuiltBy, type BuiltBy } from '../hosts/built-by'
import { readLeftoverOptions } from '../hosts/vue-cli/leftover-options'
import { loadSettings } from '../hosts/vue-cli/load'
import type { Host } from '../project/host'

const PACKAGE_NAME = 'vue-cli-plugin-auto-alias'

export interface FoundApp extends App, ProjectEnv {
  builtBy?: BuiltBy
  /** The name under which the app declares this package, if it does. */
  declaredName?: string
}

/**
 * The nearest app at or above the folder. The nearest package.json may only set the "type" of a
 * subfolder.
 */
export function findApp(from: string, shell: Shell): FoundApp {
  const folders = ancestorsOf(fs.realpathSync(from)).filter(isPackageDir)
  const describe = memoize((folder: string) => ({ ...describeApp(folder), shell }))
  const isWhole = ({ projectDir, builtBy, workspace }: FoundApp): boolean =>
    Boolean(builtBy ?? workspace) || packagesOf(projectDir).length > 0
  const found = folders.find(folder => isWhole(describe(folder))) ?? folders[0]
  if (found) return describe(found)
  throw new AutoAliasError('There is no package.json here or above. Run this in your app.')
}

function describeApp(projectDir: string): Omit<FoundApp, 'shell'> {
  const declaredName = packagesOf(projectDir).find(name => name.endsWith(PACKAGE_NAME))
  const workspace = findWorkspace(projectDir)
  const builtBy = findBuiltBy({ projectDir, workspace })
  const app = { projectDir, workspace, builtBy, declaredName }
  return builtBy === 'Vue CLI' ? app : { ...app, hasOwnProgram: true }
}

/**
 * A library needs no bundler: its manifest and its siblings give its entries. A broken list of
 * packages may hide those siblings.
 */
export function isLibrary({ projectDir, workspace }: ProjectEnv): boolean {
  return Boolean(workspace ?? findUnreadList(projectDir)) || isPublished(readManifest(projectDir))
}

/** With no bundler, a command that `wantsAliases` still gets the aliases. */
export async function openHost(app: FoundApp, mode?: string, wantsAliases = false): Promise<Host> {
  const { projectDir, builtBy, declaredName: name = PACKAGE_NAME } = app
  if (builtBy === 'Vue CLI')
    return (await import('../hosts/vue-cli/host')).openVueCliHost(app, name)
  if (builtBy === 'Vite') {
    const { createViteHost } = await import('../hosts/vite/host')
    return createViteHost(app, name, {
      mode,
      readOptions: () => readLeftoverOptions(projectDir),
    })
  }
  const { createBareHost, createPlainHost } = await import('../hosts/vite/bare-host')
  return isLibrary(app) && !wantsAliases
    ? createPlainHost(app, name)
    : createBareHost(app, loadSettings(projectDir), name)
}
