import { isDeepStrictEqual } from 'node:util'
import type { Context, FoundRequest, RequestKind } from '../../syntax/find/request'
import { jestFinder } from '../../tools/jest/finder'
import type { JestProject } from '../../tools/jest/projects'
import { typeScriptFinder } from '../../tools/typescript/finder'
import type { Build } from '../build'
import { addressOf } from '../lookup/address'
import { bundlerFinder } from '../lookup/by-bundler'
import type { Finder, Resolution } from '../lookup/finder'
import { readSpellings } from '../lookup/spelling'
import type { Spelling } from '../lookup/spelling'
import { isFollowed, isUrlOfServer, withTildeOfAlias } from './by-bundler'
import type { Graph } from './graph'
import { globCallsAmong, membersOf, settleGlob } from './members'
import type { Lookup, Request } from './request'

/** Looks requests up: with the bundler in each mode, and where that finds nothing, with the other tools. */
export class Follower {
  /** One for each mode that looks requests up in a way of its own. */
  readonly bundlers: Finder[]
  private readonly fallbacks: Finder[]
  private readonly membersByContext = new Map<string, string[]>()

  constructor(
    private readonly graph: Graph,
    jest: JestProject[],
  ) {
    const wayOf = ({ table, styles, dialect, aliasSignature }: Build): unknown => [
      dialect.name,
      aliasSignature,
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
      if (!isFollowed(this.graph, found)) continue
      let request: Request | undefined
      for (const spelling of readSpellings(found)) {
        request = await this.follow(file, found, withTildeOfAlias(this.graph, spelling))
        if (request.target) break
      }
      if (request && !isUrlOfServer(this.graph, request)) requests.push(request)
    }
    for (const call of globCallsAmong(requests)) settleGlob(this.graph.table.disk, file, call)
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
    const members = context && !context.glob ? this.membersIn([...folders], context) : []
    const followed = { file, spelling, address: { ...address, resource }, target, lookups, members }
    // A spread with more keys after it takes several times as long.
    return Object.assign({}, found, followed)
  }

  /** Hundreds of files may ask for one folder of pictures, and then share one list. */
  private membersIn(folders: string[], context: Context): string[] {
    const key = [...folders, context.isRecursive, context.pattern].join('\0')
    const members =
      this.membersByContext.get(key) ??
      folders.flatMap(folder => membersOf(this.graph.table.disk, folder, context))
    this.membersByContext.set(key, members)
    return members
  }
}
