import type { Analysis } from '../../../project/analysis'
import type { NewTags } from '../../rename/plan'
import type { PreparedMove } from '../prepare'
import { lostByConfig } from './config'
import { changedContexts } from './contexts'
import { changedGlobs } from './globs'
import type { Hazard } from './hazard'
import { changedLinks } from './links'
import { changedLoading } from './loading'
import { changedMetaGlobs } from './meta-globs'
import { ambiguousNames } from './names'
import { changedPackages, staleOutputs } from './packages'
import { changedClassifications } from './classifications'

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
