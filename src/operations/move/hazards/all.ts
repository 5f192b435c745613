import type { AliasTable, SkippedAlias } from '../../../aliases/alias'
import type { Analysis } from '../../../project/analysis'
import type { NewTags } from '../../rename/plan'
import type { PreparedMove } from '../prepare'
import type { MoveView } from '../view'
import { changedClassifications } from './classifications'
import { lostByConfig } from './config'
import { changedContexts } from './contexts'
import { changedGlobs } from './globs'
import type { Hazard } from './hazard'
import { changedLinks } from './links'
import { changedLoading } from './loading'
import { changedMetaGlobs } from './meta-globs'
import { changedPackages, staleOutputs } from './packages'

/**
 * The hazards that our own model of the tools shows. The tools themselves are asked in `confirm/`.
 */
export async function findHazards(
  analysis: Analysis,
  prepared: PreparedMove,
  newTags: NewTags,
  isUnused: (file: string) => boolean,
): Promise<Hazard[]> {
  const { move } = prepared
  return [
    ...ambiguousNames(move),
    ...changedContexts(move),
    ...changedMetaGlobs(move),
    ...changedClassifications(analysis, move, newTags),
    ...changedGlobs(analysis, prepared),
    ...lostByConfig(analysis, move),
    ...(await changedLoading(analysis, move)),
    ...changedLinks(move),
    ...changedPackages(analysis, move),
    ...staleOutputs(analysis, move),
  ].filter(({ askedBy }) => !askedBy || !isUnused(askedBy))
}

function ambiguousNames({ graph, resolverContext, originOf }: MoveView): Hazard[] {
  const shared = (table: AliasTable): SkippedAlias[] =>
    [...table.folders.skipped, ...table.components().skipped].filter(
      ({ paths }) => paths.length > 1,
    )
  const before = new Set(shared(graph.table).map(({ name }) => name))
  return shared(resolverContext.table)
    .filter(({ name }) => !before.has(name))
    .map(({ name, paths }) => ({
      files: paths.map(originOf),
      cause: `${name} would be ambiguous, between ${paths.map(file => graph.nameOf(file)).join(' and ')}`,
      outcome: `${name} is no longer an alias, and imports of it now name a path.`,
    }))
}
