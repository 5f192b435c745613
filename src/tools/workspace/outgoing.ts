import { packageNameOf } from '../../base/manifest'
import { once } from '../../base/memoize'
import { addTo } from '../../base/records'
import { filesBehind, type Graph } from '../../project/graph/graph'
import type { Request } from '../../project/graph/request'
import type { Sibling } from '../../project/tool'

/** A file that a package refers to, and the file that refers to it, if there is one. */
type Reference = [target: string, from?: string]
type ByPackage<Item> = Map<string | undefined, Item[]>

/**
 * What one package refers to, sorted by the package that it leads into. Otherwise each package
 * would have to go through all of every other.
 */
class Outgoing {
  readonly imports = once(() => {
    const { graph, implicitImports } = this.sibling
    const ofRequests = graph
      .requests()
      .flatMap(request => filesBehind(request).map((target): Reference => [target, request.file]))
    const others = [
      ...implicitImports.map(({ target }) => target),
      ...graph.preludes.keys(),
      ...graph.builds.flatMap(({ paths }) => [...paths.entries, ...paths.configScripts]),
    ]
    return this.byOwner([...ofRequests, ...others.map((target): Reference => [target])])
  })

  readonly doubts = once(() => {
    const { graph, mentions } = this.sibling
    const references = mentions
      .doubts()
      .filter(({ usage, folder }) => usage === 'code' && !(folder && graph.files.holdsRoot(folder)))
      .flatMap(({ file, files, farther }) =>
        [...files, ...farther].map((target): Reference => [target, file]),
      )
    return this.byOwner(references)
  })

  /** The requests that start with the name of a workspace package. */
  readonly byName = once(() => {
    const { graph } = this.sibling
    const requests: ByPackage<Request> = new Map()
    for (const request of graph.requests()) {
      const named = graph.files.workspace?.named(packageNameOf(request.address.resource))
      if (named) addTo(requests, named.dir, request)
    }
    return requests
  })

  constructor(private readonly sibling: Sibling) {}

  private byOwner(references: Reference[]): ByPackage<Reference> {
    const { workspace } = this.sibling.graph.files
    const byOwner: ByPackage<Reference> = new Map()
    for (const reference of references)
      addTo(byOwner, workspace?.ownerOf(reference[0])?.dir, reference)
    return byOwner
  }
}

const known = new WeakMap<Graph, Outgoing>()

export function outgoingOf(sibling: Sibling): Outgoing {
  const outgoing = known.get(sibling.graph) ?? new Outgoing(sibling)
  known.set(sibling.graph, outgoing)
  return outgoing
}

/** The package's files that these references lead to from outside it. */
export function targetsIn(
  { files, projectDir }: Graph,
  references: ByPackage<Reference>,
): string[] {
  // The root may lie outside the package's folder.
  const owners = new Set([projectDir, files.workspace?.ownerOf(files.table.rootDir)?.dir])
  return [...owners]
    .flatMap(owner => references.get(owner) ?? [])
    .flatMap(([target, from]) => (files.has(target) && !(from && files.has(from)) ? target : []))
}
