import type { AliasTable } from '../aliases/alias'
import type { App } from '../base/command-names'
import type { RunResult, ProjectEnv } from '../base/shell'
import type { FileChange } from '../base/text-file'
import type { Build } from './build'

/** What builds the app. The operations know it by this interface alone. */
export interface Host extends App, ProjectEnv {
  /** The name under which this package is installed. */
  packageName: string
  /** Where the project configures the host. It may not exist. */
  configFile: string
  /** The script that runs a command in a new process. */
  program: string
  /** Loads the config, in the mode that the command runs in. */
  loadBuild(): Promise<Build>
  /** The config in each other mode that the project builds. */
  loadOtherModes(): Promise<OtherModes>
  /** The config in every mode, its own too, as it is on the disk now. */
  reloadModes(): Promise<OtherModes>
  /** The entries that the scripts of package.json give on the command line. */
  scriptedEntries(): ScriptedEntries
  /** A build for each set of aliases, and the project's type check, lint and unit tests. */
  verifySteps(): Promise<(Step | SkippedStep)[]>
  /** A build in each mode, named by it. Each tells what it reads, and leaves nothing behind. */
  witnessBuilds(): Step[]
  /** `findRoot` gives the folder of the sources, which takes reading them. */
  planInit(findRoot: () => Promise<string>): Promise<InitPlan>
  /** The edits to the config that give a multi-page app one more page. */
  planPage(page: string, entryFile: string): FileChange[]
}

export interface InitPlan {
  /** The edits that add this plugin to the bundler's config. */
  changes: FileChange[]
  /** The aliases that it then gives. */
  table: AliasTable
  /** Throws where the edits have not taken effect. */
  check(): Promise<string[]>
}

export interface ScriptedEntries {
  /** Absolute. */
  entries: string[]
  /** A project that builds a library, or names its entry so, may have none in its config. */
  replacesConfig: boolean
}

export interface OtherModes {
  builds: Build[]
  failures: { mode: string; cause: string }[]
}

export interface Step {
  name: string
  run(): Promise<StepResult>
}

/** Something that the user may expect of a verification, and that it does not do. */
export interface SkippedStep {
  /** With the reason, where that is not plain. */
  name: string
  run?: undefined
}

export interface StepResult extends RunResult {
  /** For the build: the files that went into it. */
  bundled?: Set<string>
  /** For the tests, where the runner's summary is of a known kind. */
  tests?: { ran: number; passed: number; failedSuites: string[] }
  /** For a type check: each with its file. */
  typeErrors?: string[]
  /** The command lines that it started, and that were not run. */
  blockedPrograms?: string[]
}

/** So that they load beside the own mode. Whoever asks for them later meets their fault. */
export function startOtherModes(host: Host): void {
  host.loadOtherModes().catch(() => undefined)
}
