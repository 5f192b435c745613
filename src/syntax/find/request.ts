import type { Span } from '../lists'
import type { ModuleFacts, ImportBinding } from '../names/import-binding'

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

/** What sets a request apart from a plain one of its kind. */
export type RequestSyntax =
  /** `require` and its methods, and AMD's `define`. */
  | 'require'
  /** `jest.mock`, `vi.mock` and their kin. */
  | 'mock'
  /** `import()` in a JSDoc comment. */
  | 'comment'
  /** `declare module`. */
  | 'declaration'
  /** Sass's `@use` with no `as`, which takes its namespace from the request. */
  | 'use'
  /** With no quotes of its own: `url(a.png)`, or one path of a `srcset`. */
  | 'unquoted'
  /** Less's `data-uri()`, and Tailwind's `@plugin` and `@config`, and `/// <reference>`, which no bundler looks up. */
  | 'plain path'
  /** `composes` and `@value` of CSS modules. */
  | 'composes'

/** Which files of a folder a context holds. The pattern tests paths such as `./a/b.js`. */
export interface RequireContext {
  isRecursive: boolean
  pattern: RegExp
  /** For a computed import: the fixed text on either side of its variables. */
  around?: [opening: string, ending: string]
  /** It is put together with `+`, and not by a template. */
  isJoined?: boolean
  /** For a pattern of `import.meta.glob`, which tests paths such as `a/b.js`. */
  glob?: { call: GlobCall; excludes: boolean }
}

/** What the patterns of one `import.meta.glob` share. */
export interface GlobCall {
  /** The negated patterns that hold at any depth. */
  excluded: RegExp[]
  /** Then each key is a path from the importer, and else one from Vite's root. */
  isRelative: boolean
  /** False where the code certainly takes the values alone. */
  mayUseKeys: boolean
  /** It gives the text of its files, by `?raw`. */
  takesText: boolean
}

/** `mode`: it stands in a branch that only development takes. `try`: nothing but a `try` spares it. */
export type OptionalReason = 'mode' | 'try' | 'other'

export interface FoundRequest extends Span {
  kind: RequestKind
  /** The characters from `start` to `end`. */
  text: string
  syntax?: RequestSyntax
  /** That of the file or the block: `ts`, `scss`, `html`. */
  language?: string
  /** The block of a component that the request stands in, or is the `src` of. */
  block?: 'script' | 'template' | 'style' | 'style module' | 'custom'
  /** It names an ambient module, or stands in one. TypeScript takes no relative name there. */
  isAmbient?: boolean
  /** A `url()` that Sass or Stylus may pass on as it is, to whichever file imports this one. */
  mayBePassedOn?: boolean
  /** The build may pass where there is no such file. */
  isOptional?: boolean
  /** Why, for a request in a script. */
  optionalBecause?: OptionalReason
  /** It may be a URL that the server answers, so it counts only where it leads into the app. */
  mayBeUrl?: boolean
  /** A pattern of `import.meta.glob`, or a template in `new URL()`. webpack takes it for plain text. */
  isMetaPattern?: boolean
  /** It stands in a branch, which Node may never run. */
  isConditional?: boolean
  context?: RequireContext
  /** The names that an import binds. */
  names?: string[]
  /** Missing where that is not known, as for `require`. It may then take anything. */
  bindings?: ImportBinding[]
  /** By its syntax it asks for types alone, as `import type` does. */
  isTypeOnly?: boolean
  /** It is an `import()`. */
  isLazy?: boolean
  /** That has the comment `@vite-ignore`. */
  isIgnoredByVite?: boolean
  /** A type that it brings ends up in `defineProps` or its kin, or in what the file exports. */
  feeds?: 'macro' | 'exports'
}

/**
 * What a config does with a value, where it does not load what that names. `scan`: it picks the
 * files that a step of the build works on. `filter`: it picks those to check or to pass over.
 * `lookup`: requests are looked up there. `label`: it is a name, and no path.
 */
export type ValueRole = 'scan' | 'filter' | 'lookup' | 'label'

export interface ConfigValue extends Span {
  role: ValueRole
}

/** What is found in a file or a part of one. Offsets count from its start. */
export interface Findings {
  requests: FoundRequest[]
  /** Parts in a language that we do not read, such as Pug, and paths with a variable in a style. */
  unread: Span[]
  comments: Span[]
  /** Text around requests for Vite that is understood along with them, and so no doubt. */
  understood: Span[]
  configValues: ConfigValue[]
  /** `./src/a.js` for `path.join(__dirname, 'src', 'a.js')`. */
  joinedPaths: (Span & { text: string })[]
  regExps: (Span & { source: string; flags: string })[]
  /** The tags of the template that are components. */
  tags: string[]
  /** The names that the script may give to components. */
  boundNames: string[]
  /** For a script or a component. */
  module?: ModuleFacts
  /** Those of a component's script and style blocks. */
  blockLanguages?: string[]
  /** It gives types to files that do not import it. */
  declaresGlobals?: boolean
  /** It has named exports and no default one, so it is no component. */
  exportsNamesOnly?: boolean
  /** It calls `require` or `import` with no fixed text at all. */
  loadsByVariable?: boolean
}

/** A text, and what was found in it. */
export interface ParsedText extends Findings {
  text: string
}
