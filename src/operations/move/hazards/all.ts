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
 * Gives the hazards that our own model of the tools shows, for a choice of renamed tags. The tools
 * themselves are asked in `confirm/`.
 */
export async function findHazards(
  analysis: Analysis,
  prepared: PreparedMove,
  isUnused: (file: string) => boolean,
): Promise<(newTags: NewTags) => Hazard[]> {
  const { move } = prepared
  const ofNames = [...ambiguousNames(move), ...changedContexts(move), ...changedMetaGlobs(move)]
  const ofConfigs = [
    ...changedGlobs(analysis, prepared),
    ...lostByConfig(analysis, move),
    ...(await changedLoading(analysis, move)),
    ...changedLinks(move),
    ...changedPackages(analysis, move),
    ...staleOutputs(analysis, move),
  ]
  return newTags =>
    [...ofNames, ...changedClassifications(analysis, move, newTags), ...ofConfigs].filter(
      ({ askedBy }) => !askedBy || !isUnused(askedBy),
    )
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
