import type { PendingChanges } from '../../project/plugin-queries'

export interface VitestJob {
  projectDir: string
  pending?: PendingChanges
  /** More specs to give snapshot paths for, besides those that Vitest runs. They need not exist. */
  specs?: string[]
}

/** One of Vitest's projects, as one script starts it. */
export interface VitestProject {
  /** Words that tell this project from others in a message. Empty if there is no other. */
  label: string
  configFile?: string
  /** The scripts that the project's config is made of. */
  configScripts: string[]
  files: Record<'test' | 'benchmark' | 'type test', string[]>
  globs: { folder: string; include: string[]; exclude: string[] }
  setupFiles: string[]
  /** The names or patterns of the project's aliases. */
  aliases: (string | RegExp)[]
  hasOurPlugin: boolean
  /** Whether some plugin or option may resolve more than the aliases show. */
  followsTsPaths: boolean
}

export interface VitestFacts {
  projects: VitestProject[]
  /** The snapshot of each spec, if the config has its own `resolveSnapshotPath`. */
  snapshots: Map<string, string>
}
