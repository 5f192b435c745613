import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { restAfterKey } from '../../aliases/keys'
import { isInside } from '../../base/paths'
import type { Build } from '../../host/types'
import type { JestProject } from '../../tools/jest/projects'
import type { FoundRequest, RequestKind } from '../find/types'
import { addressOf } from '../lookup/address'
import { bundlerFinder } from '../lookup/by-bundler'
import { jestFinder } from '../lookup/by-jest'
import { typeScriptFinder } from '../lookup/by-typescript'
import type { Finder, Resolution } from '../lookup/finder'
import { readSpellings, startsAtServer } from '../lookup/spelling'
import type { Spelling } from '../lookup/spelling'
import type { Graph } from './graph'
import { globCallsAmong, globMembersOf, membersOf } from './members'
import type { Lookup, Request } from './types'

/** Looks requests up: with the bundler in each mode, and where that finds nothing, with the other tools. */
export class Follower {
  /** One for each mode that looks requests up in a way of its own. */
  readonly bundlers: Finder[]
  private readonly fallbacks: Finder[]

  constructor(
    private readonly graph: Graph,
    jest: JestProject[],
  ) {
    const wayOf = ({ table, styles, bundler, aliasSignature }: Build): unknown => [
      bundler === 'Vite' && aliasSignature,
      table.settings,
      Object.values(styles).map(({ loadPaths }) => loadPaths),
    ]
    const distinct = graph.builds.filter(
      (build, index, all) =>
        all.findIndex(other => isDeepStrictEqual(wayOf(other), wayOf(build))) === index,
    )
    this.bundlers = distinct.map(build => bundlerFinder(build, build === graph.build))
    this.fallbacks = [typeScriptFinder(graph.build), ...jest.map(jestFinder)]
  }

  async followAll(file: string, all: FoundRequest[]): Promise<Request[]> {
    const requests: Request[] = []
    for (const found of all) {
      if (!this.isFollowed(found)) continue
      let request: Request | undefined
      for (const spelling of readSpellings(found)) {
        request = await this.follow(file, found, this.withTildeOfAlias(spelling))
        if (request.target) break
      }
      if (request && !this.isUrlOfServer(request)) requests.push(request)
    }
    for (const call of globCallsAmong(requests)) this.settleGlob(file, call)
    return requests
  }

  async lookUp(
    finders: Finder[],
    kind: RequestKind,
    importer: string,
    spelling: Pick<Spelling, 'resource' | 'hasTilde'>,
  ): Promise<(Lookup & Pick<Resolution, 'foundBy'>)[]> {
    const lookups = []
    for (const finder of finders) {
      const found = await this.graph.world.locate(finder, kind, importer, spelling)
      if (found)
        lookups.push({
          finder,
          importer,
          target: this.graph.files.canonical(found.file),
          foundBy: found.foundBy,
        })
    }
    return lookups
  }

  private isFollowed(found: FoundRequest): boolean {
    if (this.graph.hasVite) return true
    if (found.kind === 'url') return this.graph.build.followsUrls
    return !found.isForVite && !startsAtServer(found)
  }

  /** To Vite a `~` is no mark, and an alias may start with it. */
  private withTildeOfAlias(spelling: Spelling): Spelling {
    const { build, table } = this.graph
    const resource = `~${spelling.resource}`
    const isAlias =
      spelling.hasTilde &&
      build.bundler === 'Vite' &&
      table.settings.projectAliases.some(({ key }) => restAfterKey(key, resource) !== undefined)
    return isAlias ? { ...spelling, resource, hasTilde: false } : spelling
  }

  /** What is served as it is, or by some other server, is left to the search for doubts. */
  private isUrlOfServer(request: Request): boolean {
    const { target, spelling, file } = request
    if (!request.mayBeUrl && !startsAtServer(request)) return false
    const { builds, files, projectDir } = this.graph
    if (target)
      return (
        !isInside(projectDir, target) || builds.some(build => isInside(build.publicDir, target))
      )
    const start = spelling.resource.startsWith('/') ? projectDir : path.dirname(file)
    const place = path.join(start, spelling.resource)
    return this.graph.table.rootDir === projectDir || !files.isUnderRoot(place)
  }

  private settleGlob(file: string, call: Request[]): void {
    const placed = call.flatMap(request => {
      const { target: folder, context } = request
      return folder && context ? { request, folder, context } : []
    })
    for (const one of placed)
      one.request.members = globMembersOf(this.graph.table.disk, file, one, placed)
  }

  private async follow(file: string, found: FoundRequest, spelling: Spelling): Promise<Request> {
    const { table } = this.graph
    const { kind, context } = found
    const bundled = await this.lookUp(this.bundlers, kind, file, spelling)
    const lookups =
      bundled.length > 0 ? bundled : await this.lookUp(this.fallbacks, kind, file, spelling)
    const { resource } = spelling
    const { target, foundBy } = lookups[0] ?? {}
    const address =
      foundBy === 'load path'
        ? { resource, form: 'bare' as const }
        : addressOf(table, foundBy ? `./${resource}` : resource, file)
    const folders = new Set(lookups.map(lookup => lookup.target))
    const members =
      context && !context.glob
        ? [...folders].flatMap(folder => membersOf(table.disk, folder, context))
        : []
    return { ...found, file, spelling, address: { ...address, resource }, target, lookups, members }
  }
}
