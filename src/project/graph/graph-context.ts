import type { AliasTable } from '../../aliases/alias'
import { Disk } from '../../base/disk'
import { isAtLeast } from '../../base/manifest'
import { memoize } from '../../base/memoize'
import { foldName, relativePath } from '../../base/paths'
import type { Build } from '../build'
import type { Traits } from '../dialect'
import type { OtherModes } from '../host'
import type { LearnedAlias } from '../lookup/by-bundler'
import { ResolverContext } from '../lookup/resolver'
import { SourceCache } from '../source-cache'
import type { ProjectFiles } from './project-files'

/** What is known of a project before any request is read: its configs and its list of files. */
export interface GraphContext {
  readonly projectDir: string
  /** The alias table of `build`, possibly on a planned disk. */
  readonly table: AliasTable
  /** The config in the command's own mode. */
  readonly build: Build
  /** The config in each mode, `build` first. */
  readonly builds: readonly Build[]
  readonly failedModes: OtherModes['failures']
  /** Sorted with the innermost scope first. */
  readonly learnedAliases: LearnedAlias[]
  readonly files: ProjectFiles
  readonly sourceCache: SourceCache
  readonly resolverContext: ResolverContext
  /** The disk of `resolverContext`. */
  readonly probedDisk: ProbedDisk
  /** Early versions of Vue 3 escape a space in an asset's path, and then do not find the file. */
  readonly templatesTakeSpaces: boolean
  /** Whether some bundler that builds the app has this trait. */
  someBundler(trait: keyof Traits): boolean
  /** Whether some mode replaces or leaves out a request by its text. */
  picksByText(request: string): boolean
  /**
   * The folder that printed paths are relative to. In a workspace, that is where the command runs.
   */
  readonly shownFrom: string
  /** A file's path as it is printed for the user. */
  nameOf(file: string): string
  /** A file's path relative to the project, as the project's tools see it. */
  pathOf(file: string): string
}

export function createGraphContext(
  files: ProjectFiles,
  build: Build,
  others: OtherModes,
  shownFrom = files.table.settings.projectDir,
  sourceCache = new SourceCache(),
  learnedAliases: LearnedAlias[] = [],
): GraphContext {
  const { table } = files
  const { projectDir } = table.settings
  const builds = [build, ...others.builds]
  const probedDisk = new ProbedDisk(files)
  return {
    projectDir,
    table,
    build,
    builds,
    failedModes: others.failures,
    learnedAliases,
    files,
    sourceCache,
    resolverContext: new ResolverContext({ ...table, disk: probedDisk }),
    probedDisk,
    templatesTakeSpaces:
      !isAtLeast(projectDir, 'vue', 3) || Boolean(isAtLeast(projectDir, 'vue', 3, 4)),
    someBundler: trait => builds.some(({ dialect }) => dialect[trait]),
    picksByText: request => builds.some(({ bundler }) => bundler.picksByText(request)),
    shownFrom,
    nameOf: file => relativePath(shownFrom, file),
    pathOf: file => relativePath(projectDir, file),
  }
}

/**
 * A disk that records each path where a lookup found nothing. A file that is moved there may
 * capture a request.
 */
export class ProbedDisk extends Disk {
  private readonly missed = new Set<string>()
  private readonly probe = memoize((fsPath: string) => {
    const kind = super.kindOf(fsPath)
    if (!kind) this.missed.add(foldName(fsPath))
    return kind
  })

  /** Files that `files` lists are known to exist, so they need no `stat`. */
  constructor(private readonly files: ProjectFiles) {
    super(files.table.disk.plan)
  }

  override isPlain(fsPath: string): boolean {
    return this.files.has(fsPath) ? this.sourceOf(fsPath) === fsPath : super.isPlain(fsPath)
  }

  override kindOf(fsPath: string): 'file' | 'folder' | undefined {
    return this.files.has(fsPath) ? 'file' : this.probe(fsPath)
  }

  wasMissed(fsPath: string): boolean {
    return this.missed.has(foldName(fsPath))
  }
}
