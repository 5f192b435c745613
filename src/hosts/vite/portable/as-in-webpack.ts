import path from 'node:path'
import type { Graph } from '../../../project/graph/graph'
import type { Request } from '../../../project/graph/request'
import { bundlerFinder } from '../../../project/lookup/by-bundler'
import { isInScript } from '../../../project/lookup/spelling'
import { isVite } from '../dialect'

/** Vite's resolver gives the package.json for a path in a package that it cannot place. */
const isFound = (target: string): boolean => path.basename(target) !== 'package.json'

/** After the switch to Vite: the request with the file that webpack took it for, if it no longer resolves. */
export async function asWebpackHadIt(graph: Graph, request: Request): Promise<Request> {
  const { kind, file: importer, spelling, lookups } = request
  if (!isVite(graph.build) || lookups.some(({ target }) => isFound(target))) return request
  const finder = bundlerFinder(graph.build, true)
  const start = spelling.resource.replace(/\/$/, '')
  const endings = isInScript(kind) ? ['.vue', '/index.vue'] : ['']
  for (const ending of endings) {
    const wanted = { resource: start + ending, hasTilde: false }
    const found = await graph.world.locate(finder, kind, importer, wanted)
    const target = found && graph.files.canonical(found.file)
    if (target && isFound(target))
      return { ...request, target, lookups: [{ finder, importer, target }] }
  }
  return request
}
