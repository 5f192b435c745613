import type { FoundRequest, ValueRole } from '../../syntax/find/request'
import type { Span } from '../../syntax/lists'

/**
 * `build`: the bundler loads it. `asked`: its tool is asked again after a move. `tool`: that of any
 * other tool that we know. `aliases`: any other config, of which only the aliases are understood.
 */
export type ConfigKind =
  'build' | 'asked' | 'tool' | 'manifest' | 'page' | 'ignore list' | 'aliases'

export interface Config {
  file: string
  kind: ConfigKind
  text: string
}

/** A folder that a path may start from. */
export interface BaseFolder {
  folder: string
  /** It is that of the config, wherever the config goes. */
  isOwnFolder?: boolean
  /** It is the top of a server, so no path leads out of it. */
  isServed?: boolean
  /** The alias that stands for it, with its slash. */
  mark?: string
}

/** Literal text in a config that may be a path. */
export interface WrittenPath {
  /** The insides of one string, or of several that are joined with slashes. */
  pieces: Span[]
  /** Decides which characters can be written. `word` stands in a shell command. */
  notation: 'string' | 'word' | 'url'
  /** It is mended where exactly one of these leads to something. */
  bases: BaseFolder[]
  /** Code gives it some start, so a place that the loaded config has may settle it. */
  hasComputedBase?: boolean
  /** A variable goes on where the text ends. */
  isOpen?: boolean
  /** Even a word with no slash and no extension is a path here. */
  isSurelyPath?: boolean
  /** It may name what is yet to be written, in a folder that exists. */
  mayBeMissing?: boolean
  /** What it names is copied, so the name of a file is part of the output. */
  isCopied?: boolean
  /** Its tool reads it as a glob, though it may have no mark of one. */
  isGlob?: boolean
  /** What the config does with it, where its key tells. */
  role?: ValueRole
  isInBuild: boolean
}

export interface ConfigFindings {
  paths: WrittenPath[]
  /** Strings that the bundler looks up for the config: an import in `additionalData`, `'@/main'`. */
  requests: FoundRequest[]
}
