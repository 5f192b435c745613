import type { AliasTable } from '../aliases/alias'
import type { App } from '../base/command-names'
import type { ProjectEnv, RunResult } from '../base/shell'
import type { FileChange } from '../base/text-file'
import type { Build } from './build'

/** The tool that builds the app. The operations know it only through this interface. */
export interface Host extends App, ProjectEnv {
  /** The name under which this package is installed. */
  packageName: string
  /** The host's config file, which may not exist. */
  configFile: string
  /** The script that runs a command in a new process. */
  program: string
  /** Loads the config, in the mode that the command runs in. */
  loadBuild(): Promise<Build>
  /** The config in each other mode that the project builds. */
  loadOtherModes(): Promise<OtherModes>
  /** Loads the config afresh in every mode, including the command's own. */
  reloadModes(): Promise<OtherModes>
  /** The entries that the scripts of package.json give on the command line. */
  scriptedEntries(): ScriptedEntries
  /**
   * The steps of `--verify`: a build for each set of aliases, and the project's type check, lint
   * and unit tests.
   */
  verifySteps(): Promise<(Step | SkippedStep)[]>
  /**
   * A build for each mode, named after the mode. Each reports the files that it reads, and writes
   * nothing.
   */
  recordingBuilds(): Step[]
  /**
   * Plans `init`. `findRoot` gives the folder of the sources, and is slow because it reads them.
   */
  planInit(findRoot: () => Promise<string>): Promise<InitPlan>
  /** The edits to the config that give a multi-page app one more page. */
  planPage(page: string, entryFile: string): FileChange[]
}

export interface InitPlan {
  /** The edits that add this plugin to the bundler's config. */
  changes: FileChange[]
  /** The aliases that the config has after the edits. */
  table: AliasTable
  /** Throws where the edits have not taken effect. */
  check(): Promise<string[]>
}

export interface ScriptedEntries {
  /** Absolute paths. */
  entries: string[]
  /**
   * Whether these replace the config's entries. A project that builds a library may have none in
   * its config.
   */
  replacesConfig: boolean
}

export interface OtherModes {
  builds: Build[]
  failures: { mode: string; cause: string }[]
}

export interface Step {
  name: string
  isBuild?: boolean
  run(): Promise<StepResult>
}

/** A step that the user may expect of a verification, but that does not run. */
export interface SkippedStep {
  /** Includes the reason, unless that is obvious. */
  name: string
  run?: undefined
}

export interface StepResult extends RunResult {
  /** For the build: the files that went into it. */
  bundled?: Set<string>
  /** For the build: whether it has read, copied, listed or looked at a file in any way. */
  hasUsed?(file: string): boolean
  /** For the tests, if we can parse the runner's summary. */
  tests?: { ran: number; passed: number; failedSuites: string[] }
  /** For a type check: the errors, each with its file. */
  typeErrors?: string[]
  /** The command lines that the step tried to start, and that we blocked. */
  blockedPrograms?: string[]
}

/**
 * Starts loading the other modes in parallel with the command's own. A failure is thrown to whoever
 * awaits them later.
 */
export function startOtherModes(host: Host): void {
  host.loadOtherModes().catch(() => undefined)
}
