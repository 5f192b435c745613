import type { AliasTable, ProjectAlias } from '../aliases/alias'
import type { Redirect } from '../base/redirects'
import type { Dialect } from './dialect'
import type { PluginClient } from './plugin-queries'

/** What the host's config says in one mode. */
export interface Build {
  mode: string
  table: AliasTable
  /**
   * Whether this plugin is part of the config. Without the plugin there are no generated aliases.
   */
  hasPlugin: boolean
  /** True for the stand-in build of a workspace package that has no bundler. */
  isPlain?: boolean
  /** Equal for two modes that have the same aliases. */
  aliasSignature: string
  /** Equal for two modes that replace or exclude requests by the same patterns. */
  patternSignature?: string
  paths: ConfigPaths
  styles: Record<Preprocessor, StyleRules>
  /** The options that the project gives to the host's plugins, by plugin. */
  pluginOptions?: unknown
  /** The project's own `transformAssetUrls` option: which template attributes are requests. */
  assetUrlOptions?: Record<string, unknown>
  dialect: Dialect
  bundler: Bundler
}

/** The files and folders that a config points at. */
export interface ConfigPaths {
  /** The entries, as the config writes them. */
  entries: string[]
  /** Whether the config also generates an entry file as it loads. */
  writesEntry?: boolean
  /** Files that the config generates as it loads, and that are not on disk yet. */
  unwritten?: string[]
  outputDir?: string
  /** The folder that the dev server serves as `/`, for a bundler that serves sources. */
  servedDir?: string
  /** The folder whose files are served unchanged. */
  publicDir: string
  /** Project paths in the options of loaders and plugins, however the config computed them. */
  inOptions: string[]
  /** Paths that a loader rule includes or excludes. */
  inRules: string[]
  /** The scripts that Node loaded along with the config. */
  configScripts: string[]
  /** A sentence for each part of the config that may lead to any file. */
  unknown?: string[]
}

/** What the bundler can be asked, with the config of one mode. */
export interface Bundler {
  /** Creates the bundler's own resolver, for a table whose disk may be planned. */
  createResolver(table: AliasTable): BundlerResolver
  /** For a config that gives some importers their own aliases, which win over the global ones. */
  scopedAliasesOn?(redirects: Redirect[]): (importer: string) => ProjectAlias[]
  /** Whether the config replaces or leaves out a request by its text, as `externals` does. */
  picksByText(request: string): boolean
  /**
   * How the bundler would load each file. Undefined if this mode loads files as the command's own
   * mode does.
   */
  loadingOf?(loads: Load[], redirects?: Redirect[]): Promise<Loading[] | undefined>
  /**
   * Whether each import resolves with all plugins active. Only for a bundler that has no
   * `pluginClient`.
   */
  resolvesAll?(imports: Import[]): Promise<boolean[] | undefined>
  /** For a bundler whose plugins can be asked which imports they add. */
  pluginClient?: PluginClient
}

export type Preprocessor = 'sass' | 'less' | 'stylus'

export interface StyleRules {
  /** Absolute folders in which an import is also looked up. */
  loadPaths: string[]
  /**
   * The requests or paths of the files that are injected before each style, as by `additionalData`.
   */
  preludes: string[]
  /**
   * Whether a `url()` resolves from the file that contains it, rather than from the file being
   * compiled. `either`: this depends on the bundler's version, and on how the file is imported.
   */
  rebasesUrls: boolean | 'either'
  /** Whether the project or a plugin has a custom importer, which may resolve what we cannot. */
  hasOwnImporter: boolean
}

export interface Import {
  importer: string
  request: string
}

/** A file to load, with its query and importer. The file need not exist. */
export interface Load {
  file: string
  query: string
  importer?: string
}

export interface Loading {
  /** The loaders' names, for messages: `svg-sprite-loader`, `asset/resource`. */
  names: string[]
  /** Equal for two files that get the same loaders with the same options. */
  signature: string
  isLoadable: boolean
  /** A CSS module exports its class names, and its rules apply only through them. */
  isCssModule: boolean
}

/**
 * `types` also finds what only a type checker or Node would, and `source` only a typed source.
 * `folder` is for `require.context`, and `exact` adds no extension.
 */
export type LookupKind = 'module' | 'types' | 'source' | 'folder' | 'exact'

export interface BundlerResolver {
  /** The real path that the request resolves to from a file in `folder`. */
  lookUp(kind: LookupKind, folder: string, request: string): Promise<string | undefined>
}

/** The modes that may be built and shipped. A config that cannot tell its mode is loaded in development alone. */
export function buildsBesideDevelopment(builds: readonly Build[]): readonly Build[] {
  const others = builds.filter(({ mode }) => mode !== 'development')
  return others.length > 0 ? others : builds
}
