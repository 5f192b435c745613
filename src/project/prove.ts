import type { Disk } from '../base/disk'
import type { Analysis } from './analysis'
import type { Graph } from './graph/graph'
import type { Lookup, Request } from './graph/request'
import { addressOf } from './lookup/address'
import type { ResolverContext } from './lookup/resolver'
import { parseSpecifiers, type Specifier } from './lookup/specifier'
import { goesWithoutTilde } from './lookup/tilde'
import { writeSpecifier } from './lookup/write-specifier'
import type { Objection, Proposal } from './reader'

export type Verdict = { text: string } | { objection?: Objection }

export interface Proved {
  resource: string
  /** The text to write into the file. */
  text: string
}

/** The request as it is written now, for its readers to validate. */
export function asWritten({ table }: Graph, request: Request): Proposal {
  return { request, address: request.address, target: request.target ?? '', table }
}

/** The first lookup of the request that would not find today's file with this specifier. */
export async function findStrayLookup(
  graph: Graph,
  resolverContext: ResolverContext,
  request: Request,
  specifier: Pick<Specifier, 'resource' | 'hasTilde'>,
): Promise<Lookup | undefined> {
  const pathAfter = pathMapperTo(graph, resolverContext.table.disk)
  for (const lookup of request.lookups) {
    const found = await resolverContext.locate(
      lookup.resolver,
      request.kind,
      pathAfter(lookup.importer),
      specifier,
    )
    const expected = pathAfter(lookup.target)
    if (!found || (found.file !== expected && graph.files.canonical(found.file) !== expected))
      return lookup
  }
  return undefined
}

/**
 * The request's new text, if the bundler and every other reader resolve `resource` to the same
 * file.
 */
export async function prove(
  { graph, readers }: Analysis,
  resolverContext: ResolverContext,
  request: Request,
  resource: string,
  withTilde?: boolean,
): Promise<Verdict> {
  const { templatesTakeSpaces } = graph
  const written = writeSpecifier(request, request.specifier, resource, {
    withTilde: withTilde ?? (goesWithoutTilde(graph, request) ? false : undefined),
    templatesTakeSpaces,
  })
  if ('character' in written)
    return {
      objection: {
        reason: `The character ${JSON.stringify(written.character)} cannot be written in this kind of import.`,
      },
    }
  const { text } = written
  const [specifier] = parseSpecifiers({ ...request, text })
  if (!specifier) return {}
  const stray = await findStrayLookup(graph, resolverContext, request, { ...specifier, resource })
  if (stray) {
    const isOtherTool = stray.resolver !== request.lookups[0]?.resolver
    return isOtherTool
      ? { objection: { reason: `${stray.resolver.name} would load another file, or none.` } }
      : {}
  }
  const pathAfter = pathMapperTo(graph, resolverContext.table.disk)
  const isImplicit =
    request.address.form === 'relative' &&
    addressOf(resolverContext.table, resource, '').form === 'bare'
  const address = addressOf(
    resolverContext.table,
    isImplicit ? `./${resource}` : resource,
    pathAfter(request.file),
  )
  const proposal = {
    request,
    address,
    target: pathAfter(request.target ?? ''),
    table: resolverContext.table,
  }
  const objection = readers.objectionToChange(asWritten(graph, request), proposal)
  return objection ? { objection } : { text }
}

/** The first candidate that passes `proveOne`, or else the objection to each. */
export async function firstProved(
  candidates: Iterable<string>,
  proveOne: (resource: string) => Promise<Verdict>,
): Promise<Proved | { objections: [resource: string, objection: Objection][] }> {
  const objections: [string, Objection][] = []
  for (const resource of candidates) {
    const verdict = await proveOne(resource)
    if ('text' in verdict) return { resource, text: verdict.text }
    if (verdict.objection) objections.push([resource, verdict.objection])
  }
  return { objections }
}

/**
 * Maps a path on the graph's disk to the path of the same file on another disk. Either disk may be
 * planned.
 */
export function pathMapperTo(graph: Graph, disk: Disk): (fsPath: string) => string {
  if (disk === graph.table.disk) return fsPath => fsPath
  return fsPath => disk.pathAfter(graph.table.disk.contentOf(fsPath))
}
