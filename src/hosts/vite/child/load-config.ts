import type { ViteAnswer, ViteQuestion } from '../protocol'
import { configFileOf } from '../runs'
import { factsOf } from './facts'
import { PluginCalls } from './plugin-calls'
import type { Shadow } from './shadow/shadow'
import { findVirtual } from './virtual'
import { importVite, inlineConfigOf } from './vite-api'

export async function loadConfig(
  { projectDir, run, asked = [] }: ViteQuestion,
  shadow: Shadow,
): Promise<ViteAnswer> {
  const calls = new PluginCalls()
  const configFile = configFileOf(projectDir, run)
  calls.watchRequires(file => file === configFile)
  calls.watchImports()
  const vite = await importVite(projectDir)
  const nodeEnv = run.command === 'build' ? 'production' : 'development'
  const inline = { ...inlineConfigOf(run), logLevel: 'silent' }
  const config = await vite.resolveConfig(inline, run.command, run.mode, nodeEnv)
  const virtual = await findVirtual(config.plugins, asked)
  return { facts: { ...factsOf(config, calls.all), written: shadow.files() }, virtual }
}
