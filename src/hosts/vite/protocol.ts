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
  /** Where a script goes first. The other paths start there. */
  folder?: string
  configFile?: string
  root?: string
  /** The entry of `--ssr`. */
  serverEntry?: string
}

/** What a config says in one run, as data that can leave the process which loaded it. */
export interface ViteFacts {
  root: string
  /** Our plugin's, where the config has it. */
  settings?: Settings
  aliases: ViteAlias[]
  extensions: string[]
  /** Those that pick among a package's `exports`. */
  conditions?: string[]
  followsTsPaths: boolean
  entries: string[]
  externals: (string | RegExp)[]
  outputDir: string
  publicDir: string
  /** By the extension of a language. A function is given as its source. */
  preprocessors: Record<string, unknown>
  configScripts: string[]
  assetUrlOptions?: Record<string, unknown>
  /** Whether some plugin may bring files in. */
  hasPlugins: boolean
  /** Whether one of them may do so for any text of a source. */
  asksEachSource?: boolean
  blocked: BlockedEffects
}

export interface ViteJob {
  projectDir: string
  run: ViteRun
}

export interface PluginJob extends ViteJob {
  /** Without one, the facts are given early, and the next job has the question. */
  question?: PluginQuestion
}

export interface ViteReport {
  facts: ViteFacts
}
