import path from 'node:path'
import { testMayExist } from '../../base/find-file'
import { memoize } from '../../base/memoize'
import { ancestorsOf, isBelow, isInside } from '../../base/paths'
import { addTo } from '../../base/records'
import { escapeRegExp } from '../../base/regexp'
import { countLeading } from '../../base/sorted'
import type { Graph } from '../graph/graph'
import { splitPattern } from '../mentions/patterns'
import { spanTest } from '../mentions/word-contexts'
import type { Word } from '../mentions/words'
import { findPathWords, type PathWord } from './path-words'

/** A word of a file outside the package, and the absolute path or pattern that it stands for. */
export interface InboundPath extends Word {
  fsPath: string
}

/** For each folder that a text names, the offsets where it is named. */
type Folders = Map<string, number[]>

/** A command or a key that changes the working directory, such as `cd web`, with its argument. */
const ENTERING =
  /(\b(cd|pushd|chdir|WORKDIR)\b|(directory|context|cwd|dir)["']? ?[:=])[^\n;&|,]{1,200}/g

/** Finds the paths of a text that lead into one package. */
export class InboundPaths {
  private readonly exists: (fsPath: string) => boolean
  private readonly isFolder = memoize((fsPath: string) => this.graph.table.disk.isFolder(fsPath))
  /**
   * A quick test. An inbound path contains the name of the package's folder, or of an entry on the
   * way down to its root.
   */
  private readonly sign: RegExp

  /** `top` is the repository's top folder. */
  constructor(
    private readonly graph: Graph,
    private readonly top: string,
  ) {
    const { projectDir, table } = graph
    this.exists = testMayExist(table.disk)
    const { root } = graph.files
    const folders = [projectDir, ...ancestorsOf(root).filter(folder => isBelow(projectDir, folder))]
    const names = folders
      .flatMap(folder => table.disk.entriesOf(folder))
      .map(({ name }) => escapeRegExp(name))
    this.sign = new RegExp(
      String.raw`(?<![\w-])${escapeRegExp(path.basename(projectDir))}(?![\w-])|^(?=.*[/\\.])(.*[^\w-])?(${names.join('|')})(?![\w-])`,
    )
  }

  /** A path that matches a file outside the package first is not inbound. */
  findIn(file: string, text: string): InboundPath[] {
    // A program mostly runs in its own folder or in one above it.
    const starts = ancestorsOf(path.dirname(file)).filter(folder => isInside(this.top, folder))
    const isEntering = spanTest(
      Array.from(text.matchAll(ENTERING), ({ 0: command, index }) => ({
        start: index,
        end: index + command.length,
      })),
    )
    const words = findPathWords(text, (word, start) => this.sign.test(word) || isEntering(start))
    const fromStarts = memoize((resource: string) => this.locate(resource, starts))
    const { entered, named } = this.findFolders(words, isEntering, fromStarts)
    const inPackage = [...named.keys()].filter(folder => this.isInbound(folder))

    const fromInside = memoize((resource: string) => this.locate(resource, inPackage))

    const pathOf = (resource: string, offset: number): string | undefined => {
      // A plain word, or a pattern with no fixed start, would match something from any folder.
      if (!/[/.]/.test(resource) || splitPattern(resource)[0] === '') return undefined
      const mayStartInside = fromInside(resource) !== undefined
      const direct = fromStarts(resource)
      if (!mayStartInside || this.isInbound(direct)) return direct
      // If the path matches a file as it is, only an entered folder overrides that. A folder that
      // is merely named does not.
      return this.locate(resource, nearestFirst(direct ? entered : named, offset))
    }
    const found = words.flatMap(({ start, end, resources }) => {
      const fsPath = resources
        .map(resource => pathOf(resource, start))
        .find(one => this.isInbound(one))
      return fsPath ? { start, end, text: text.slice(start, end), fsPath } : []
    })
    return withoutInner(found)
  }

  /**
   * The folders that other paths of the text may be relative to, through a variable or after a
   * `cd`.
   */
  private findFolders(
    words: PathWord[],
    isEntering: (offset: number) => boolean,
    fromStarts: (resource: string) => string | undefined,
  ): { entered: Folders; named: Folders } {
    const { files } = this.graph
    const entered: Folders = new Map()
    const named: Folders = new Map()
    let current: string[] = []
    for (const { start, resources } of words) {
      const isEntered = isEntering(start)
      const locate = (resource: string): string | undefined =>
        (isEntered ? this.locate(resource, current) : undefined) ?? fromStarts(resource)
      const folder = resources.filter(Boolean).map(locate).find(Boolean)
      if (!folder || !this.isFolder(folder)) continue
      if (isEntered) {
        addTo(entered, folder, start)
        current = [folder]
      }
      // Any other folder of the package is a doubt as a whole.
      if (isEntered || !this.isInbound(folder) || files.holdsRoot(folder))
        addTo(named, folder, start)
    }
    return { entered, named }
  }

  /** Resolves a path from the first of the folders in which it exists. */
  private locate(resource: string, folders: string[]): string | undefined {
    const [fixed] = splitPattern(resource)
    const start = folders.find(folder => this.exists(path.resolve(folder, fixed)))
    return start && path.resolve(start, resource)
  }

  private isInbound(fsPath: string | undefined): boolean {
    return fsPath !== undefined && isInside(this.graph.projectDir, fsPath)
  }
}

function nearestFirst(folders: Folders, offset: number): string[] {
  const distances = [...folders].map(([folder, offsets]) => {
    const next = countLeading(offsets, other => other < offset)
    const [before = -Infinity, after = Infinity] = [offsets[next - 1], offsets[next]]
    return { folder, distance: Math.min(offset - before, after - offset) }
  })
  return distances.sort((a, b) => a.distance - b.distance).map(({ folder }) => folder)
}

/** The words inside a path are no paths of their own. */
function withoutInner(paths: InboundPath[]): InboundPath[] {
  let explainedUpTo = 0
  return paths.filter(({ end }) => {
    const isNew = end > explainedUpTo
    explainedUpTo = Math.max(explainedUpTo, end)
    return isNew
  })
}
