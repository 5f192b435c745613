import type { AliasTable } from '../aliases/alias'
import { programCommand } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import type { Package } from '../base/workspace'
import type { Build } from './build'
import type { Host } from './host'
import type { ParsingThread } from './parse-thread/thread'
import type { SourceCache } from './source-cache'
import type { Tool } from './tool'

/** An app whose config has loaded. Every operation starts from one. */
export interface Project {
  host: Host
  projectDir: string
  build: Build
  /** The alias table of `build`, possibly on a planned disk. */
  table: AliasTable
  /** The first tool that claims a file wins. */
  tools: Tool[]
  /** A thread that has been parsing the sources since before the config was loaded. */
  thread?: ParsingThread
  sourceCache?: SourceCache
  /** True for a file whose text says nothing about the app, such as the plan file of this move. */
  leavesOut?(file: string): boolean
  /** Opens another package of the same workspace. */
  openSibling?(sibling: Package): Promise<Project>
  /**
   * For a sibling package: why its config does not load, with no full stop. It is then read as a
   * package with no bundler.
   */
  configError?: string
}

/** `purpose` completes "The plugin is not in the config, so ...". */
export function requirePlugin({ build }: Project, purpose: string): void {
  if (build.hasPlugin) return
  throw new AutoAliasError(
    `The plugin is not in the ${build.dialect.name} config, so ${purpose}. Run "${programCommand('init')}" first.`,
  )
}
