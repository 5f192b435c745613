import type { Position } from '../graph/request'
import type { Address } from '../lookup/address'

/**
 * From where a text's path starts: the folder of its own file, a place that never moves (the
 * project, an alias), or one that only the code knows. `stem`: only its last name counts.
 */
export type Anchor = 'file' | 'fixed' | 'unknown' | 'stem'

/** A glob, or a path with a variable in it. */
export interface Pattern {
  isGlob: boolean
  /** Whether it spells out a part of some name, and not just extensions. */
  isSpecific: boolean
  /** Takes a path from the folder that the pattern starts in, with `/`. */
  matches(key: string): boolean
}

/** What a text may stand for. */
export interface PathMatch {
  anchor: Anchor
  /** The file or folder that it likeliest names, or several. One may not exist. */
  paths: string[]
  /** For an unknown start: how many names at the end of each place the text spells out. */
  depth: number
  /** The folder that it names, or that its pattern starts in. */
  folder?: string
  pattern?: Pattern
  /** The files at those places. */
  files: string[]
  /** Files of the same name that lie farther from the text. */
  farther: string[]
}

/** Text that reads as a path, and is no request that we can follow or change. */
export interface Mention extends Position, PathMatch {
  end: number
  text: string
  address: Address
  /** Only `code` may load what it names. All but a `comment` are doubts. */
  usage: 'code' | 'scan' | 'filter' | 'comment'
}
