import type { AliasTable } from '../aliases/alias'
import { shortCommand } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import type { WithProgress } from '../base/progress'
import type { Package } from '../base/workspace'
import type { ParsingThread } from './parse-thread/thread'
import type { Build } from './build'
import type { Host } from './host'
import type { SourceCache } from './source-cache'
import type { Tool } from './tool'

/** An app whose config has loaded. Every operation starts from one. */
export interface Project {
  host: Host
  projectDir: string
  build: Build
  /** That of the build, or the same on a planned disk. */
  table: AliasTable
  /** Where two of them speak of one file, the earlier has the word. */
  tools: Tool[]
  /** It has been parsing the sources since before the config was loaded. */
  thread?: ParsingThread
  sourceCache?: SourceCache
  /** A file whose text says nothing of the app, such as the plan of this move. */
  leavesOut?(file: string): boolean
  withProgress: WithProgress
  /** Opens another package of its workspace. */
  openSibling?(sibling: Package): Promise<Project>
  /** For such a package: why its config does not load, with no full stop. It is then read as one with no bundler. */
  configError?: string
}

/** `purpose` completes "The plugin is not in the config, so ...". */
export function requirePlugin({ build, host }: Project, purpose: string): void {
  if (build.hasPlugin) return
  throw new AutoAliasError(
    `The plugin is not in the ${build.dialect.name} config, so ${purpose}. Run "${shortCommand(host, 'init')}" first.`,
  )
}
