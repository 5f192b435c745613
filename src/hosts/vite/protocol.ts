import type { Settings } from '../../aliases/alias'
import type { Recorded } from '../../base/cache/fingerprints'
import type {
  PluginAnswer,
  PluginFailure,
  PluginQuestion,
  QueryResult,
} from '../../project/plugin-queries'
import type { Variables } from '../../syntax/shell/variables'
import type { BlockedEffects } from '../guard/blocked-effects'
import type { ViteAlias } from './plugin/hooks'

/** One way in which Vite is started. */
export interface ViteRun {
  command: 'serve' | 'build'
  mode: string
  variables: Variables
  /** The folder that the script enters first. The other paths are relative to it. */
  folder?: string
  configFile?: string
  root?: string
  /** The entry of `--ssr`. */
  serverEntry?: string
}

/** What a config says in one run, as plain data that can leave the process which loaded it. */
export interface ViteFacts {
  root: string
  /** Our plugin's settings, if the config has the plugin. */
  settings?: Settings
  aliases: ViteAlias[]
  extensions: string[]
  /** The conditions that pick among a package's `exports`. */
  conditions?: string[]
  followsTsPaths: boolean
  entries: string[]
  externals: (string | RegExp)[]
  outputDir: string
  publicDir: string
  /** The preprocessor options, by extension. A function is given as its source. */
  preprocessors: Record<string, unknown>
  configScripts: string[]
  assetUrlOptions?: Record<string, unknown>
  /** Whether some plugin may add imports. */
  hasPlugins: boolean
  /** Whether some plugin may add an import for any text of a source. */
  asksEachSource?: boolean
  /** Whether some plugin may send an import of an existing file elsewhere. */
  mayRedirect: boolean
  /** Whether some plugin may treat a folder differently, with no filter that shows it. */
  hidesFilter?: boolean
  blocked: BlockedEffects
}

export interface ViteJob {
  projectDir: string
  run: ViteRun
}

export interface PluginJob extends ViteJob {
  /**
   * Without a question, the child sends the facts early and takes its question from the next job.
   */
  question?: PluginQuestion
}

export interface ViteReport {
  facts: ViteFacts
}

/** What Vite's plugins have said about one query. */
export interface Reply {
  /** Missing if a plugin has failed on the query. */
  result?: QueryResult
  /** What this reply alone depends on. */
  inputs?: Recorded
  /** Whether the query has added to the rest of the report, such as the files that were read. */
  hasEffects?: boolean
  /** Set for a file that other queries have led to, and whose content had to be asked for too. */
  derivedFile?: string
}

/** The child's answer to a `PluginQuestion`, in a form that later answers can be added to. */
export interface PluginReport extends Pick<PluginAnswer, 'entries' | 'generated' | 'failures'> {
  /** By `keyOfReply`. */
  replies: Map<string, Reply>
  /** The project files that plugins have read as they started. */
  scanned: string[]
  /** The project files that were read later, by a plugin or by Vite itself. */
  read: string[]
  listed: string[]
  /** Missing if the styles need not be compiled. */
  styles?: { files: string[]; read: string[]; failures: PluginFailure[]; inputs: Recorded }
  asksEachSource: boolean
  mayRedirect: boolean
  /**
   * By `probePathOf`: a text that is equal for all files to which the same plugins apply. Missing if
   * a tag may mean something else in each folder.
   */
  groups?: Map<string, string>
}
