import type { ReadFile } from '../find/in-file'
import type { FoundRequest } from '../find/types'
import type { Address } from '../lookup/address'
import type { Spelling } from '../lookup/spelling'

/** An offset in a file. */
export interface Spot {
  file: string
  start: number
}

/** A request, and what it leads to. */
export interface Request extends FoundRequest {
  file: string
  spelling: Spelling
  address: Address
  /** A file, or the folder of a context. Missing where it does not resolve. */
  target?: string
  /**
   * From where it is looked up, with each answer: its own file, but for a `url()` that a
   * preprocessor passes on.
   */
  lookups: { importer: string; target?: string }[]
  /** The files that a context holds. */
  members: string[]
}

export interface SourceFile extends ReadFile {
  path: string
  requests: Request[]
}
