import fs from 'node:fs'
import path from 'node:path'
import { AutoAliasError } from '../base/errors'
import { findPackage, readManifest } from '../base/manifest'
import { hasKey } from '../base/records'
import { fullNameOf, PROGRAM_COMMANDS } from '../commands/all'
import { isWriting, type Command } from '../commands/command'
import { parseFlags } from '../commands/parse'
import { runCommand } from '../commands/run'
import type { Host } from '../project/host'
import type { FoundApp } from './app'

class NeedsService extends Error {}

/**
 * Runs a command in a Vue CLI app. One that only reads runs in this process, where the cache can
 * stand in for the service.
 */
export async function runInVueCli(
  app: FoundApp,
  name: string,
  args: string[],
  mode?: string,
): Promise<void> {
  const { projectDir, declaredName } = app
  if (!declaredName && !readManifest(projectDir).vuePlugins)
    throw new AutoAliasError('This Vue CLI app lacks the plugin. Add it with "vue add" first.')

  if (declaredName && isThisCopy(projectDir, declaredName) && onlyReads(app, name, args)) {
    const openHost = async (): Promise<Host> => {
      const { openHostInChildProcess } = await import('../hosts/vue-cli/host')
      const host = await openHostInChildProcess(app, declaredName, mode)
      if (host) return host
      throw new NeedsService()
    }
    try {
      return await runCommand(app, name, args, openHost)
    } catch (error) {
      if (!(error instanceof NeedsService)) throw error
    }
  }
  const { serviceProgramOf } = await import('../hosts/vue-cli/run-service')
  const { handOver } = await import('../commands/hand-over')
  return handOver(app, serviceProgramOf(projectDir), [...fullNameOf(name), ...args])
}

/** Whether this is the app's own copy of the package. Any other copy must hand over to that one. */
function isThisCopy(projectDir: string, name: string): boolean {
  const installed = findPackage(projectDir, name)
  return installed !== undefined && fs.realpathSync(installed) === path.dirname(__dirname)
}

function onlyReads(app: FoundApp, name: string, args: string[]): boolean {
  const command = PROGRAM_COMMANDS.get(name) as Command
  if (!command.readsSources || command.writes === true) return false
  const { flags } = parseFlags(command, args)
  return !isWriting(command, flags) && !hasKey(flags, 'skip-plugins')
}
