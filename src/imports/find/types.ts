import type { Span } from '../../edit/lists'

/** Who reads a request decides how it is spelt and looked up. */
export type RequestKind =
  /** `import`, `require`, `jest.mock`. */
  | 'module'
  /** `src` on a block of a single-file component. */
  | 'block'
  /** `require.context`, and the folder at the start of a computed import. */
  | 'folder'
  /** `new URL(..., import.meta.url)`. */
  | 'url'
  /** An asset attribute in a template. */
  | 'attribute'
  /** `url()` in any style language. */
  | 'style-url'
  /** `@import` and its kin, in each language. */
  | 'css'
  | 'sass'
  | 'less'
  | 'stylus'

export interface FoundRequest extends Span {
  kind: RequestKind
  /** The characters from `start` to `end`. */
  text: string
  /** A relative request here would not start from this file's folder. */
  forbidsRelative?: boolean
}

export interface Findings {
  requests: FoundRequest[]
  /** Blocks in a language that we do not read, such as Pug. */
  unread: Span[]
}
