import type { Address } from '../lookup/address'

/** Text that reads as a path, and is no request that we can follow or change. */
export interface Mention {
  file: string
  start: number
  text: string
  address: Address
  /** The folder that it names, or that its pattern starts in. */
  folder?: string
  /** The files that it may stand for. */
  files: string[]
  /** A comment, and a filter such as `exclude`, load nothing. */
  standsIn: 'code' | 'comment' | 'filter'
}
