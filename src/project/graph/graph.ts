import path from 'node:path'
import type { AliasTable } from '../../aliases/alias'
import { readAnyText } from '../../base/any-text'
import { isAtLeast } from '../../base/manifest'
import { isInside, relativePath } from '../../base/paths'
import { remember } from '../../base/remember'
import { countLeading } from '../../base/sorted'
import type { Build, Preprocessor } from '../build'
import type { Traits } from '../dialect'
import type { OtherModes } from '../host'
import { World } from '../lookup/finder'
import type { Note } from './notes'
import { ProbedDisk } from './probed-disk'
import { ProjectFiles } from './project-files'
import type { Lookup, Request, SourceFile, Spot } from './request'

/** Every request of a project, and where each one leads. */
export class Graph {
  readonly sources = new Map<string, SourceFile>()
  readonly files: ProjectFiles
  readonly world: World
  /** That of `world`. */
  readonly probedDisk: ProbedDisk
  /** Early versions of Vue 3 escape a space in an asset's path, and then do not find the file. */
  readonly templatesTakeSpaces: boolean
  /** The config in each mode, that of the command first. */
  readonly builds: Build[]
  readonly failedModes: OtherModes['failures'] = []
  /** The files that the config puts before each style of a language. */
  readonly preludes = new Map<string, Preprocessor>()
  /** Requests that lead to no file, and that some plugin answers. */
  readonly virtual = new Set<Request>()
  readonly projectDir: string
  private readonly lineBreaksOf = remember((file: string) =>
    Array.from(this.textOf(file).matchAll(/\r\n?|\n/g), ({ index }) => index),
  )

  /** It is empty until `buildGraph` has filled it. */
  constructor(
    readonly table: AliasTable,
    readonly build: Build,
  ) {
    this.projectDir = table.settings.projectDir
    this.files = new ProjectFiles(table, build.places.outputDir)
    this.probedDisk = new ProbedDisk(table.disk.plan)
    this.world = new World({ ...table, disk: this.probedDisk })
    this.builds = [build]
    this.templatesTakeSpaces =
      !isAtLeast(this.projectDir, 'vue', 3) || Boolean(isAtLeast(this.projectDir, 'vue', 3, 4))
  }

  addModes({ builds, failures }: OtherModes): void {
    this.builds.push(...builds)
    this.failedModes.push(...failures)
  }

  /** Whether some bundler that builds the app has this trait. */
  someBundler(trait: keyof Traits): boolean {
    return this.builds.some(({ dialect }) => dialect[trait])
  }

  /** Whether some mode replaces or leaves out a request by its text. */
  picksByText(request: string): boolean {
    return this.builds.some(build => build.bundler.picksByText(request))
  }

  *requests(): Generator<Request> {
    for (const source of this.sources.values()) yield* source.requests
  }

  /** The entries and all that they lead to, through the requests that `passes` lets through. */
  reach(
    entries: Iterable<string>,
    passes: (request: Request) => boolean = () => true,
  ): Set<string> {
    const reached = new Set(entries)
    const newFilesBehind = onceForEachList()
    for (const file of reached) {
      for (const request of this.sources.get(file)?.requests ?? []) {
        if (passes(request)) for (const next of newFilesBehind(request)) reached.add(next)
      }
    }
    return reached
  }

  /** Whether requests are known to be looked up in this folder, so that its name is no doubt. */
  looksUpIn(folder: string): boolean {
    const known = this.builds.flatMap(({ table: { settings, custom, rootDir }, styles }) => [
      rootDir,
      ...settings.moduleDirs,
      ...settings.projectAliases.flatMap(({ target }) => target ?? []),
      ...custom.map(alias => alias.path),
      ...Object.values(styles).flatMap(({ loadPaths }) => loadPaths),
    ])
    if (known.some(other => path.resolve(other) === folder)) return true
    const isJestsOwn = ({ finder, target }: Lookup): boolean =>
      finder.role === 'tests' && isInside(folder, target)
    return [...this.requests()].some(({ lookups }) => lookups.some(isJestsOwn))
  }

  /** Empty for a binary file, and for one that cannot be read. */
  textOf(file: string): string {
    return this.sources.get(file)?.text ?? readAnyText(this.table.disk.contentOf(file)).text
  }

  lineOf({ file, start }: Spot): number {
    return countLeading(this.lineBreaksOf(file), offset => offset < start) + 1
  }

  /** `src/main.js:3` */
  spotOf(spot: Spot): string {
    return `${this.nameOf(spot.file)}:${this.lineOf(spot)}`
  }

  noteAt(spot: Spot, message: string): Note {
    return { file: spot.file, line: this.lineOf(spot), message }
  }

  nameOf(file: string): string {
    return relativePath(this.projectDir, file)
  }
}

export function filesBehind({ kind, members, lookups }: Request): string[] {
  return kind === 'folder' ? members : lookups.map(({ target }) => target)
}

/** Gives a `filesBehind` that passes over a list of members which it has given before. */
export function onceForEachList(): typeof filesBehind {
  const given = new Set<string[]>()
  return request => {
    if (request.kind !== 'folder') return filesBehind(request)
    if (given.has(request.members)) return []
    given.add(request.members)
    return request.members
  }
}
