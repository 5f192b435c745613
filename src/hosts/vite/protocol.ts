import type { Settings } from '../../aliases/alias'
import type { Asked } from '../../project/build'
import type { Variables } from '../../syntax/shell/variables'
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

/** A call that the config has made to a plugin's package. Functions among its arguments are left out. */
export interface PluginCall {
  package: string
  args: unknown[]
}

/** What a config says in one run, as data that can leave the process which loaded it. */
export interface ViteFacts {
  root: string
  /** Our plugin's, where the config has it. */
  settings?: Settings
  aliases: ViteAlias[]
  extensions: string[]
  followsTsPaths: boolean
  entries: string[]
  externals: (string | RegExp)[]
  outputDir: string
  publicDir: string
  /** By the extension of a language. A function is given as its source. */
  preprocessors: Record<string, unknown>
  configScripts: string[]
  pluginNames: string[]
  pluginCalls: PluginCall[]
  /** The files that the config has written, which are not on the disk for that. */
  written: string[]
}

export interface ViteQuestion {
  projectDir: string
  run: ViteRun
  /** Requests to offer to the plugins. */
  asked?: Asked[]
}

export type ViteAnswer = { facts: ViteFacts; virtual: Asked[] } | { error: string }
