// A program of its own: loads the project's Vite config for one run.
import { answerWith } from '../../host/answer'
import { configFileOf } from '../runs'
import type { ViteAnswer, ViteQuestion } from '../types'
import { factsOf } from './facts'
import { PluginCalls } from './plugin-calls'
import { guardProject } from './shadow/guard'
import { findVirtual } from './virtual'
import { importVite, inlineConfigOf } from './vite-api'

answerWith(async ({ projectDir, run, asked = [] }: ViteQuestion, scratch): Promise<ViteAnswer> => {
  const shadow = guardProject(projectDir, scratch)
  const calls = new PluginCalls()
  const configFile = configFileOf(projectDir, run)
  calls.watchRequires(file => file === configFile)
  calls.watchImports()
  const vite = await importVite(projectDir)
  const nodeEnv = run.command === 'build' ? 'production' : 'development'
  const inline = { ...inlineConfigOf(run), logLevel: 'silent' }
  const config = await vite.resolveConfig(inline, run.command, run.mode, nodeEnv)
  const virtual = await findVirtual(config.plugins, asked)
  return { facts: factsOf(config, calls.all), virtual, written: shadow.files() }
})
