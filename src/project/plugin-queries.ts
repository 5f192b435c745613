import type { Move } from '../base/moves'
import type { PlannedTexts } from '../base/text-file'

// The questions that we put to a bundler running the project's plugins, and its answers.

/** One thing to ask about a file. */
export interface Query {
  file: string
  /**
   * `import`: where does this request resolve? `use`: what is auto-imported for this tag or free
   * name? `content`: what does the file import, once the plugins have transformed it?
   */
  kind: 'import' | 'use' | 'content'
  /** A request, or the `text` of a `FreeUse`. Empty for `content`. */
  text: string
  /** For an import that our own resolver follows to a plain file: whose file that is. */
  resolvesTo?: 'project' | 'package'
}

export function keyOfQuery({ file, kind, text }: Query): string {
  return `${file}\0${kind}\0${text}`
}

export interface QueryResult {
  /** The project files that the query resolves to, directly or through virtual modules. */
  files: string[]
  /** Whether the import resolves at all, even if only into a package. */
  isFound: boolean
  /** The strings, keys and exports of any virtual module on the way, such as route names. */
  words?: string[]
  /** For `content`: the names of the project's own plugins that changed the code. */
  changedBy?: string[]
}

/** Moves and edits that are not on disk yet, for a tool to preview. */
export interface PendingChanges {
  moves: Move[]
  /** The edited texts, keyed by each file's path after the moves. */
  texts: PlannedTexts
}

export interface PluginQuestion {
  queries: Query[]
  pending?: PendingChanges
  /** Whether to wait for the files that plugins generate. */
  wantsGenerated?: boolean
  /**
   * Files whose `content` is queried too, if the project has custom plugins that may transform any
   * file.
   */
  sources?: string[]
  /** Files with styles to compile, in order to learn which files the compilation reads. */
  styles?: string[]
  /**
   * A hash that changes whenever a lookup in native code could. Only with it can the answer be
   * cached.
   */
  disk?: string
  /** Numbers the questions of one command, so that the cache keeps an answer for each. */
  round?: number
}

export interface PluginAnswer {
  /**
   * Empty if the bundler fails. Includes an extra `content` result for each file that we cannot
   * parse.
   */
  replies: (Query & QueryResult)[]
  /** The build's entries, including those that a plugin adds. */
  entries: string[]
  /** The project files that plugins read directly from disk. */
  read: string[]
  /**
   * The folders that plugins listed, each with a final separator if they listed all below it.
   * Missing if some plugin may react to a file anywhere.
   */
  listed?: string[]
  /** The files that compiling the `styles` read, including their imports. */
  readForStyles: string[]
  /** The files that plugins generated, by path. They were captured, not written to disk. */
  generated: PlannedTexts
  failures: PluginFailure[]
}

export interface PluginFailure {
  /** A clause with no full stop. */
  cause: string
  /** The failure may hide an import of any file, as a failed virtual module does. */
  mayReachAnyFile: boolean
}

export interface PluginClient {
  /** Whether the config has plugins that may add imports. */
  hasPlugins: boolean
  ask(question: PluginQuestion): Promise<PluginAnswer | { error: string }>
}

/** The plugin client of a tool that runs the app's code with its own plugins. */
export interface ToolPluginClient {
  name: string
  pluginClient: PluginClient
}
