import type { ProjectEnv } from '../../base/shell'
import type { PluginClient, PluginQuestion, Query } from '../../project/plugin-queries'
import { cacheKeyOf } from '../ask-node'
import { ask, askRecorded, type ChildAnswer, type Exchange } from '../exchange'
import type { OpenChild } from '../open-child'
import { askWithCache, type CachedAsking } from './cached-replies'
import type { PluginJob, PluginReport, ViteRun } from './protocol'
import { answerFrom } from './replies'
import { nameOfRun, spawnOptionsOf } from './runs'

interface ClientOptions {
  hasPlugins: boolean
  /** Set for the config of another tool, whose aliases our resolver does not know. */
  hasUnknownAliases?: boolean
  /** The process that has loaded the config, if it is still open. */
  openChild?: OpenChild<object>
}

export function pluginClientOf(
  { projectDir, shell }: ProjectEnv,
  run: ViteRun,
  { hasPlugins, hasUnknownAliases, openChild }: ClientOptions,
): PluginClient {
  const exchangeOf = (question: PluginQuestion): Exchange => {
    const job: PluginJob = { projectDir, run, question }
    return {
      program: 'ask-vite.js',
      question: job,
      phase: { name: `asking Vite's plugins for ${nameOfRun(run)}`, folder: projectDir },
      ...spawnOptionsOf(projectDir, run),
    }
  }

  /** Asks about the real disk, while the project is first read. */
  const askFirst = async (question: PluginQuestion): Promise<ChildAnswer<PluginReport>> => {
    const ownKey = { name: ['plugins', run, question.round], basis: question.disk }
    const askVite: CachedAsking['askVite'] = rest => {
      const exchange = { ...exchangeOf(rest), cacheKey: ownKey }
      return openChild ? openChild.askNext(exchange) : askRecorded(shell, exchange)
    }
    const { cache, onlyReads } = shell.firstReading ?? {}
    const cacheKey = cacheKeyOf(shell, { ...exchangeOf(question), cacheKey: ownKey })
    if (!cache || !cacheKey) return (await askVite(question)).answer
    const inferable: Query['kind'][] = hasUnknownAliases ? ['use'] : ['use', 'import']
    // A command that writes rests on Vite's own replies alone.
    const asking = { cache, cacheKey, inferredKinds: onlyReads ? inferable : [], askVite }
    return askWithCache(asking, question).finally(() => openChild?.release())
  }

  return {
    hasPlugins,
    async ask(question) {
      const report = await (question.disk
        ? askFirst(question)
        : ask<PluginReport>(shell, exchangeOf(question)))
      return 'error' in report ? report : answerFrom(report, question)
    },
  }
}
