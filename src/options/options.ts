export const CASES = [
  'preserve',
  'camelCase',
  'capitalCase',
  'constantCase',
  'dotCase',
  'headerCase',
  'noCase',
  'paramCase',
  'pascalCase',
  'pathCase',
  'sentenceCase',
  'snakeCase',
] as const
export const COMPONENT_TYPES = ['sfc', 'jsx', 'tsx'] as const
export const STYLES = ['css', 'scss', 'sass', 'less', 'stylus', 'none'] as const
export const LAYOUTS = ['flat', 'folder', 'index'] as const

/** In `components`, stands for each folder directly under the root. */
export const EVERY_FOLDER = '*'

export type Case = (typeof CASES)[number]
export type ComponentType = (typeof COMPONENT_TYPES)[number]
export type Style = (typeof STYLES)[number]
export type Layout = (typeof LAYOUTS)[number]

/** Defaults for `add-component` and `add-page`. What is left out is inferred from the project. */
export interface ScaffoldOptions {
  type?: ComponentType
  style?: Style
  /** `Name.vue`, `Name/Name.vue` or `Name/index.vue`. */
  layout?: Layout
  /** Whether to write a spec too. */
  test?: boolean
  /**
   * A folder of EJS templates, relative to the project, that replace the built-in ones file by
   * file.
   */
  templates?: string
}

/** `pluginOptions.autoAlias` in vue.config.js, or `autoAlias` in package.json. */
export interface Options {
  /** Folder to scan, relative to the project. Default: `'src'`. */
  root?: string
  /** The text before every generated name. May be empty. Default: `'@'`. */
  prefix?: string
  /** The letter case of folder aliases. Default: `'preserve'`. */
  case?: Case
  /** Globs, relative to `root`, that get no alias. */
  ignore?: string[]
  /**
   * Folders under `root` whose components each get an alias; `'*'` is every top folder. Default:
   * `['components']`.
   */
  components?: string[]
  /**
   * Extra aliases. A value is an absolute path, a `./` path from the project, or a package name.
   */
  alias?: Record<string, string>
  /** Globs, relative to `root`, of files that are in use though nothing imports them. */
  keep?: string[]
  /** Whether `serve` and the `add-*` commands keep the editor files current. Default: `true`. */
  sync?: boolean
  scaffold?: ScaffoldOptions
}

export interface ResolvedOptions extends Required<Options> {
  /** A missing root is an error only when the user chose it. */
  rootIsExplicit: boolean
  /** Whether the options of the 1.3.1 package are present. */
  legacy: boolean
}

/**
 * The options of a project without the plugin: no aliases, and no generated files for the editor.
 */
export const NO_ALIASES: Options = { ignore: ['**'], components: [], alias: {}, sync: false }
