import type { Span } from '../lists'
import type { ImportBinding, ModuleFacts } from '../names/import-binding'

/** The kind of a request decides how its specifier is written and resolved. */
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
  /** `@import`, `@use` and the like, in each style language. */
  | 'css'
  | 'sass'
  | 'less'
  | 'stylus'

/** What sets a request apart from a plain one of its kind. */
export type RequestSyntax =
  /** `require` and its methods, and AMD's `define`. */
  | 'require'
  /** `jest.mock`, `vi.mock` and the like. */
  | 'mock'
  /** `import()` in a JSDoc comment. */
  | 'comment'
  /** `declare module`. */
  | 'declaration'
  /** Sass's `@use` with no `as`, which takes its namespace from the request. */
  | 'use'
  /** A request with no quotes of its own: `url(a.png)`, or one path of a `srcset`. */
  | 'unquoted'
  /**
   * A path that no bundler resolves: Less's `data-uri()`, Tailwind's `@plugin` and `@config`, and
   * `/// <reference>`.
   */
  | 'plain path'
  /** `composes` and `@value` of CSS modules. */
  | 'composes'

/**
 * Which files of a folder a `require.context` or a glob includes. The pattern tests paths such as
 * `./a/b.js`.
 */
export interface RequireContext {
  isRecursive: boolean
  pattern: RegExp
  /** For a computed import: the fixed text on either side of its variables. */
  around?: [opening: string, ending: string]
  /** Whether the request is concatenated with `+`, rather than a template literal. */
  isJoined?: boolean
  /** For a pattern of `import.meta.glob`, which tests paths such as `a/b.js`. */
  glob?: { call: GlobCall; excludes: boolean }
}

/** What the patterns of one `import.meta.glob` share. */
export interface GlobCall {
  /** The negated patterns that apply at any depth. */
  excluded: RegExp[]
  /** Whether each key of the result is relative to the importer, rather than to Vite's root. */
  isRelative: boolean
  /** False if the code certainly uses only the values of the result. */
  mayUseKeys: boolean
  /** Whether the call imports the text of its files, with `?raw`. */
  takesText: boolean
}

/**
 * Why a request is optional. `mode`: it is in a branch that only development takes. `try`: it is
 * only inside a `try`.
 */
export type OptionalReason = 'mode' | 'try' | 'other'

export interface FoundRequest extends Span {
  kind: RequestKind
  /** The characters from `start` to `end`. */
  text: string
  syntax?: RequestSyntax
  /** The language of the file or the block: `ts`, `scss`, `html`. */
  language?: string
  /** The component block that contains the request, or has it as its `src`. */
  block?: 'script' | 'template' | 'style' | 'style module' | 'custom'
  /**
   * Whether the request names an ambient module or is inside one. TypeScript allows no relative
   * name there.
   */
  isAmbient?: boolean
  /**
   * True for a `url()` that Sass or Stylus may emit unchanged into whichever file imports this one.
   */
  mayBePassedOn?: boolean
  /** Whether the build may pass even if there is no such file. */
  isOptional?: boolean
  /** Why a request in a script is optional. */
  optionalBecause?: OptionalReason
  /**
   * Whether the request may be a URL that the server answers. It then counts only if it leads into
   * the app.
   */
  mayBeUrl?: boolean
  /**
   * True for a pattern of `import.meta.glob`, or a template literal in `new URL()`. To webpack
   * these are plain text.
   */
  isMetaPattern?: boolean
  /** Whether the request is in a branch, which Node may never run. */
  isConditional?: boolean
  context?: RequireContext
  /** The names that an import binds. */
  names?: string[]
  /**
   * What the request imports. Missing if that is unknown, as for `require`, which may use any
   * export.
   */
  bindings?: ImportBinding[]
  /** Whether the syntax imports only types, as `import type` does. */
  isTypeOnly?: boolean
  /** Whether the request is an `import()`. */
  isLazy?: boolean
  /** Whether that `import()` has the comment `@vite-ignore`. */
  isIgnoredByVite?: boolean
  /** Set if an imported type ends up in a macro such as `defineProps`, or in the file's exports. */
  feeds?: 'macro' | 'exports'
}

/**
 * What a config does with a value that it does not load. `scan`: the value picks the files that a
 * build step works on. `filter`: it picks files to check or to ignore. `lookup`: requests are
 * resolved there. `label`: it is a name, not a path.
 */
export type ValueRole = 'scan' | 'filter' | 'lookup' | 'label'

export interface ConfigValue extends Span {
  role: ValueRole
}

/**
 * What a parser finds in a file, or in a part of one. Offsets count from the start of that text.
 */
export interface Findings {
  requests: FoundRequest[]
  /**
   * Parts in a language that we do not parse, such as Pug, and style paths with a variable in them.
   */
  unread: Span[]
  comments: Span[]
  /** Text around Vite's own requests that is understood along with them, and so is not a doubt. */
  understood: Span[]
  configValues: ConfigValue[]
  /**
   * The paths that `path.join` calls make: `./src/a.js` for `path.join(__dirname, 'src', 'a.js')`.
   */
  joinedPaths: (Span & { text: string })[]
  regExps: (Span & { source: string; flags: string })[]
  /** The tags of the template that are components. */
  tags: string[]
  /** The names that the script may give to components. */
  boundNames: string[]
  /** Set for a script or a component. */
  module?: ModuleFacts
  /** The languages of a component's script and style blocks. */
  blockLanguages?: string[]
  /** Whether the file gives types to files that do not import it. */
  declaresGlobals?: boolean
  /** Whether the file has named exports but no default one, and so is not a component. */
  exportsNamesOnly?: boolean
  /** Whether the file calls `require` or `import` with no fixed text at all. */
  loadsByVariable?: boolean
}

/** A text, and what was found in it. */
export interface ParsedText extends Findings {
  text: string
}
