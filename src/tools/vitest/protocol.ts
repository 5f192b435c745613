import type { PendingChanges } from '../../project/plugin-queries'

export interface VitestJob {
  projectDir: string
  pending?: PendingChanges
  /** Specs whose snapshots to place, beside those that it runs. They need not exist. */
  specs?: string[]
}

/** One of Vitest's projects, as one script starts it. */
export interface VitestProject {
  /** Empty where there is no other. */
  label: string
  configFile?: string
  /** The scripts that its config is made of. */
  configScripts: string[]
  files: Record<'test' | 'benchmark' | 'type test', string[]>
  globs: { folder: string; include: string[]; exclude: string[] }
  setupFiles: string[]
  /** The names or patterns of its aliases. */
  aliases: (string | RegExp)[]
  hasOurPlugin: boolean
  /** Whether some plugin or option may resolve more than the aliases show. */
  followsTsPaths: boolean
}

export interface VitestFacts {
  projects: VitestProject[]
  /** By spec, where the config puts them in a place of its own. */
  snapshots: Map<string, string>
}
