import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import type { Settings } from '../aliases/types'
import { AutoAliasError } from '../base/errors'
import { declaredPackages, findPackage, readManifest } from '../base/manifest'
import { isFile } from '../base/paths'
import { resolveOptions } from '../options/read'
import { readSettings } from '../webpack/settings'

const SERVICE = '@vue/cli-service'
const TIMEOUT_MS = 120_000

/**
 * * The project's settings, for code that runs outside `vue-cli-service`. The config is loaded in
 * another process: that is the only synchronous way to load an ES module, it is never stale, and
 * its `.env` files stay out of ours.
 */
export function loadSettings(folder: string, mode = 'development'): Settings {
  const projectDir = fs.realpathSync(folder)
  if (!usesVueCli(projectDir)) return readSettings(projectDir, resolveOptions({}), {})
  const { output, stderr, error } = spawnSync(
    process.execPath,
    [path.join(__dirname, 'report-settings.js'), projectDir, mode],
    {
      cwd: projectDir,
      env: { ...process.env, NODE_ENV: undefined, VUE_CLI_CONTEXT: projectDir },
      stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
      encoding: 'utf8',
      timeout: TIMEOUT_MS,
      windowsHide: true,
    },
  )
  const result = JSON.parse(output?.[3] || '{}') as { settings?: Settings; error?: string }
  if (result.settings) return result.settings
  throw new AutoAliasError(
    `The project's Vue CLI config does not load: ${result.error ?? error?.message ?? stderr.trim()}`,
  )
}

function usesVueCli(projectDir: string): boolean {
  const manifest = readManifest(projectDir)
  const isDeclared = Boolean(manifest.vuePlugins) || declaredPackages(manifest).includes(SERVICE)
  return (
    (isDeclared ||
      ['js', 'cjs', 'mjs'].some(extension =>
        isFile(path.join(projectDir, `vue.config.${extension}`)),
      )) &&
    findPackage(projectDir, SERVICE) !== undefined
  )
}
