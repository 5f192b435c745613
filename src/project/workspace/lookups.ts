import { buildTable } from '../../aliases/table'
import type { Disk } from '../../base/disk'
import { memoize } from '../../base/memoize'
import { nameOfPackage } from '../../base/workspace'
import type { Graph } from '../graph/graph'
import { bundlerResolver } from '../lookup/by-bundler'
import type { Resolver } from '../lookup/resolver'

/**
 * An app compiles the files of other packages with its own aliases. This adds the app's lookups to
 * the requests of those files, so that a new specifier is checked against them too.
 */
export function shareLookups(parsedProjects: { graph: Graph }[]): void {
  const graphs = new Map(parsedProjects.map(({ graph }) => [graph.projectDir, graph]))
  for (const app of graphs.values()) {
    const lend = memoize((resolver: Resolver) => forOtherPackages(app, resolver))
    for (const { path: file, requests } of app.sources.values()) {
      const owner = app.files.has(file) ? undefined : app.files.workspace?.ownerOf(file)
      const own = owner && owner.dir !== app.projectDir && graphs.get(owner.dir)?.sources.get(file)
      if (!own) continue
      for (const { start, lookups, members } of requests) {
        const request = own.requests.find(other => other.start === start)
        const overridden = lookups.filter(
          ({ resolver, target }) => resolver.role === 'bundler' && !app.files.isDependency(target),
        )
        if (!request || overridden.length === 0) continue
        if (!request.target) Object.assign(request, { target: overridden[0]?.target, members })
        request.lookups.push(
          ...overridden.map(lookup => ({ ...lookup, resolver: lend(lookup.resolver) })),
        )
      }
    }
  }
}

const resolvers = new WeakMap<Graph, Resolver>()

/** The app's bundler as a resolver for the requests of another package. */
export function resolverOf(app: Graph): Resolver {
  const resolver =
    resolvers.get(app) ??
    forOtherPackages(app, bundlerResolver(app.build, true, app.learnedAliases))
  resolvers.set(app, resolver)
  return resolver
}

/**
 * Wraps a resolver so that it uses the app's own aliases, whichever package's table it is given.
 */
function forOtherPackages(app: Graph, resolver: Resolver): Resolver {
  const on = memoize((disk: Disk) => resolver.forTable(buildTable(app.table.settings, disk)))
  return {
    ...resolver,
    name: `The build of ${nameOfPackage(app.projectDir, app.files.workspace)}`,
    forTable: ({ disk }) => on(disk),
  }
}
