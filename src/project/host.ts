import type { AliasTable } from '../aliases/alias'
import type { App } from '../base/command-names'
import type { Redirect } from '../base/redirects'
import type { Outcome, Site } from '../base/shell'
import type { FileChange } from '../base/text-file'

/** What builds the app. The commands know it by this interface alone. */
export interface Host extends App, Site {
  /** The name under which this package is installed. */
  packageName: string
  /** Where the project configures the host. It may not exist. */
  configFile: string
  /** The script that runs a command in a new process. */
  program: string
  /** Loads the config, in the mode that the command runs in. */
  loadBuild(): Promise<Build>
  /** The config in each other mode that the project builds. */
  loadOtherModes(): Promise<OtherModes>
  /** The config in every mode, its own too, as it is on the disk now. */
  reloadModes(): Promise<OtherModes>
  /** The entries that the scripts of package.json give on the command line. */
  scriptedEntries(): ScriptedEntries
  /** A build for each set of aliases, and the project's type check, lint and unit tests. */
  verifySteps(): Promise<Step[]>
  /** A build in each mode, named by it. Each tells what it reads, and leaves nothing behind. */
  witnessBuilds(): Step[]
  /** The edits that add this plugin to the Vite config, and the aliases that it then gives. */
  planInit(): Promise<{ changes: FileChange[]; table: AliasTable }>
  /** The edits to the config that give a multi-page app one more page. */
  planPage(page: string, entryFile: string): FileChange[]
}

export interface ScriptedEntries {
  /** Absolute. */
  entries: string[]
  /** A project that builds a library, or names its entry so, may have none in its config. */
  replacesConfig: boolean
}

export interface OtherModes {
  builds: Build[]
  failures: { mode: string; cause: string }[]
}

/** What the host's config says in one mode. */
export interface Build {
  bundler: 'webpack' | 'Vite'
  mode: string
  table: AliasTable
  /** Whether this plugin is part of the config. Without it there are no generated aliases. */
  hasPlugin: boolean
  /** The same for two modes that have the same aliases. */
  aliasSignature: string
  /** As the config writes them. */
  entries: string[]
  /** Those that exist only once the config has written them. */
  writtenEntries?: string[]
  outputDir?: string
  /** Its files are served as they are, each at its path in there. */
  publicDir: string
  /** The options that the project gives to the host's plugins, by plugin. */
  pluginOptions: unknown
  /** The project's own list of the attributes that are requests, as Vue's compiler takes it. */
  assetUrlOptions?: Record<string, unknown>
  /** Whether `new URL('./a', import.meta.url)` is a request. */
  followsUrls: boolean
  styles: Record<Preprocessor, StyleRules>
  /** The project's files and folders that loaders and plugins are given, however the path was made. */
  namedPlaces: string[]
  /** Those that a rule includes or excludes. */
  ruledPlaces: string[]
  /** The scripts that Node loaded along with the config. */
  configScripts: string[]
  /** `@/` comes from tsconfig's `paths`, which hold for the imports of scripts alone. */
  hasRootForScriptsOnly?: boolean
  /** What plugins load with no import. Undefined where their options cannot be seen. */
  autoLoads?: AutoLoad[]
  /** The plugins that load files by their place, and whose folders could not be learnt. */
  opaquePlugins?: string[]
  /** Of requests that lead to no file, those that some plugin answers. */
  findVirtual?(requests: Asked[]): Promise<Asked[]>
  /** How the bundler would load each of these. Undefined where that is as in the command's own mode. */
  loadingOf(loads: Load[], redirects?: Redirect[]): Promise<Loading[] | undefined>
  /** Whether the config replaces or leaves out a request by its text, as `externals` does. */
  picksByText(request: string): boolean
  /** The bundler's own look-up, on a table whose disk may be planned. */
  createResolver(table: AliasTable): BundlerResolver
}

export interface Asked {
  request: string
  importer: string
}

/** A folder whose files a plugin loads by itself. */
export interface AutoLoad {
  /** The plugin's package. */
  by: string
  /** `components` are found by their tags, `functions` by their names, and the others by their paths. */
  kind: 'components' | 'functions' | 'routes' | 'files'
  folder: string
  /** From the folder. */
  glob: string
  excluded?: string[]
  /** No path of the config names the folder, so it cannot follow a move. */
  isDefault: boolean
  /** A component's name starts with those of its folders. */
  namesByFolder?: boolean
}

export type Preprocessor = 'sass' | 'less' | 'stylus'

export interface StyleRules {
  /** Absolute. An import is also looked up in these folders. */
  loadPaths: string[]
  /** The requests or paths of the files that come before each style. */
  preludes: string[]
  /**
   * Whether a `url()` starts from the file that holds it, and not from the one that is compiled.
   * Under Vite that depends on its version, and on how the file is imported.
   */
  rebasesUrls: boolean | 'either'
  /** Code of the project's or a plugin may find what we do not. */
  hasOwnImporter: boolean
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
 * `types` also finds what only TypeScript or Node would, `folder` is for `require.context`, and
 * `exact` adds no extension.
 */
export type LookupKind = 'module' | 'types' | 'typescript' | 'folder' | 'exact'

export interface BundlerResolver {
  /** The real path that the request leads to from a file in `folder`. */
  lookUp(kind: LookupKind, folder: string, request: string): Promise<string | undefined>
}

export interface Step {
  name: string
  run(): Promise<StepResult>
}

export interface StepResult extends Outcome {
  /** For the build: the files that went into it. */
  bundled?: Set<string>
  /** For the tests, where the runner's summary is of a known kind. */
  tests?: { ran: number; passed: number }
}
