// A program of its own: loads the project's Vite config for one run.
import { messageOf } from '../../../base/errors'
import { answerWith } from '../../answer'
import type { ViteAnswer, ViteQuestion } from '../protocol'
import { BUNDLED_CONFIG, guardProject } from './shadow/guard'

const GUARD_HINT =
  'What it writes is kept off the disk here, so a program that it starts does not see that. If Vite loads it, run Vite once first.'

answerWith(async (question: ViteQuestion, scratch): Promise<ViteAnswer> => {
  const shadow = guardProject(question.projectDir, scratch)
  // Only now: fast-glob keeps the functions of `fs` that it finds, and a plugin may share our copy.
  const { loadConfig } = await import('./load-config')
  try {
    return await loadConfig(question, shadow)
  } catch (error) {
    const hasWritten = shadow.places().some(place => !BUNDLED_CONFIG.test(place))
    const cause = shadow.unmapIn(messageOf(error))
    return { error: hasWritten ? `${cause}\n${GUARD_HINT}` : cause }
  }
})
