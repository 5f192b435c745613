import { shortCommand } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import type { Host } from '../project/host'
import type { Project } from '../project/survey'
import { TOOLS } from '../tools/all'
import { withProgress } from './progress'

export async function loadContext(host: Host): Promise<Project> {
  const build = await host.loadBuild()
  return {
    host,
    projectDir: host.projectDir,
    build,
    table: build.table,
    tools: TOOLS,
    withProgress,
  }
}

/** `purpose` completes "The plugin is not in the config, so ...". */
export function requirePlugin({ build, host }: Project, purpose: string): void {
  if (build.hasPlugin) return
  throw new AutoAliasError(
    `The plugin is not in the Vite config, so ${purpose}. Run "${shortCommand(host, 'init')}" first.`,
  )
}
