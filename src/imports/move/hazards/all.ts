import type { Survey } from '../../survey'
import type { PreparedMove } from '../prepare'
import { lostByConfig } from './config'
import { changedContexts } from './contexts'
import { changedGlobs } from './globs'
import { brokenLinks } from './links'
import { changedLoading } from './loading'
import { ambiguousNames } from './names'
import { changedTreatments } from './treatments'
import type { Hazard } from './types'

export async function findHazards(
  survey: Survey,
  { move, configs }: PreparedMove,
  callingThemselves: Set<string>,
): Promise<Hazard[]> {
  return [
    ...ambiguousNames(move),
    ...changedContexts(move),
    ...changedTreatments(survey, move, callingThemselves),
    ...changedGlobs(survey, { move, configs }),
    ...lostByConfig(survey, move),
    ...(await changedLoading(survey, move)),
    ...brokenLinks(move),
  ]
}
