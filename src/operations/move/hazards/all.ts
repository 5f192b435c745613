import type { Survey } from '../../../project/survey'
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
import { changedTreatments } from './treatments'

/** Those that our own model of the tools shows. */
export async function findHazards(
  survey: Survey,
  prepared: PreparedMove,
  newTags: NewTags,
  isUnused: (file: string) => boolean,
): Promise<Hazard[]> {
  const { move } = prepared
  return [
    ...ambiguousNames(move),
    ...changedContexts(move),
    ...changedMetaGlobs(move),
    ...changedTreatments(survey, move, newTags),
    ...changedGlobs(survey, prepared),
    ...lostByConfig(survey, move),
    ...(await changedLoading(survey, move)),
    ...changedLinks(move),
    ...changedPackages(survey, move),
    ...staleOutputs(survey, move),
  ].filter(({ askedBy }) => !askedBy || !isUnused(askedBy))
}
