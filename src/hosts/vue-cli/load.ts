import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import type { Settings } from '../../aliases/alias'
import { Cache } from '../../base/cache/cache'
import type { Input } from '../../base/cache/fingerprints'
import {
  listVariables,
  NO_RECORDING,
  recordInto,
  WITHOUT_HISTORY,
} from '../../base/cache/recording'
import { AutoAliasError } from '../../base/errors'
import { warnOnce } from '../../base/log'
import { declaredPackages, findPackage, readManifest } from '../../base/manifest'
import { isFile } from '../../base/paths'
import { resolveOptions } from '../../options/read'
import { hasArrived, open, send } from '../letters'
import { findVueConfig } from './vue-config'
import { readSettings } from './webpack/settings'

const SERVICE = '@vue/cli-service'
const TIMEOUT_MS = 120_000

/**
 * The project's settings, for code that runs outside `vue-cli-service`. The config is loaded in
 * another process: that is the only synchronous way to load an ES module, it is never stale, and
 * its `.env` files stay out of ours.
 */
export function loadSettings(folder: string, mode = 'development'): Settings {
  const projectDir = fs.realpathSync(folder)
  if (!usesVueCli(projectDir)) return readSettings(projectDir, resolveOptions({}, projectDir), {})
  return reportOf(projectDir, mode, envFor(projectDir), false).settings
}

/** The same through a cache, for a caller that asks often. `variables` are laid over our own. */
export function loadCachedSettings(
  folder: string,
  mode: string,
  variables: NodeJS.ProcessEnv = {},
): Settings {
  const projectDir = fs.realpathSync(folder)
  if (!usesVueCli(projectDir)) return loadSettings(projectDir, mode)
  const env = { ...envFor(projectDir), ...variables }
  const cache = new Cache(projectDir)
  const slot = { name: ['settings', mode, listVariables(env)] }
  const kept = cache.find<Settings>(slot)
  if (kept) return kept.value
  const { settings, inputs } = reportOf(projectDir, mode, env, cache.isWritable())
  if (inputs) cache.keep(slot, settings, inputs)
  cache.close()
  return settings
}

function envFor(projectDir: string): NodeJS.ProcessEnv {
  return { ...process.env, ...WITHOUT_HISTORY, NODE_ENV: undefined, VUE_CLI_CONTEXT: projectDir }
}

/**
 * The answer comes in files. A pipe would stay open for as long as any program runs that the config
 * has started.
 */
function reportOf(
  projectDir: string,
  mode: string,
  env: NodeJS.ProcessEnv,
  wantsInputs: boolean,
): { settings: Settings; inputs?: Input[] } {
  const scratch = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'auto-alias-'))
  const errorFile = path.join(scratch, 'errors.txt')
  const errors = fs.openSync(errorFile, 'w')
  try {
    const recording = wantsInputs ? recordInto(scratch) : NO_RECORDING
    send(scratch, 'question', { projectDir, mode })
    const args = [path.join(__dirname, 'report-settings.js'), scratch]
    const { error } = spawnSync(process.execPath, [...recording.flags, ...args], {
      cwd: projectDir,
      env: { ...env, ...recording.env },
      stdio: ['ignore', 'ignore', errors],
      timeout: TIMEOUT_MS,
      windowsHide: true,
    })
    const report: { settings?: Settings; error?: string } = hasArrived(scratch, 'answer')
      ? open(scratch, 'answer')
      : {}
    if (report.settings) return { settings: report.settings, inputs: recording.inputs() }
    const cause = report.error ?? error?.message ?? fs.readFileSync(errorFile, 'utf8').trim()
    throw new AutoAliasError(`The project's Vue CLI config does not load: ${cause}`)
  } finally {
    fs.closeSync(errors)
    try {
      fs.rmSync(scratch, { recursive: true })
    } catch {
      // On Windows, a program that the config has started holds the file of errors open.
    }
  }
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
