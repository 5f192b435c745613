import path from 'node:path'
import { isScript } from '../../syntax/find/in-file'
import type { Graph } from '../graph/graph'
import { addressOf } from '../lookup/address'
import type { Anchor, PathMatch } from './mention'
import { compilePattern, hasExtension, keyIn, splitPattern } from './patterns'
import { VARIABLE } from './words'

/** Where a word stands, which decides how much evidence it needs to count as a path. */
export interface WordContext {
  file: string
  /**
   * Outside the app's own code, a path may be relative to the project or the root with no prefix.
   */
  isLoose: boolean
  /** Even a plain word may be a folder, as in a config, or a file, as in Pug's `include head`. */
  plainWords?: 'folders' | 'files'
}

/**
 * Matches a path against each base that it may be relative to: its file's folder, an alias, or the
 * project.
 */
export class AnchoredMatcher {
  private readonly matches = new Map<string, PathMatch | undefined>()
  private readonly rootPrefix: string

  constructor(private readonly graph: Graph) {
    this.rootPrefix = `${graph.pathOf(graph.files.root)}/`
  }

  /** The match from the first base that gives one. */
  find(resource: string, setting: WordContext): PathMatch | undefined {
    if (resource.startsWith(`${VARIABLE}/`)) return undefined
    const [fixed, rest] = splitPattern(resource)
    for (const [anchor, fsPath] of this.pathsOf(fixed, resource, setting)) {
      const named = rest ? this.matchesIn(fsPath, rest) : this.whatIsAt(fsPath, resource, setting)
      if (named) return { ...named, anchor }
    }
    return undefined
  }

  private pathsOf(
    fixed: string,
    resource: string,
    { file, isLoose, plainWords }: WordContext,
  ): [Anchor, string][] {
    const { table, projectDir, build, files } = this.graph
    const { form, fsPath } = addressOf(table, fixed, file)
    const isPlainWord = !/[/.:]/.test(resource)
    if (form !== 'relative' && fsPath && !(isPlainWord && /^\w/.test(resource)))
      return path.isAbsolute(fsPath) ? [['fixed', fsPath]] : []
    if (isPlainWord && !plainWords) return []

    const fromTop = fixed.replace(/^(\.{0,2}\/)+/, '')
    const startsAtServer = fixed.startsWith('/')
    const isSurelyPath = form === 'relative' || hasExtension(resource)
    const paths: [Anchor, string][] = []
    const addFixed = (top: string): number =>
      paths.push(['fixed', path.resolve(top, `./${fromTop}`)])
    if (!startsAtServer && (isLoose || isSurelyPath))
      paths.push(['file', path.resolve(path.dirname(file), fixed)])
    // A pattern with no fixed start would match something from any base.
    if (fromTop === '') return paths
    if (startsAtServer || (isSurelyPath && !isLoose)) addFixed(build.paths.publicDir)
    if (isLoose || fromTop.startsWith(this.rootPrefix)) addFixed(projectDir)
    // `/api` is likelier a URL than a folder of the root.
    if (isLoose && (isSurelyPath || !startsAtServer)) addFixed(files.root)
    return paths
  }

  private whatIsAt(
    fsPath: string,
    resource: string,
    { plainWords }: WordContext,
  ): PathMatch | undefined {
    const { files } = this.graph
    const isPlainWord = /^[^/.:@]+$/.test(resource)
    // In Pug a plain word is likelier a component's tag than its path.
    const named = files
      .named(fsPath)
      .filter(
        file =>
          !isPlainWord || (plainWords === 'files' && !isScript(file) && !file.endsWith('.vue')),
      )
    if (named.length > 0) return matchOfFiles('fixed', named)
    // Most configs name the root, which says nothing about any one file.
    if (files.holdsRoot(fsPath)) return { ...matchOfFiles('fixed', []), paths: [fsPath] }
    const members = isPlainWord && plainWords === 'files' ? [] : files.under(fsPath)
    return members.length > 0
      ? { ...matchOfFiles('fixed', members), paths: [fsPath], folder: fsPath }
      : undefined
  }

  private matchesIn(folder: string, source: string): PathMatch | undefined {
    const key = `${folder}\n${source}`
    if (!this.matches.has(key)) {
      // A glob that matches no file may match folders.
      const asFolders = source.includes('*') ? `${source.replace(/\/$/, '')}/**` : undefined
      const named =
        this.match(folder, source) ?? (asFolders ? this.match(folder, asFolders) : undefined)
      this.matches.set(key, named)
    }
    return this.matches.get(key)
  }

  private match(folder: string, source: string): PathMatch | undefined {
    const members = this.graph.files.under(folder)
    if (members.length === 0) return undefined
    const pattern = compilePattern(source)
    const files = members.filter(file => pattern.matches(keyIn(folder, file)))
    return files.length > 0
      ? { ...matchOfFiles('fixed', files), paths: [folder], folder, pattern }
      : undefined
  }
}

export function matchOfFiles(anchor: Anchor, files: string[], depth = 0): PathMatch {
  return { anchor, paths: files, depth, files, farther: [] }
}
