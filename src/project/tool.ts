import type { AliasTable } from '../aliases/alias'
import type { Disk } from '../base/disk'
import type { Move } from '../base/moves'
import type { ProjectEnv } from '../base/shell'
import type { PlannedTexts } from '../base/text-file'
import type { PluginClient, PendingChanges } from './plugin-queries'
import type { Build } from './build'
import type { Config, ConfigFindings, ConfigKind } from './configs/written-path'
import type { Graph } from './graph/graph'
import type { Note } from './graph/notes'
import type { Request, SourceFile } from './graph/request'
import type { ImplicitImport } from './graph/plugin-results'
import type { Host } from './host'
import type { Resolver } from './lookup/resolver'
import type { Mentions } from './mentions/mentions'
import type { ActiveReader, Reader } from './reader'
import type { Revision } from './revision'
import type { VersionControl } from './version-control'

/** All that we know of one outside tool. Most tools have `readers` alone. */
export interface Tool {
  /** Where it starts, which spellings it cannot follow, and what a place means to it. */
  readers?(setup: ReaderSetup): Reader[]
  /** For a script, a style or a JSON file that is its config. A move then updates the paths in it. */
  configKindOf?(file: string, graph: Graph): ConfigKind | undefined
  /** Finds those paths, where the keys that most configs share do not tell them. */
  readConfig?(graph: Graph, config: Config): ConfigFindings | undefined
  /** A folder that it writes, as `site` or `.tool/site`. Outside the root it is not read, at any depth. */
  output?: string
  /** Its own look-ups. */
  resolvers?(build: Build, projectEnv: ProjectEnv): Resolver[]
  /** What it brings in for tags, where the bundler cannot be asked. */
  guessImplicitImports?(
    setup: Pick<ReaderSetup, 'graph' | 'mentions' | 'packages'>,
  ): ImplicitImport[]
  /** Asks the project's own copy of it: while the files are read, and again after a move. */
  ask?(host: Host): Promise<ToolReport>
  /** What `check` warns of in its set-up. */
  advise?(host: Host, build: Build): string[]
  /** Keeps an edited file, which goes to `place`, in the format that it had. */
  format?(
    setup: Pick<ReaderSetup, 'host' | 'packages'>,
    revision: Revision,
    fsPath: string,
  ): Promise<string>
  /** Undefined where the project does not lint with it. */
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
  /** Of each tool that is asked. */
  toolReports: ToolReport[]
  /** The workspace's other packages that the command has read. */
  siblings: Sibling[]
  /** The editor's files and the configs, as they will be once the command is done. */
  planned: PlannedTexts
  /** The readers of the tools that come earlier in the list. */
  earlier: ActiveReader[]
}

export interface Sibling extends Pick<ReaderSetup, 'graph' | 'mentions'> {
  implicitImports: ImplicitImport[]
  /** Why its config could not be used. */
  configError?: string
}

/** What a tool has said of the project. */
export interface ToolReport {
  /** For messages. */
  name: string
  /** How many configs it has loaded. None where it does not start, or the project lacks it. */
  configCount: number
  readers(setup: ReaderSetup): Reader[]
  resolvers: Resolver[]
  /** The files and folders that its configs give, however they have made them. */
  paths: string[]
  /** Those of them that it runs beside the tests: by itself, or in plain Node. */
  setupFiles: { file: string; isForNode: boolean }[]
  /** What `<rootDir>` stands for in its configs. */
  rootDirs: string[]
  /** Why it could not be asked: a clause with no full stop. Its readers then guess. */
  failure?: string
  /** Where it has plugins that the build lacks. */
  pluginClient?: PluginClient
  /** What it runs today, where it has told that already. */
  tests?: Tests
  /** Asks what it runs. Undefined where it fails, or cannot be shown a change. */
  listTests?(pending?: PendingChanges): Promise<Tests | undefined>
  /** The files that it wants elsewhere once others have moved, such as snapshots. */
  companionsOf?(pathAfter: (fsPath: string) => string): Promise<Move[]>
}

/** For each file that a runner takes, what completes "The file is ...". */
export type Tests = Map<string, string>

export interface LintSetup {
  projectEnv: ProjectEnv & Pick<Host, 'packageName'>
  /** The aliases before the revisions. */
  table: AliasTable
  /** The disk that the revisions start from. */
  diskBefore: Disk
  /** The disk that they are for. */
  disk: Disk
  planned: PlannedTexts
  /** Whether to apply the fix of each rule that a revision would break. */
  fixesAll: boolean
  /** Whether to apply it where it only lays the changed lines out. */
  keepsLayout?: boolean
  /** Whether to judge JSON too, and not just code. */
  takesJson?: boolean
}

/** The revision to write, or the rules that stand against it. */
export type LintVerdict = { revision: Revision } | LintRefusal

export interface LintRefusal {
  linter: string
  rules: string[]
  /** Whether the revision would pass with the fixes of those rules. */
  hasFix: boolean
  /** What to change in the linter's config, where that is at fault. It may take several lines. */
  cure?: string
}

/** It judges a whole file, and so is asked after the readers. */
export interface RevisionLinter {
  /** One verdict for each revision. All pass where the linter turns out not to be set up. */
  judge(revisions: Revision[], onProgress?: (done: number) => void): Promise<LintVerdict[]>
  stop?(): void
}

/** How `rewrite` spells for a bundler that follows less than the others. */
export interface Porting {
  /** The resource with the ending that it would not try, if it builds the app. Else as it is. */
  withEnding(graph: Graph, request: Request, resource: string): string
  /** The request with the file that it was written for, if the switch has broken it. */
  asMeant(graph: Graph, request: Request): Promise<Request>
  /** `resource` is the request's own, or the one that the rewrite gives it. */
  planFor(graph: Graph, request: Request, resource: string): PortingPlan
  /** What no spelling carries over, each with the way to write it. */
  adviseOn(graph: Graph, source: SourceFile): Note[]
}

/** An empty one leaves the request as it is. */
export interface PortingPlan {
  /** To try, best first. Missing where no spelling would help. */
  resources?: string[]
  /** After those, this place of the target, by any form that the rewrite writes. */
  fsPath?: string
  /** What the user must do where no spelling holds. */
  advice?: string
}
