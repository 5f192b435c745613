import type { AliasTable } from '../aliases/types'
import type { Build, Host } from '../host/types'

export interface CommandContext {
  host: Host
  projectDir: string
  build: Build
  table: AliasTable
}

export function loadContext(host: Host): CommandContext {
  const build = host.loadBuild()
  return { host, projectDir: host.projectDir, build, table: build.table }
}
