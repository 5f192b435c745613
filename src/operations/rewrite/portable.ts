import { lastOf } from '../../base/records'
import type { Analysis } from '../../project/analysis'
import type { Note } from '../../project/graph/notes'
import type { Request, SourceFile } from '../../project/graph/request'
import type { Project } from '../../project/project'
import { firstProved, prove } from '../../project/prove'
import type { Porting, PortingPlan } from '../../project/tool'
import type { SpecifierCandidates } from './candidates'

/**
 * The text that both bundlers resolve, or what the user must do instead. Neither, if the request is
 * already portable.
 */
export async function writePortably(
  analysis: Analysis,
  specifierCandidates: SpecifierCandidates,
  request: Request,
  { resources, fsPath, advice }: PortingPlan,
): Promise<{ text?: string; advice?: string }> {
  if (!resources) return { advice }
  const candidates = [
    ...resources,
    ...(fsPath ? specifierCandidates.candidatesAt(request, fsPath) : []),
  ]
  const found = await firstProved(candidates, candidate =>
    prove(analysis, analysis.graph.resolverContext, request, candidate, false),
  )
  if ('text' in found) return found
  const reason = lastOf(found.objections)?.[1].reason ?? 'No import path works in both bundlers.'
  return { advice: `${reason} ${advice}` }
}

/** Notes on the bundled code that no specifier can port. */
export function findUnportable(
  { graph, readers }: Analysis,
  porting: Porting,
  sources: SourceFile[],
): Note[] {
  const isAppCode = ({ path: file }: SourceFile): boolean => {
    const loaders = readers.loading(file)
    if (loaders.some(({ engine }) => engine === 'bundler')) return true
    return graph.files.isUnderRoot(file) && loaders.length === 0
  }
  return sources.filter(isAppCode).flatMap(source => porting.adviseOn(graph, source))
}

export function portingOf({ tools }: Project): Porting | undefined {
  return tools.find(({ porting }) => porting)?.porting
}
