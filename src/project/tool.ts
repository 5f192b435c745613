import type { AliasTable } from '../aliases/alias'
import type { Disk } from '../base/disk'
import type { Move } from '../base/moves'
import type { ProjectEnv } from '../base/shell'
import type { PlannedTexts } from '../base/text-file'
import type { Build } from './build'
import type { Config, ConfigFindings, ConfigKind } from './configs/written-path'
import type { Graph } from './graph/graph'
import type { Note } from './graph/notes'
import type { ImplicitImport } from './graph/plugin-results'
import type { Request, SourceFile } from './graph/request'
import type { Host } from './host'
import type { Resolver } from './lookup/resolver'
import type { Mentions } from './mentions/mentions'
import type { PendingChanges, PluginClient } from './plugin-queries'
import type { ActiveReader, Reader } from './reader'
import type { Revision } from './revision'
import type { ToolData } from './tool-data'
import type { VersionControl } from './version-control'

/** All that we know of one outside tool. Most tools need only a few of the members. */
export interface Tool extends ToolData {
  /**
   * The tool's readers: their entries, the specifiers that they cannot follow, and what a file's
   * path means to them.
   */
  readers?(setup: ReaderSetup): Reader[]
  /**
   * Claims a script, a style or a JSON file as the tool's config, where `config` is not enough. A
   * move then updates the paths in it.
   */
  configKindOf?(file: string, graph: Graph): ConfigKind | undefined
  /**
   * Finds the paths in the tool's config, if the keys that most configs share do not reveal them.
   */
  readConfig?(graph: Graph, config: Config): ConfigFindings | undefined
  /** The tool's own resolvers. */
  resolvers?(build: Build, projectEnv: ProjectEnv): Resolver[]
  /** Guesses the components that the tool auto-imports, if the bundler cannot be asked. */
  guessImplicitImports?(setup: Pick<ReaderSetup, 'graph' | 'mentions'>): ImplicitImport[]
  /** Asks the project's own copy of the tool: while the files are read, and again after a move. */
  ask?(host: Host): Promise<ToolReport>
  /** The warnings that `check` gives about the tool's setup. */
  advise?(host: Host, build: Build): string[]
  /** Keeps an edited file formatted as it was. `fsPath` is the file's path after the change. */
  format?(host: Host, revision: Revision, fsPath: string): Promise<string>
  /** Undefined if the project does not lint with this tool. */
  openLinter?(setup: LintSetup): RevisionLinter | undefined
  /** For a bundler that apps move to. */
  porting?: Porting
  versionControl?: VersionControl
}

/** What a reader is made from. */
export interface ReaderSetup {
  graph: Graph
  mentions: Mentions
  host: Host
  /** The packages that package.json declares. */
  packages: Set<string>
  /** The report of each tool that was asked. */
  toolReports: ToolReport[]
  /** The workspace's other packages that the command has read. */
  siblings: Sibling[]
  /** The editor files and the configs, as they will be once the command is done. */
  planned: PlannedTexts
  /** The readers of the tools that come earlier in the list. */
  earlier: ActiveReader[]
}

export interface Sibling extends Pick<ReaderSetup, 'graph' | 'mentions'> {
  implicitImports: ImplicitImport[]
  /** Why the sibling's config could not be used. */
  configError?: string
}

/** What a tool has reported about the project. */
export interface ToolReport {
  /** The tool's name, for messages. */
  name: string
  /** How many configs the tool loaded. 0 if it does not start, or is not installed. */
  configCount: number
  readers(setup: ReaderSetup): Reader[]
  resolvers: Resolver[]
  /** The paths in the tool's loaded configs, however they were computed. */
  paths: string[]
  /** The setup files that the tool runs beside the tests, itself or in plain Node. */
  setupFiles: { file: string; isForNode: boolean }[]
  /** The folders that `<rootDir>` stands for in the tool's configs. */
  rootDirs: string[]
  /** Why the tool could not be asked: a clause with no full stop. Its readers then guess. */
  failure?: string
  /** Set if the tool has plugins that the build lacks. */
  pluginClient?: PluginClient
  /** The tests that the tool runs today, if it has already listed them. */
  tests?: Tests
  /** Lists the tests that the tool runs. Undefined if it fails, or cannot preview a change. */
  listTests?(pending?: PendingChanges): Promise<Tests | undefined>
  /** The moves that the tool needs once other files have moved, such as those of snapshots. */
  companionsOf?(pathAfter: (fsPath: string) => string): Promise<Move[]>
}

/** For each file that a runner picks up, the words that complete "The file is ...". */
export type Tests = Map<string, string>

export interface LintSetup {
  projectEnv: ProjectEnv & Pick<Host, 'packageName'>
  /** The aliases before the revisions. */
  table: AliasTable
  /** The disk that the revisions start from. */
  diskBefore: Disk
  /** The disk after the revisions. */
  disk: Disk
  planned: PlannedTexts
  /** Whether to apply the fix of each rule that a revision would break. */
  fixesAll: boolean
  /** Whether to apply a rule's fix if it only changes the layout of the edited lines. */
  keepsLayout?: boolean
  /** Whether to lint JSON as well as code. */
  takesJson?: boolean
}

/** The revision to write, or the rules that it would break. */
export type LintVerdict = { revision: Revision } | LintRefusal

export interface LintRefusal {
  linter: string
  rules: string[]
  /** Whether the revision would pass with the fixes of those rules. */
  hasFix: boolean
  /** What to change in the linter's config, if the config is the cause. May be several lines. */
  cure?: string
}

/** A linter checks a whole file, so it is asked after the readers have passed each request. */
export interface RevisionLinter {
  /** One verdict for each revision. All pass where the linter turns out not to be set up. */
  lint(revisions: Revision[], onProgress?: (done: number) => void): Promise<LintVerdict[]>
  stop?(): void
}

/** How `rewrite` writes specifiers for a bundler that resolves less than the others do. */
export interface Porting {
  /**
   * Adds the extension or `/index` that the bundler would not try, if that bundler builds the app.
   */
  withEnding(graph: Graph, request: Request, resource: string): string
  /** The request with the file that it was written for, if the switch of bundlers has broken it. */
  asMeant(graph: Graph, request: Request): Promise<Request>
  /** `resource` is the request's own, or the one that the rewrite gives it. */
  planFor(graph: Graph, request: Request, resource: string): PortingPlan
  /** Notes on the code that no specifier can port, each with the way to write it. */
  adviseOn(graph: Graph, source: SourceFile): Note[]
}

/** An empty plan leaves the request as it is. */
export interface PortingPlan {
  /** The specifiers to try, best first. Missing if none would help. */
  resources?: string[]
  /** If those fail, the target's path, to be written in any form that the rewrite allows. */
  fsPath?: string
  /** What the user must do if no specifier works. */
  advice?: string
}
