import type { AliasTable } from '../../aliases/types'
import { relativePath } from '../../base/paths'
import { positionOf } from '../../edit/layout'
import type { Build } from '../../host/types'
import { createRequestLocator } from '../lookup/locate'
import type { RequestLocator } from '../lookup/locate'
import type { Note } from './notes'
import { readOtherText } from './other-text'
import { ProjectFiles } from './project-files'
import type { Request, SourceFile, Spot } from './types'

/** Every request of a project, and where each one leads. */
export class Graph {
  readonly sources = new Map<string, SourceFile>()
  readonly files: ProjectFiles
  readonly locator: RequestLocator
  readonly projectDir: string

  /** It is empty until `buildGraph` has filled it. */
  constructor(
    readonly table: AliasTable,
    readonly build: Build,
  ) {
    this.projectDir = table.settings.projectDir
    this.files = new ProjectFiles(table, build.outputDir)
    this.locator = createRequestLocator(table, build)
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
    for (const file of reached) {
      for (const request of this.sources.get(file)?.requests ?? []) {
        if (passes(request)) for (const next of filesBehind(request)) reached.add(next)
      }
    }
    return reached
  }

  /** The text of a source, or of another file that may name paths. Empty for any other. */
  textOf(file: string): string {
    return this.sources.get(file)?.text ?? readOtherText(this.table, this.files, file)
  }

  lineOf({ file, start }: Spot): number {
    return positionOf(this.textOf(file), start).line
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
  return kind === 'folder' ? members : lookups.flatMap(({ target }) => target ?? [])
}
