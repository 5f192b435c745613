import path from 'node:path'
import { memoize } from '../../base/memoize'
import { ancestorsOf, isBelow } from '../../base/paths'
import type { Graph } from '../graph/graph'
import { matchOfFiles, type WordContext } from './anchored'
import type { Anchor, PathMatch } from './mention'
import type { NameIndex } from './name-index'
import {
  compilePattern,
  hasExtension,
  hasFixedName,
  isPattern,
  keyIn,
  splitPattern,
} from './patterns'

/** Matches a path whose base is unknown: it names every file whose path ends the same way. */
export class UnanchoredMatcher {
  private readonly filesMatching = memoize((ending: string) => this.findMatching(ending))

  constructor(
    private readonly graph: Graph,
    private readonly index: NameIndex,
  ) {}

  find(resource: string, setting: WordContext): PathMatch | undefined {
    const ending = endingOf(resource)
    const depth = ending.split('/').length
    const reachable = (files: string[]): string[] => this.reachableFrom(setting.file, files)
    if (isPattern(ending)) {
      const files = mayNameAnywhere(resource, ending, setting)
        ? reachable(this.filesMatching(ending))
        : []
      return files.length > 0
        ? { ...matchOfFiles('unknown', files, depth), pattern: compilePattern(ending) }
        : undefined
    }
    const isPlainWord = !/[/.]/.test(resource)
    const files = isPlainWord ? [] : reachable(this.index.filesEndingIn(ending))
    if (files.length > 0) return nearestTo(setting.file, files, 'unknown', depth)
    return this.findWithin(resource, setting) ?? this.findFolders(ending, depth, setting)
  }

  /** For a request that does not resolve, whatever alias or loader it is meant for. */
  findByStem(resource: string, file: string): PathMatch | undefined {
    const files = this.index
      .filesWithStemOf(path.posix.basename(resource))
      .filter(other => other !== file)
    return files.length > 0 ? nearestTo(file, files, 'stem', 0) : undefined
  }

  /**
   * Matches text that ends in a file's path: `/app/src/a.js` in a Dockerfile, or
   * `https://example.com/shop/logo.png`.
   */
  private findWithin(resource: string, { isLoose }: WordContext): PathMatch | undefined {
    const { files, build, projectDir } = this.graph
    const isUrl = /^(\w+:)?\/\//.test(resource)
    if (!isUrl && !resource.startsWith('/')) return undefined
    const names = resource.split('/')
    if (this.index.filesEndingIn(path.posix.basename(resource)).length === 0) return undefined
    for (let start = 1; start < names.length; start++) {
      const mayBeOfProject = isLoose && !isUrl && start < names.length - 1
      const found = [build.paths.publicDir, ...(mayBeOfProject ? [projectDir] : [])]
        .map(base => path.join(base, ...names.slice(start)))
        .find(file => files.has(file))
      if (found) return matchOfFiles('fixed', [found])
    }
    return undefined
  }

  /** A config may join a folder's name to a base that it keeps in a variable. */
  private findFolders(
    ending: string,
    depth: number,
    { plainWords }: WordContext,
  ): PathMatch | undefined {
    const { files } = this.graph
    const [folder, ...others] =
      plainWords === 'folders'
        ? this.index.foldersEndingIn(ending).filter(other => files.isUnderRoot(other))
        : []
    if (!folder) return undefined
    const paths = [folder, ...others]
    return {
      ...matchOfFiles(
        'unknown',
        paths.flatMap(fsPath => files.under(fsPath)),
        depth,
      ),
      paths,
      folder,
    }
  }

  private findMatching(ending: string): string[] {
    const { files } = this.graph
    const [folder, rest] = splitPattern(ending)
    const { matches } = compilePattern(rest)
    const count = rest.split('/').length
    if (!folder)
      return files.all.filter(file => matches(file.split(path.sep).slice(-count).join('/')))
    return this.index
      .foldersEndingIn(folder.slice(0, -1))
      .flatMap(start => files.under(start).filter(file => matches(keyIn(start, file))))
  }

  /** A script or style in `public` can only refer to other files in `public`. */
  private reachableFrom(file: string, files: string[]): string[] {
    const isPublic = (fsPath: string): boolean => isBelow(this.graph.build.paths.publicDir, fsPath)
    return isPublic(file) && !/\.(html?|ejs)$/.test(file) ? files.filter(isPublic) : files
  }
}

/** The path without whatever stands for its base: `../`, `~`, `@/`, `**` or a variable. */
function endingOf(resource: string): string {
  const names = resource.split('/').filter(name => name !== '' && name !== '.')
  const last = names.pop() ?? ''
  const folders = names.slice(names.lastIndexOf('..') + 1)
  const first = folders.findIndex(name => hasFixedName(name) && !/^[@~#$]/.test(name))
  return [...(first === -1 ? [] : folders.slice(first)), last].join('/')
}

/** `/user/${id}` is a URL, and `${name}.js` is likelier a file to write than every script. */
function mayNameAnywhere(resource: string, ending: string, { isLoose }: WordContext): boolean {
  if (!hasExtension(ending)) return isLoose && ending.includes('/') && !resource.startsWith('/')
  return hasFixedName(ending) || !/\W(vue|[cm]?[jt]sx?|json|html)\W*$/.test(ending)
}

/** Files that share the most folders with the mentioning file are the likeliest matches. */
function nearestTo(file: string, files: string[], anchor: Anchor, depth: number): PathMatch {
  const folder = ancestorsOf(path.dirname(file)).find(above =>
    files.some(other => isBelow(above, other)),
  )
  const isNear = (other: string): boolean => !folder || isBelow(folder, other)
  return {
    ...matchOfFiles(anchor, files.filter(isNear), depth),
    farther: files.filter(other => !isNear(other)),
  }
}
