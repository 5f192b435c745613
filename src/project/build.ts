import type { AliasTable, ProjectAlias } from '../aliases/alias'
import type { Redirect } from '../base/redirects'
import type { PluginClient } from './plugin-queries'
import type { Dialect } from './dialect'

/** What the host's config says in one mode. */
export interface Build {
  mode: string
  table: AliasTable
  /** Whether this plugin is part of the config. Without it there are no generated aliases. */
  hasPlugin: boolean
  /** It stands for a package of a workspace that has no bundler. */
  isPlain?: boolean
  /** The same for two modes that have the same aliases. */
  aliasSignature: string
  /** The same for two modes that pick requests by the same patterns, as to replace them. */
  patternSignature?: string
  paths: ConfigPaths
  styles: Record<Preprocessor, StyleRules>
  /** The options that the project gives to the host's plugins, by plugin. */
  pluginOptions?: unknown
  /** The project's own list of the attributes that are requests, as Vue's compiler takes it. */
  assetUrlOptions?: Record<string, unknown>
  dialect: Dialect
  bundler: Bundler
}

/** The files and folders that a config points at. */
export interface ConfigPaths {
  /** As the config writes them. */
  entries: string[]
  /** It also has one that exists only once the config has written it. */
  writesEntry?: boolean
  /** The files that it writes as it loads, and that are not on the disk so far. */
  unwritten?: string[]
  outputDir?: string
  /** The folder that the dev server gives out as `/`, for a bundler that serves sources. */
  servedDir?: string
  /** Its files are served as they are, each at its path in there. */
  publicDir: string
  /** Those of the project that loaders and plugins are given, however the path was made. */
  inOptions: string[]
  /** Those that a rule includes or excludes. */
  inRules: string[]
  /** The scripts that Node loaded along with the config. */
  configScripts: string[]
  /** A sentence for each part of the config that may lead to any file. */
  unknown?: string[]
}

/** What the bundler can be asked, with the config of one mode. */
export interface Bundler {
  /** Its own look-up, on a table whose disk may be planned. */
  createResolver(table: AliasTable): BundlerResolver
  /** For a config that gives some files aliases of their own, which win over the others. */
  scopedAliasesOn?(redirects: Redirect[]): (importer: string) => ProjectAlias[]
  /** Whether the config replaces or leaves out a request by its text, as `externals` does. */
  picksByText(request: string): boolean
  /** How it would load each of these. Undefined where that is as in the command's own mode. */
  loadingOf?(loads: Load[], redirects?: Redirect[]): Promise<Loading[] | undefined>
  /**
   * Whether it makes a module of each of these, with all of its plugins. For a bundler whose plugins
   * are not asked while the graph is read.
   */
  resolvesAll?(imports: Import[]): Promise<boolean[] | undefined>
  /** For a bundler whose plugins can be asked what they bring in. */
  pluginClient?: PluginClient
}

export type Preprocessor = 'sass' | 'less' | 'stylus'

export interface StyleRules {
  /** Absolute. An import is also looked up in these folders. */
  loadPaths: string[]
  /** The requests or paths of the files that come before each style. */
  preludes: string[]
  /**
   * Whether a `url()` starts from the file that holds it, and not from the one that is compiled.
   * `either`: that depends on the bundler's version, and on how the file is imported.
   */
  rebasesUrls: boolean | 'either'
  /** Code of the project's or a plugin may find what we do not. */
  hasOwnImporter: boolean
}

export interface Import {
  importer: string
  request: string
}

/** A file as it is asked for. It need not exist. */
export interface Load {
  file: string
  query: string
  importer?: string
}

export interface Loading {
  /** For messages: `svg-sprite-loader`, `asset/resource`. */
  names: string[]
  /** The same for two files that are loaded alike, options included. */
  signature: string
  isLoadable: boolean
}

/**
 * `types` also finds what only a type checker or Node would, and `source` only a typed source.
 * `folder` is for `require.context`, and `exact` adds no extension.
 */
export type LookupKind = 'module' | 'types' | 'source' | 'folder' | 'exact'

export interface BundlerResolver {
  /** The real path that the request leads to from a file in `folder`. */
  lookUp(kind: LookupKind, folder: string, request: string): Promise<string | undefined>
}

/** The modes that may be built and shipped. A config that cannot tell its mode is loaded in development alone. */
export function buildsBesideDevelopment(builds: readonly Build[]): readonly Build[] {
  const others = builds.filter(({ mode }) => mode !== 'development')
  return others.length > 0 ? others : builds
}
