// A program of its own: loads the project's Vite config for one run.
import path from 'node:path'
import { isBelow } from '../../base/paths'
import { answerWith } from '../../host/answer'
import { configFileOf } from '../runs'
import type { ViteAnswer, ViteQuestion } from '../types'
import { factsOf } from './facts'
import { guardWrites } from './guard-writes'
import { PluginCalls } from './plugin-calls'
import { findVirtual } from './virtual'
import { importVite, inlineConfigOf } from './vite-api'

answerWith(async ({ projectDir, run, asked = [] }: ViteQuestion): Promise<ViteAnswer> => {
  const calls = new PluginCalls()
  const configFile = configFileOf(projectDir, run)
  calls.watchRequires(file => file === configFile)
  guardWrites(
    file =>
      isBelow(projectDir, file) && !file.includes(`${path.sep}node_modules`, projectDir.length),
    code => calls.watchImports(code),
  )
  const vite = await importVite(projectDir)
  const nodeEnv = run.command === 'build' ? 'production' : 'development'
  const inline = { ...inlineConfigOf(run), logLevel: 'silent' }
  const config = await vite.resolveConfig(inline, run.command, run.mode, nodeEnv)
  return { facts: factsOf(config, calls.all), virtual: await findVirtual(config.plugins, asked) }
})
