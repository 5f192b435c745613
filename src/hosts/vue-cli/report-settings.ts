// A child process: loads the project's config, and returns its settings.
import { answerGuarded } from '../guard/guard'
import type { ModeQuestion } from './ask-mode'

answerGuarded(async () => async ({ projectDir, mode }: ModeQuestion) => {
  const service = await (await import('./shared-utils')).startService(projectDir, mode)
  const { settingsOf } = await import('./settings')
  return { settings: settingsOf(service, service.resolveWebpackConfig()) }
})
