import type { Position } from '../graph/request'
import type { Address } from '../lookup/address'

/**
 * What a mentioned path is relative to: its own `file`, a `fixed` folder (the project, an alias),
 * or an `unknown` one that only the code knows. `stem`: only its last segment counts.
 */
export type Anchor = 'file' | 'fixed' | 'unknown' | 'stem'

/** A glob, or a path with a variable in it. */
export interface Pattern {
  isGlob: boolean
  /** Whether the pattern contains a literal part of a name, not just extensions. */
  isSpecific: boolean
  /** Tests a POSIX path relative to the folder that the pattern starts in. */
  matches(key: string): boolean
}

/** The files and folders that a piece of text may name. */
export interface PathMatch {
  anchor: Anchor
  /** The files or folders that the text most likely names. They need not exist. */
  paths: string[]
  /** For an unknown base: how many trailing segments of each path the text contains. */
  depth: number
  /** The folder that the text names, or that its pattern starts in. */
  folder?: string
  pattern?: Pattern
  /** The files at or below `paths`. */
  files: string[]
  /** Less likely matches: files of the same name that lie farther from the text. */
  farther: string[]
}

/**
 * Text that looks like a path, but is not a request that we can follow or update. Unless it is in a
 * comment, it is a doubt.
 */
export interface Mention extends Position, PathMatch {
  end: number
  text: string
  address: Address
  /** Only a mention in `code` may load what it names. */
  usage: 'code' | 'scan' | 'filter' | 'comment'
}
