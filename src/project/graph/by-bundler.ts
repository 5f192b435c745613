import path from 'node:path'
import { restAfterKey } from '../../aliases/keys'
import { isInside } from '../../base/paths'
import type { FoundRequest } from '../../syntax/find/request'
import { startsAtServer } from '../lookup/spelling'
import type { Spelling } from '../lookup/spelling'
import type { Graph } from './graph'
import type { Request } from './request'

export function isFollowed(graph: Graph, found: FoundRequest): boolean {
  if (found.kind === 'url') return graph.someBundler('followsUrls')
  if (found.isMetaPattern) return graph.someBundler('expandsPatterns')
  return !startsAtServer(found) || graph.someBundler('servesProject')
}

/** Where a `~` is no mark, an alias may start with it. */
export function withTildeOfAlias(graph: Graph, spelling: Spelling): Spelling {
  const { build, table } = graph
  const resource = `~${spelling.resource}`
  const isAlias =
    spelling.hasTilde &&
    !build.dialect.takesTilde &&
    table.settings.projectAliases.some(({ key }) => restAfterKey(key, resource) !== undefined)
  return isAlias ? { ...spelling, resource, hasTilde: false } : spelling
}

/** What is served as it is, or by some other server, is left to the search for doubts. */
export function isUrlOfServer(graph: Graph, request: Request): boolean {
  const { target, spelling, file } = request
  if (!request.mayBeUrl && !startsAtServer(request)) return false
  const { builds, files, projectDir } = graph
  if (target)
    return (
      !isInside(projectDir, target) ||
      builds.some(build => isInside(build.places.publicDir, target))
    )
  const start = spelling.resource.startsWith('/') ? projectDir : path.dirname(file)
  const place = path.join(start, spelling.resource)
  return graph.table.rootDir === projectDir || !files.isUnderRoot(place)
}
