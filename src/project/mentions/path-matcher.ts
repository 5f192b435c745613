import path from 'node:path'
import { hashOf } from '../../base/hash'
import { findPackage, packageNameOf } from '../../base/manifest'
import { once } from '../../base/memoize'
import { isRelativeRequest, relativeRequest, toPosix, withoutExtension } from '../../base/paths'
import type { Graph } from '../graph/graph'
import type { Address } from '../lookup/address'
import { AnchoredMatcher, matchOfFiles, type WordContext } from './anchored'
import type { PathMatch } from './mention'
import { NameIndex } from './name-index'
import { hasExtension, isPattern, splitPattern } from './patterns'
import { UnanchoredMatcher } from './unanchored'
import { VARIABLE } from './words'

/** Patterns for the segments that must exist in the project if a path is to match anything. */
const NEEDED_NAMES = [
  // The last segment, or the folder before a last segment that is only a variable.
  new RegExp(`(?:^|/)(\\w[\\w.-]*)(?:/${VARIABLE})?$`),
  // The folder before a name with no extension. With an extension it could be a URL prefix before a
  // file of `public`.
  /(?:^|\/)(\w[\w-]*)\/[\w-]+$/,
]

/** Matches text that may be a path against the files of a project. */
export class PathMatcher {
  /** A hash that stays the same while every word of an unchanged source matches the same files. */
  readonly signature = once(() => {
    const { files, table, builds } = this.graph
    const ofBuilds = builds.map(({ dialect, aliasSignature, paths, assetUrlOptions }) => [
      dialect.name,
      aliasSignature,
      paths,
      assetUrlOptions,
    ])
    const root = [files.root, files.underRoot().length]
    const aliases = [table.settings, [...table.folders.aliases]]
    return hashOf(JSON.stringify([files.signature(), root, aliases, ofBuilds]))
  })
  readonly index: NameIndex
  private readonly anchored: AnchoredMatcher
  private readonly unanchored: UnanchoredMatcher
  private readonly ofNeighbours = once(() =>
    this.graph.files.neighbours.map(files => new NameIndex(files)),
  )

  constructor(private readonly graph: Graph) {
    this.index = new NameIndex(graph.files)
    this.anchored = new AnchoredMatcher(graph)
    this.unanchored = new UnanchoredMatcher(graph, this.index)
  }

  find({ resource, form }: Address, setting: WordContext): PathMatch | undefined {
    const inNeighbour = form === 'bare' ? this.findInNeighbour(resource, setting) : undefined
    if (inNeighbour) return inNeighbour
    // Most words with a slash or a dot are URLs or code. This rejects them at once.
    if (form === 'bare' && this.lacksName(resource)) return undefined
    if (isTooVague(resource) || (form === 'bare' && this.isOfPackages(resource))) return undefined
    const served = this.findServed(resource, setting)
    if (served) return served
    const anchored = this.anchored.find(resource, setting)
    if (!anchored) return this.unanchored.find(resource, setting)
    const saysWhereItStarts = form !== 'bare'
    if (saysWhereItStarts || anchored.pattern?.isGlob || anchored.files.length === 0)
      return anchored
    const others = this.unanchored.find(resource, setting)
    return others ? { ...anchored, farther: [...others.files, ...others.farther] } : anchored
  }

  /**
   * `/favicon.png`, or `<%= BASE_URL %>favicon.png` in a page, is the URL of a file in `public` and
   * of no other file with that name.
   */
  private findServed(resource: string, { file }: WordContext): PathMatch | undefined {
    const { files, build } = this.graph
    const start = file.endsWith('.html') ? `^${VARIABLE}?/?` : '^/'
    const [, name] = new RegExp(`${start}([^./][^${VARIABLE}]*)$`).exec(resource) ?? []
    if (!name) return undefined
    const [served, beside] = [build.paths.publicDir, path.dirname(file)].map(folder =>
      path.join(folder, name),
    ) as [string, string]
    const meansBeside = !resource.startsWith('/') && beside !== served && files.has(beside)
    return files.has(served) && !meansBeside ? matchOfFiles('fixed', [served]) : undefined
  }

  /**
   * Finds a path into another workspace package: `@acme/ui/src/a.svg`, the same below node_modules,
   * or `packages/ui/src/a.svg`.
   */
  private findInNeighbour(resource: string, setting: WordContext): PathMatch | undefined {
    const { neighbours, workspace } = this.graph.files
    if (!workspace || neighbours.length === 0 || !resource.includes('/')) return undefined
    const request = resource.replace(/^.*node_modules\//, '')
    const name = packageNameOf(request)
    const dir = workspace.named(name)?.dir
    const fsPath = dir ? dir + request.slice(name.length) : path.join(workspace.top, request)
    const owner = workspace.ownerOf(path.resolve(fsPath))?.dir
    if (!owner || owner === workspace.top || owner === this.graph.projectDir) return undefined
    const named = this.anchored.find(relativeRequest(path.dirname(setting.file), fsPath), setting)
    return named && { ...named, anchor: 'fixed' }
  }

  /** `@vue/app` is short for a package of that scope, not a folder `app`. */
  private isOfPackages(resource: string): boolean {
    const [scope] = /^@[\w-]+(?=\/[\w-]+$)/.exec(resource) ?? []
    return scope !== undefined && findPackage(this.graph.projectDir, scope) !== undefined
  }

  private lacksName(resource: string): boolean {
    return NEEDED_NAMES.some(pattern => {
      const name = pattern.exec(resource)?.[1]
      return name !== undefined && !this.index.knows(name)
    })
  }

  findByStem(resource: string, file: string): PathMatch | undefined {
    return this.unanchored.findByStem(resource, file)
  }

  /** An alias that we do not know may lead into another package: `~ui/a/b` to any `a/b.js` there. */
  findBehindAlias(resource: string): PathMatch | undefined {
    const ending = resource.replace(/^[^/]*/, '').replace(/\.\w+$/, '')
    if (ending === '' || isRelativeRequest(resource)) return undefined
    const files = this.ofNeighbours()
      .flatMap(index => index.filesWithStemOf(path.basename(ending)))
      .filter(file =>
        [withoutExtension(file), path.dirname(file)].some(fsPath =>
          toPosix(fsPath).endsWith(ending),
        ),
      )
    return files.length > 0 ? matchOfFiles('stem', files) : undefined
  }

  /**
   * A relative path that matches nothing today, such as an output path, still changes meaning when
   * its file moves.
   */
  findNothingAt(resource: string, file: string): PathMatch | undefined {
    if (!isRelativeRequest(resource)) return undefined
    const [fixed] = splitPattern(resource)
    return { ...matchOfFiles('file', []), paths: [path.resolve(path.dirname(file), fixed)] }
  }
}

/**
 * True for text too vague to match, such as `*`, `./${name}` or `works for ${name}`. A relative
 * glob is precise enough.
 */
function isTooVague(resource: string): boolean {
  if (isRelativeRequest(resource) && resource.includes('*')) return false
  if (!/[\p{L}\p{N}]/u.test(resource)) return true
  return isPattern(resource) && !resource.includes('/') && !hasExtension(resource)
}
