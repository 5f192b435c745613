import type { Settings } from '../../aliases/alias'
import type { PluginQuestion } from '../../project/plugin-queries'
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
