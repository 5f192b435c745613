import type { Analysis } from '../../project/analysis'
import type { Request } from '../../project/graph/request'
import type { ResolverContext } from '../../project/lookup/resolver'
import { firstProved, prove } from '../../project/prove'
import type { Objection } from '../../project/reader'
import type { Edit } from '../../project/revision'
import { editFor } from './candidates'

export type RewriteResult = { edit: Edit } | { objection?: Objection }

/**
 * The edit for the first candidate that passes `prove`. `tildeOf` tells whether a candidate takes a
 * `~`, if that is known.
 */
export async function rewriteAs(
  analysis: Analysis,
  resolverContext: ResolverContext,
  request: Request,
  candidates: string[],
  tildeOf: (resource: string) => boolean | undefined,
): Promise<RewriteResult> {
  // The edit will keep the namespace of a `@use`, so Sass's reader need not be asked.
  const free = request.syntax === 'use' ? { ...request, syntax: undefined } : request
  const found = await firstProved(new Set(candidates), resource =>
    prove(analysis, resolverContext, free, resource, tildeOf(resource)),
  )
  if ('objections' in found) return { objection: found.objections[0]?.[1] }
  return { edit: editFor(analysis.graph.textOf(request.file), request, found) }
}
