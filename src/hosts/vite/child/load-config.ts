import { noteBundled } from '../../../base/cache/record-inputs'
import { valueAt } from '../../../base/records'
import type { ViteFacts, ViteJob } from '../protocol'
import { factsOf } from './facts'
import { mayBringFiles } from './plugin-kinds'
import type { Shadow } from './shadow/shadow'
import { importVite, inlineConfigOf } from './vite-api'

const PLUGIN_LISTS = [
  ['plugins'],
  ['build', 'rollupOptions', 'plugins'],
  ['build', 'rolldownOptions', 'plugins'],
]

export async function loadConfig(
  { projectDir, run }: ViteJob,
  shadow: Shadow,
): Promise<{ facts: ViteFacts }> {
  // Once the config is resolved, Vite's own plugins cannot be told from the project's.
  let plugins: unknown
  const noting = {
    name: 'auto-alias:note',
    config: (given: object) => void (plugins = PLUGIN_LISTS.map(keys => valueAt(given, keys))),
  }
  const vite = await importVite(projectDir)
  const nodeEnv = run.command === 'build' ? 'production' : 'development'
  const inline = { ...inlineConfigOf(run), logLevel: 'silent', plugins: [noting] }
  const config = await vite.resolveConfig(inline, run.command, run.mode, nodeEnv)
  noteBundled(config.configFileDependencies)
  const hasPlugins = await mayBringFiles(plugins)
  return { facts: { ...factsOf(config), hasPlugins, written: shadow.files() } }
}
