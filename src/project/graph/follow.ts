import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { restAfterKey } from '../../aliases/keys'
import { isAtLeast } from '../../base/manifest'
import { isInside, isRelativeRequest } from '../../base/paths'
import type { FoundRequest, RequestKind, RequireContext } from '../../syntax/find/request'
import { buildsBesideDevelopment, type Build } from '../build'
import { addressOf } from '../lookup/address'
import { bundlerResolver } from '../lookup/by-bundler'
import type { Resolution, Resolver } from '../lookup/resolver'
import { parseSpecifiers, startsAtServer, type Specifier } from '../lookup/specifier'
import type { GraphContext } from './graph-context'
import { expandGlobCall, globCallsAmong, membersOf } from './members'
import type { Lookup, Request } from './request'

/**
 * Resolves requests with the bundler in each mode, and with the other tools where the bundler finds
 * nothing.
 */
export class RequestFollower {
  /** One resolver for each mode that resolves requests differently. */
  readonly bundlers: Resolver[]

  private readonly replacing: Resolver[]
  private readonly further: Resolver[]
  private readonly fallbacks: Resolver[]
  private readonly membersByContext = new Map<string, string[]>()

  constructor(
    private readonly graphContext: GraphContext,
    ofTools: Resolver[],
  ) {
    this.replacing = ofTools.filter(({ precedence }) => precedence === 'instead')
    this.further = ofTools.filter(({ precedence }) => precedence === 'besides')
    this.fallbacks = ofTools.filter(({ precedence }) => !precedence)
    const wayOf = ({ table, styles, dialect, aliasSignature }: Build): unknown => [
      dialect.name,
      aliasSignature,
      table.settings,
      Object.values(styles).map(({ loadPaths }) => loadPaths),
    ]
    const distinct = graphContext.builds.filter(
      (build, index, all) =>
        all.findIndex(other => isDeepStrictEqual(wayOf(other), wayOf(build))) === index,
    )
    const others = buildsBesideDevelopment(graphContext.builds)
    this.bundlers = distinct.map(build => ({
      ...bundlerResolver(build, build === graphContext.build, graphContext.learnedAliases),
      isOnlyInDevelopment: !others.some(other => isDeepStrictEqual(wayOf(other), wayOf(build))),
    }))
  }

  async followAll(file: string, all: FoundRequest[]): Promise<Request[]> {
    const requests: Request[] = []
    for (const found of all) {
      if (!isFollowed(this.graphContext, found)) continue
      let request: Request | undefined
      for (const specifier of parseSpecifiers(found)) {
        request = await this.follow(file, found, withTildeOfAlias(this.graphContext, specifier))
        if (request.target) break
      }
      if (request && !isUrlOfServer(this.graphContext, request)) requests.push(request)
    }
    for (const call of globCallsAmong(requests))
      expandGlobCall(this.graphContext.table.disk, file, call)
    return requests
  }

  async lookUp(
    resolvers: Resolver[],
    kind: RequestKind,
    importer: string,
    specifier: Pick<Specifier, 'resource' | 'hasTilde'>,
  ): Promise<(Lookup & Pick<Resolution, 'foundBy'>)[]> {
    const lookups = []
    for (const resolver of resolvers) {
      const found = await this.graphContext.resolverContext.locate(
        resolver,
        kind,
        importer,
        specifier,
      )
      if (found)
        lookups.push({
          resolver,
          importer,
          target: this.graphContext.files.canonical(found.file),
          foundBy: found.foundBy,
        })
    }
    return lookups
  }

  private async lookUpWithAll(
    kind: RequestKind,
    file: string,
    specifier: Specifier,
  ): ReturnType<RequestFollower['lookUp']> {
    // A manifest can map only a bare name, and most requests are relative paths.
    const isName = !isRelativeRequest(specifier.resource)
    const replacing = isName ? await this.lookUp(this.replacing, kind, file, specifier) : []
    if (replacing.length > 0) return replacing

    const bundled = await this.lookUp(this.bundlers, kind, file, specifier)
    const first =
      bundled.length > 0 ? bundled : await this.lookUp(this.fallbacks, kind, file, specifier)
    const further = isName ? await this.lookUp(this.further, kind, file, specifier) : []
    return [...first, ...further.filter(({ target }) => !first.some(one => one.target === target))]
  }

  private async follow(file: string, found: FoundRequest, specifier: Specifier): Promise<Request> {
    const { table } = this.graphContext
    const { kind, context } = found
    const lookups = await this.lookUpWithAll(kind, file, specifier)
    const { resource } = specifier
    const { target, foundBy } = lookups[0] ?? {}
    const address =
      foundBy === 'load path'
        ? { resource, form: 'bare' as const }
        : addressOf(table, foundBy ? `./${resource}` : resource, file)
    const folders = new Set(lookups.map(lookup => lookup.target))
    const members = context && !context.glob ? this.membersIn([...folders], context) : []
    const followed = {
      file,
      specifier,
      address: { ...address, resource },
      target,
      lookups,
      members,
    }
    // `Object.assign`, because a spread with more keys after it is several times slower.
    return Object.assign({}, found, followed)
  }

  /** Hundreds of files may import one folder of pictures, so they share one list. */
  private membersIn(folders: string[], context: RequireContext): string[] {
    const key = [...folders, context.isRecursive, context.pattern].join('\0')
    const members =
      this.membersByContext.get(key) ??
      folders.flatMap(folder => membersOf(this.graphContext.table.disk, folder, context))
    this.membersByContext.set(key, members)
    return members
  }
}

function isFollowed(graphContext: GraphContext, found: FoundRequest): boolean {
  if (found.kind === 'url')
    return found.syntax === 'plain path' || graphContext.someBundler('followsUrls')
  if (found.isMetaPattern) return graphContext.someBundler('expandsPatterns')
  return !startsAtServer(found) || graphContext.someBundler('servesProject')
}

/** For a bundler that gives `~` no meaning, a leading `~` may be the start of an alias. */
function withTildeOfAlias(graphContext: GraphContext, specifier: Specifier): Specifier {
  const { build, table } = graphContext
  const resource = `~${specifier.resource}`
  const isAlias =
    specifier.hasTilde &&
    !build.dialect.takesTilde &&
    table.settings.projectAliases.some(({ key }) => restAfterKey(key, resource) !== undefined)
  return isAlias ? { ...specifier, resource, hasTilde: false } : specifier
}

/**
 * A URL that is served unchanged, or by another server, is not a request. The search for doubts
 * covers it.
 */
function isUrlOfServer(graphContext: GraphContext, request: Request): boolean {
  const { target, specifier, file } = request
  if (!request.mayBeUrl && !startsAtServer(request)) return false
  const { builds, files, projectDir } = graphContext
  if (target)
    return (
      !isInside(projectDir, target) || builds.some(build => isInside(build.paths.publicDir, target))
    )
  // By default Vue compiles such an attribute to an import, and the build fails.
  const staysUrl = builds.some(({ assetUrlOptions }) => assetUrlOptions?.includeAbsolute === false)
  // Vue 3 also compiles a bare path such as `img/a.png` to an import.
  if (request.kind === 'attribute')
    return staysUrl || !(specifier.resource.startsWith('/') || isAtLeast(projectDir, 'vue', 3))
  const start = specifier.resource.startsWith('/') ? projectDir : path.dirname(file)
  const fsPath = path.join(start, specifier.resource)
  return graphContext.table.rootDir === projectDir || !files.isUnderRoot(fsPath)
}
