import type { AliasTable, Settings } from '../../aliases/alias'
import { buildTable } from '../../aliases/table'
import { AutoAliasError } from '../../base/errors'
import { findPackage } from '../../base/manifest'
import { readTextFile } from '../../base/text-file'
import type { FileChange } from '../../base/text-file'
import type { Build } from '../../project/build'
import { planPluginInConfig } from './add-plugin'
import { findViteConfig } from './config-file'
import { configFileOf, runsOf } from './runs'

export interface InitSetup {
  projectDir: string
  packageName: string
  /** Vite's, as it is today. */
  build: Build
  /** What the plugin will go by, and the code of the options that it needs for that. */
  settings: Settings
  options?: string
}

export function planViteInit(setup: InitSetup): { changes: FileChange[]; table: AliasTable } {
  const { projectDir, packageName, build, settings, options } = setup
  if (!findPackage(projectDir, packageName)) {
    throw new AutoAliasError(
      `The config could not import ${packageName}. Install it in this project first, as a dev dependency.`,
    )
  }
  const configs = [
    ...(build.hasPlugin ? [] : [configFileOf(projectDir, runsOf(projectDir).development)]),
    ...separateVitestConfig(projectDir, packageName),
  ]
  return {
    changes: configs.flatMap(file => planPluginInConfig(projectDir, file, packageName, options)),
    table: build.hasPlugin ? build.table : buildTable(settings),
  }
}

/** Vitest reads the Vite config only where it has none of its own, or that one merges it. */
function separateVitestConfig(projectDir: string, packageName: string): string[] {
  const file = findViteConfig(projectDir, 'vitest')
  const text = file ? readTextFile(file).text : ''
  const getsPlugin = /\bvite\.config\b/.test(text) || text.includes(`${packageName}/vite`)
  return file && !getsPlugin ? [file] : []
}
