// A program of its own: loads the project's config, and gives its settings.
import { answerWith } from '../answer'
import type { ModeQuestion } from './ask-mode'
import { settingsOf } from './settings'
import { startService } from './shared-utils'

answerWith(async ({ projectDir, mode }: ModeQuestion) => {
  const service = await startService(projectDir, mode)
  return { settings: settingsOf(service, service.resolveWebpackConfig()) }
})
