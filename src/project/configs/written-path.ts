import type { FoundRequest, ValueRole } from '../../syntax/find/request'
import type { Span } from '../../syntax/lists'

/**
 * `build`: the bundler loads the config. `asked`: its tool is asked again after a move. `tool`: the
 * config of any other known tool. `aliases`: any other config, of which only the aliases are
 * understood.
 */
export type ConfigKind =
  'build' | 'asked' | 'tool' | 'manifest' | 'page' | 'ignore list' | 'aliases'

export interface Config {
  file: string
  kind: ConfigKind
  text: string
}

/** A folder that a relative path may be resolved from. */
export interface BaseFolder {
  folder: string
  /** Whether the folder is the config's own, and so changes when the config moves. */
  isOwnFolder?: boolean
  /** Whether the folder is a server's root, which no path can leave. */
  isServed?: boolean
  /** The alias that stands for the folder, with its slash. */
  mark?: string
}

/** Literal text in a config that may be a path. */
export interface WrittenPath {
  /** The contents of one string, or of several that are joined with slashes. */
  pieces: Span[]
  /** Decides which characters can be written. `word` is a word of a shell command. */
  notation: 'string' | 'word' | 'url'
  /** The possible base folders. The path is updated only if it exists below exactly one of them. */
  bases: BaseFolder[]
  /**
   * Whether code computes the base folder. A path of the loaded config may then reveal that folder.
   */
  hasComputedBase?: boolean
  /** Whether a variable continues the path after the literal text. */
  isOpen?: boolean
  /** Even a word with no slash and no extension is a path here. */
  isSurelyPath?: boolean
  /** Whether the path may name a file that is yet to be written, in a folder that exists. */
  mayBeMissing?: boolean
  /** Whether the target is copied to the output, so that its file name is visible there. */
  isCopied?: boolean
  /** Whether the tool reads the path as a glob, even with no wildcard in it. */
  isGlob?: boolean
  /** What the config does with the path, if its key shows that. */
  role?: ValueRole
  isInBuild: boolean
}

export interface ConfigFindings {
  paths: WrittenPath[]
  /** Strings that the bundler looks up for the config: an import in `additionalData`, `'@/main'`. */
  requests: FoundRequest[]
}
