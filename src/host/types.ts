import type { AliasTable } from '../aliases/types'
import type { Outcome, RunOptions } from '../base/run'
import type { FileChange } from '../edit/text-file'

/** What builds the app. The commands know it by this interface alone. */
export interface Host {
  projectDir: string
  /** The name under which this package is installed. */
  packageName: string
  /** Where the project configures the host. It may not exist. */
  configFile: string
  /** Loads the config, in the mode that the command runs in. */
  loadBuild(): Build
  /** A development build, and the project's lint and unit tests where it has them. */
  verifySteps(): Step[]
  /** The edits to the config that give a multi-page app one more page. */
  planPage(page: string, entryFile: string): FileChange[]
}

/** What the host's config says in one mode. */
export interface Build {
  table: AliasTable
  /** As the config writes them. */
  entries: string[]
  outputDir?: string
  /** Its files are served as they are, each at its path in there. */
  publicDir: string
  /** The options that the project gives to the host's plugins, by plugin. */
  pluginOptions: unknown
  /** The project's own list of the attributes that are requests, as Vue's compiler takes it. */
  assetUrlOptions?: Record<string, unknown>
  /** Whether the config replaces or leaves out a request by its text, as `externals` does. */
  picksByText(request: string): boolean
  /** The bundler's own look-up, on a table whose disk may be planned. */
  createResolver(table: AliasTable): BundlerResolver
}

/**
 * `types` also finds what only TypeScript or Node would, `folder` is for `require.context`, and
 * `exact` adds no extension.
 */
export type LookupKind = 'module' | 'types' | 'typescript' | 'folder' | 'exact'

export interface BundlerResolver {
  /** Whether `new URL('./a', import.meta.url)` is a request. */
  followsUrls: boolean
  /** The real path that the request leads to from a file in `folder`. */
  lookUp(kind: LookupKind, folder: string, request: string): Promise<string | undefined>
}

export interface Step {
  name: string
  run(onStart: RunOptions['onStart']): Promise<StepResult>
}

export interface StepResult extends Outcome {
  /** For the build: the files that went into it. */
  bundled?: Set<string>
}
