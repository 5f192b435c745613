import type { AliasTable } from '../aliases/alias'
import { shortCommand } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import type { Build } from '../project/build'
import type { Host } from '../project/host'

export interface CommandContext {
  host: Host
  projectDir: string
  build: Build
  table: AliasTable
}

export async function loadContext(host: Host): Promise<CommandContext> {
  const build = await host.loadBuild()
  return { host, projectDir: host.projectDir, build, table: build.table }
}

/** `purpose` completes "The plugin is not in the config, so ...". */
export function requirePlugin({ build, host }: CommandContext, purpose: string): void {
  if (build.hasPlugin) return
  throw new AutoAliasError(
    `The plugin is not in the Vite config, so ${purpose}. Run "${shortCommand(host, 'init')}" first.`,
  )
}
