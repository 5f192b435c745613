import type { App } from '../base/command-names'
import type { Disk } from '../base/disk'
import type { ResolvedOptions } from '../options/options'

/** An alias that the project's own build config sets. */
export interface ProjectAlias {
  /**
   * The key as webpack writes it: a `$` at the end means that paths below the name do not match.
   */
  key: string
  /** Missing if the target is not one path or package, as with `false` or an array. */
  target?: string
}

/**
 * All that the table depends on, besides the files. Plain data, so that another process can supply
 * it.
 */
export interface Settings extends App {
  options: ResolvedOptions
  projectAliases: ProjectAlias[]
  /** Folders in which bare requests are looked up, besides the `node_modules` above the project. */
  moduleDirs: string[]
  extensions: string[]
  /**
   * A warning that the options may not be the user's, in which case a sync would remove wanted
   * aliases.
   */
  leftoverOptionsWarning?: string
}

export interface Alias {
  name: string
  kind: 'folder' | 'component' | 'custom'
  /** An absolute path. A custom alias may name a package instead. */
  path: string
}

export interface SkippedAlias {
  name: string
  /** Absolute paths. */
  paths: string[]
  reason: string
}

export interface NamedAliases {
  aliases: Map<string, Alias>
  skipped: SkippedAlias[]
}

export interface AliasTable {
  settings: Settings
  /** The disk that was scanned. */
  disk: Disk
  rootDir: string
  /** Longest name first, so that `@lib/ui` is tried before `@lib`. */
  custom: Alias[]
  /** The project's own aliases that replace one of our names, or claim a path below one. */
  overrides: ProjectAlias[]
  folders: NamedAliases
  /** What comes before the colon of a component alias, and the folders that it stands for. */
  namespaces: Map<string, string[]>
  /** Scanned on first use: loading the webpack config needs the folders alone. */
  components(): NamedAliases
  /** Whether a new scan could give another table. Far cheaper than scanning. */
  isStale(): boolean
  /** The folders to watch, each with all that is below it. */
  watchedFolders(): string[]
}
