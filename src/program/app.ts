import fs from 'node:fs'
import path from 'node:path'
import type { App } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import { declaredPackages, readManifest } from '../base/manifest'
import { ancestorsOf, isFile } from '../base/paths'
import type { Shell, Site } from '../base/shell'
import { usesVite } from '../hosts/vite/runs'
import { readLeftOptions } from '../hosts/vue-cli/left-options'
import { loadSettings, usesVueCli } from '../hosts/vue-cli/load'
import type { Host } from '../project/host'

const PACKAGE_NAME = 'vue-cli-plugin-auto-alias'

export interface FoundApp extends App, Site {
  builtBy?: 'Vue CLI' | 'Vite'
  /** The name under which it declares this package, if it does. */
  declaredName?: string
}

/** The nearest app at or above the folder. A package.json may also just set the "type" of a subfolder. */
export function findApp(from: string, shell: Shell): FoundApp {
  const apps = ancestorsOf(fs.realpathSync(from))
    .filter(folder => isFile(path.join(folder, 'package.json')))
    .map(folder => ({ ...describeApp(folder), shell }))
  const isWhole = ({ projectDir, builtBy }: FoundApp): boolean =>
    builtBy !== undefined || declaredPackages(readManifest(projectDir)).length > 0
  const app = apps.find(isWhole) ?? apps[0]
  if (app) return app
  throw new AutoAliasError('There is no package.json here or above. Run this in your app.')
}

function describeApp(projectDir: string): Omit<FoundApp, 'shell'> {
  const declaredName = declaredPackages(readManifest(projectDir)).find(name =>
    name.endsWith(PACKAGE_NAME),
  )
  if (usesVueCli(projectDir)) return { projectDir, builtBy: 'Vue CLI', declaredName }
  const builtBy = usesVite(projectDir) ? 'Vite' : undefined
  return { projectDir, hasOwnProgram: true, builtBy, declaredName }
}

export async function openHost(app: FoundApp, mode?: string): Promise<Host> {
  const { projectDir, builtBy, declaredName: name = PACKAGE_NAME } = app
  if (builtBy === 'Vue CLI')
    return (await import('../hosts/vue-cli/host')).openVueCliHost(app, name)
  if (builtBy === 'Vite') {
    const { createViteHost } = await import('../hosts/vite/host')
    return createViteHost(app, name, {
      mode,
      readOptions: () => readLeftOptions(projectDir),
    })
  }
  return (await import('../hosts/vite/bare-host')).createBareHost(
    app,
    loadSettings(projectDir),
    name,
  )
}
