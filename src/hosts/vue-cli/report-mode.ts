// A program of its own: loads the project's config in one mode.
import { answerWith } from '../answer'
import type { ModeAnswer, ModeQuestion } from './ask-mode'
import { factsOf } from './build-facts'
import { tableOfConfig } from './settings'
import { startService } from './shared-utils'
import { describeLoading } from './webpack/loading'

answerWith(async ({ projectDir, mode, loads, redirects }: ModeQuestion): Promise<ModeAnswer> => {
  const service = await startService(projectDir, mode)
  const config = service.resolveWebpackConfig()
  const facts = factsOf(tableOfConfig(service, config), config)
  return { facts, loadings: loads && describeLoading(projectDir, config, loads, redirects) }
})
