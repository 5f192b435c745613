import type { Move } from '../base/moves'
import type { PlannedTexts } from '../base/text-file'

// What a bundler is asked, with the project's plugins, and what it answers.

/** One thing to ask about a file. */
export interface Query {
  file: string
  /**
   * `import`: where does this request lead? `use`: what is brought in for this tag or free name?
   * `content`: what does the file import, once the plugins have worked on it?
   */
  kind: 'import' | 'use' | 'content'
  /** A request, or a use as `syntax/uses/` spells it. Empty for `content`. */
  text: string
}

export function keyOfQuery({ file, kind, text }: Query): string {
  return `${file}\0${kind}\0${text}`
}

export interface QueryResult {
  /** Those of the project, also by way of virtual modules. */
  files: string[]
  /** Whether an import leads anywhere, if only into a package. */
  isFound: boolean
  /** Set where a virtual module is on the way: its strings, keys and exports, such as routes. */
  words?: string[]
  /** For `content`: those of the project's own plugins that have changed the code. */
  changedBy?: string[]
}

/** A change that is not on the disk, for a tool to look at all the same. */
export interface PendingChanges {
  moves: Move[]
  /** By the places that the files have afterwards. */
  texts: PlannedTexts
}

export interface PluginQuestion {
  queries: Query[]
  pending?: PendingChanges
  /** Whether to wait for the files that plugins generate. */
  wantsGenerated?: boolean
  /** Their `content` is asked for too, where the project has plugins that may go by anything. */
  sources?: string[]
  /** The files with styles, where it is asked what compiling those reads. */
  styles?: string[]
  /** Differs whenever a look-up in native code could. With it, the answer may come from the cache. */
  disk?: string
  /** Tells the questions of one command apart, so that the cache keeps the answer to each. */
  round?: number
}

export interface PluginAnswer {
  /** None where the bundler fails. It adds the `content` of each file that we cannot read. */
  replies: (Query & QueryResult)[]
  /** What the build starts from, also where a plugin adds it. */
  entries: string[]
  /** The project's files that plugins have read by themselves. */
  read: string[]
  /** What compiling the `styles` has taken, their own imports too. */
  readForStyles: string[]
  /** What they have written, by place. None of it is on the disk for that. */
  generated: PlannedTexts
  failures: PluginFailure[]
}

export interface PluginFailure {
  /** A clause with no full stop. */
  cause: string
  /** Any file may be behind it, as behind a virtual module. */
  mayReachAnyFile: boolean
}

export interface PluginClient {
  /** Whether the config has plugins that may bring files in. */
  hasPlugins: boolean
  ask(question: PluginQuestion): Promise<PluginAnswer | { error: string }>
}

/** For a tool that runs the app's code with plugins of its own. */
export interface ToolPluginClient {
  name: string
  pluginClient: PluginClient
}
