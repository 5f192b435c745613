import { buildTable } from '../../aliases/table'
import type { Disk } from '../../base/disk'
import { remember } from '../../base/remember'
import { nameOfPackage } from '../../base/workspace'
import type { Graph } from '../graph/graph'
import { bundlerFinder } from '../lookup/by-bundler'
import type { Finder } from '../lookup/finder'

/**
 * An app compiles the files of other packages with its own aliases. Each request of those gets the
 * app's look-ups too, so that its own package has all that a spelling must keep.
 */
export function shareLookups(readings: { graph: Graph }[]): void {
  const graphs = new Map(readings.map(({ graph }) => [graph.projectDir, graph]))
  for (const app of graphs.values()) {
    const lend = remember((finder: Finder) => forOtherPackages(app, finder))
    for (const { path: file, requests } of app.sources.values()) {
      const owner = app.files.has(file) ? undefined : app.files.workspace?.ownerOf(file)
      const own = owner && owner.dir !== app.projectDir && graphs.get(owner.dir)?.sources.get(file)
      if (!own) continue
      for (const { start, lookups, members } of requests) {
        const request = own.requests.find(other => other.start === start)
        const lent = lookups.filter(
          ({ finder, target }) => finder.role === 'bundler' && !app.files.isDependency(target),
        )
        if (!request || lent.length === 0) continue
        if (!request.target) Object.assign(request, { target: lent[0]?.target, members })
        request.lookups.push(...lent.map(lookup => ({ ...lookup, finder: lend(lookup.finder) })))
      }
    }
  }
}

const finders = new WeakMap<Graph, Finder>()

/** The app's bundler, for the requests of another package. */
export function finderOf(app: Graph): Finder {
  const finder =
    finders.get(app) ?? forOtherPackages(app, bundlerFinder(app.build, true, app.learnedAliases))
  finders.set(app, finder)
  return finder
}

/** The same look-up, with the app's own aliases whichever package's table it is given. */
function forOtherPackages(app: Graph, finder: Finder): Finder {
  const on = remember((disk: Disk) => finder.on(buildTable(app.table.settings, disk)))
  return {
    ...finder,
    name: `The build of ${nameOfPackage(app.projectDir, app.files.workspace)}`,
    on: ({ disk }) => on(disk),
  }
}
