import fs from 'node:fs'
import type { Settings } from '../../aliases/alias'
import { AutoAliasError } from '../../base/errors'
import { warnOnce } from '../../base/log'
import { declaredPackages, findPackage, readManifest } from '../../base/manifest'
import { isFile } from '../../base/paths'
import { resolveOptions } from '../../options/read'
import { askSync, askSyncCached } from '../ask-sync'
import { findVueConfig } from './vue-config'
import { readSettings } from './webpack/settings'

const SERVICE = '@vue/cli-service'

/**
 * The project's settings, for code that runs outside `vue-cli-service`. The config is loaded in
 * another process: that is the only synchronous way to load an ES module, it is never stale, and
 * its `.env` files stay out of ours.
 */
export function loadSettings(folder: string, mode = 'development'): Settings {
  return loadBy(askSync, folder, mode)
}

/**
 * As `loadSettings`, through the cache, for a caller that asks often. `variables` override our own
 * environment.
 */
export function loadCachedSettings(
  folder: string,
  mode: string,
  variables?: NodeJS.ProcessEnv,
): Settings {
  return loadBy(askSyncCached, folder, mode, variables)
}

function loadBy(
  ask: typeof askSync,
  folder: string,
  mode: string,
  variables?: NodeJS.ProcessEnv,
): Settings {
  const projectDir = fs.realpathSync(folder)
  if (!usesVueCli(projectDir)) return readSettings(projectDir, resolveOptions({}, projectDir), {})
  const question = { projectDir, mode }
  const answer = ask<{ settings: Settings }>({
    program: 'report-settings.js',
    question,
    cwd: projectDir,
    env: { NODE_ENV: undefined, VUE_CLI_CONTEXT: projectDir, ...variables },
  })
  if ('error' in answer)
    throw new AutoAliasError(`The project's Vue CLI config does not load: ${answer.error}`)
  return answer.settings
}

export function usesVueCli(projectDir: string): boolean {
  const manifest = readManifest(projectDir)
  const isDeclared = Boolean(manifest.vuePlugins) || declaredPackages(manifest).includes(SERVICE)
  const hasConfig = isFile(findVueConfig(projectDir).path)
  if (!isDeclared && !hasConfig) return false
  if (findPackage(projectDir, SERVICE)) return true
  if (isDeclared && hasConfig) {
    warnOnce(
      `${SERVICE} was not found, so the options in its config are not in use. ` +
        "Install the packages; under Plug'n'Play, start the tool through yarn.",
    )
  }
  return false
}
