import { AutoAliasError } from '../base/errors'
import { warn } from '../base/log'
import { recheckConfigs } from '../operations/move/configs/recheck'
import type { MoveView } from '../operations/move/view'
import type { Survey } from '../project/survey'

/** Throws where the configs are not as the move has planned. When forced, only where one does not load. */
export async function checkConfigs(
  survey: Survey,
  move: MoveView,
  isForced: boolean,
): Promise<void> {
  const { unloadable, misled } = await recheckConfigs(survey, move)
  const [fault] = isForced ? unloadable : [...unloadable, ...misled]
  const otherwise = unloadable.length > 0 ? '' : ', or go on with --force'
  if (fault)
    throw new AutoAliasError(`${fault}. Write the paths that it computes out in full${otherwise}.`)
  for (const cause of new Set(misled)) warn(`${cause}.`)
}
