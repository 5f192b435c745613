import type { Survey } from '../../survey'
import type { PreparedMove } from '../prepare'
import type { NewTags } from '../rename/plan'
import { lostByConfig } from './config'
import { changedContexts } from './contexts'
import { changedGlobs } from './globs'
import { changedLinks } from './links'
import { changedLoading } from './loading'
import { changedMetaGlobs } from './meta-globs'
import { ambiguousNames } from './names'
import { changedTreatments } from './treatments'
import type { Hazard } from './types'

export async function findHazards(
  survey: Survey,
  { move, configs }: PreparedMove,
  newTags: NewTags,
): Promise<Hazard[]> {
  return [
    ...ambiguousNames(move),
    ...changedContexts(move),
    ...changedMetaGlobs(move),
    ...changedTreatments(survey, move, newTags),
    ...changedGlobs(survey, { move, configs }),
    ...lostByConfig(survey, move),
    ...(await changedLoading(survey, move)),
    ...changedLinks(move),
  ]
}
