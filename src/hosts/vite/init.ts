import type { Settings } from '../../aliases/alias'
import { buildTable } from '../../aliases/table'
import { AutoAliasError } from '../../base/errors'
import { findPackage } from '../../base/manifest'
import { readTextFile } from '../../base/text-file'
import type { Build } from '../../project/build'
import type { Host, InitPlan } from '../../project/host'
import { planPluginInConfig } from './add-plugin'
import { findViteConfig } from './config-file'
import { isVite } from './dialect'
import { configFileOf, runsOf } from './runs'

export interface InitSetup {
  host: Host
  /** Vite's build, before the edit. */
  build: Build
  /** The settings that the plugin will have, and the source code of the options that give them. */
  settings: Settings
  options?: string
}

export function planViteInit(setup: InitSetup): InitPlan {
  const { host, build, settings, options } = setup
  const { projectDir, packageName } = host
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
    check: () => checkEdit(host),
  }
}

/**
 * Vitest's own config, if that needs the plugin too. Vitest reads the Vite config only if it has
 * none of its own, or that one merges it.
 */
function separateVitestConfig(projectDir: string, packageName: string): string[] {
  const file = findViteConfig(projectDir, 'vitest')
  const text = file ? readTextFile(file).text : ''
  const getsPlugin = /\bvite\.config\b/.test(text) || text.includes(`${packageName}/vite`)
  return file && !getsPlugin ? [file] : []
}

/** Checks that the edited config loads and has the plugin. */
async function checkEdit(host: Host): Promise<string[]> {
  const { builds, failures } = await host.reloadModes()
  const vite = builds.find(isVite)
  const [failure] = failures
  if (!vite && failure)
    throw new AutoAliasError(`The config does not load with the plugin: ${failure.cause}.`)
  if (vite && !vite.hasPlugin)
    throw new AutoAliasError('The edit of the config has no effect. Add the plugin by hand.')
  return []
}
