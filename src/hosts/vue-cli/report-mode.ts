// A program of its own: loads the project's config in one mode.
import { buildTable } from '../../aliases/table'
import { readAnyText } from '../../base/any-text'
import { isRecord } from '../../base/records'
import { NO_ALIASES } from '../../options/options'
import { answerWith } from '../answer'
import { asPlainData } from '../plain-data'
import type { ModeAnswer, ModeQuestion } from './ask-mode'
import { assetUrlOptionsOf, factsOf } from './build-facts'
import { findOurPlugin, tableOfConfig } from './settings'
import { startService } from './shared-utils'
import { describeLoading } from './webpack/loading'
import { lookupConfigOf } from './webpack/lookup-config'

answerWith(async (question: ModeQuestion): Promise<ModeAnswer> => {
  const { projectDir, mode, wantsLookup, loads, redirects } = question
  const service = await startService(projectDir, mode)
  const config = service.resolveWebpackConfig()
  const table = tableOfConfig(service, config)
  const hasPlugin = findOurPlugin(config) !== undefined
  const bare = {
    ...table.settings,
    options: { ...table.settings.options, ...NO_ALIASES },
  }
  const facts = factsOf(hasPlugin ? table : buildTable(bare), config)
  // This process has other arguments than the service.
  const readsArguments = (file: string): boolean => /\bargv\b/.test(readAnyText(file).text)
  const standsForService = wantsLookup && !facts.places.configScripts.some(readsArguments)
  return {
    facts,
    hasPlugin,
    commands: Object.keys(service.commands),
    pluginOptions: asPlainData(service.projectOptions.pluginOptions),
    assetUrlOptions: [asPlainData(assetUrlOptionsOf(config))].find(isRecord),
    lookup: standsForService ? lookupConfigOf(projectDir, config) : undefined,
    loadings: loads && describeLoading(projectDir, config, loads, redirects),
  }
})
