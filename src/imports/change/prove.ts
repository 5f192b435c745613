import type { AliasTable } from '../../aliases/types'
import type { Disk } from '../../base/disk'
import type { Graph } from '../graph/graph'
import type { Request } from '../graph/types'
import { addressOf } from '../lookup/address'
import type { RequestLocator } from '../lookup/locate'
import { readSpelling, writeSpelling } from '../lookup/spelling'
import type { Spelling } from '../lookup/spelling'
import type { Objection, Proposal } from '../readers/types'
import type { Survey } from '../survey'

/** The disk and the aliases that a spelling is to work on. */
export interface World {
  table: AliasTable
  locator: RequestLocator
}

export type Verdict = { text: string } | { objection?: Objection }

/** The request as it stands, for its readers to judge. */
export function asWritten({ table }: Graph, request: Request): Proposal {
  return { request, address: request.address, target: request.target ?? '', table }
}

/**
 * Whether webpack, from each file that looks the request up, finds with this spelling what it finds
 * today.
 */
export async function leadsToSame(
  graph: Graph,
  world: World,
  request: Request,
  spelling: Spelling,
): Promise<boolean> {
  const placeAfter = placeOn(graph, world.table.disk)
  for (const { importer, target } of request.lookups) {
    if (!target) continue
    const found = await world.locator.locate(request.kind, placeAfter(importer), spelling)
    const expected = placeAfter(target)
    if (!found || (found.file !== expected && graph.files.canonical(found.file) !== expected))
      return false
  }
  return true
}

/** The request's new text, if webpack and every other reader follow `resource` to the same file. */
export async function prove(
  { graph, readers }: Survey,
  world: World,
  request: Request,
  resource: string,
  hasTilde?: boolean,
): Promise<Verdict> {
  const text = writeSpelling(request, request.spelling, resource, hasTilde)
  const spelling = text === undefined ? undefined : readSpelling({ ...request, text })
  if (text === undefined || !spelling || !(await leadsToSame(graph, world, request, spelling)))
    return {}
  const placeAfter = placeOn(graph, world.table.disk)
  const isImplicit =
    request.address.form === 'relative' && addressOf(world.table, resource, '').form === 'bare'
  const address = addressOf(
    world.table,
    isImplicit ? `./${resource}` : resource,
    placeAfter(request.file),
  )
  const proposal = {
    request,
    address,
    target: placeAfter(request.target ?? ''),
    table: world.table,
  }
  const objection = readers.objectionToChange(asWritten(graph, request), proposal)
  return objection ? { objection } : { text }
}

/** Where a place of the graph is on another disk. Either may be planned. */
export function placeOn(graph: Graph, disk: Disk): (place: string) => string {
  if (disk === graph.table.disk) return place => place
  return place => disk.placeAfter(graph.table.disk.contentOf(place))
}
