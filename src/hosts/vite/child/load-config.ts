import { noteBundled } from '../../../base/cache/record-inputs'
import { valueAt } from '../../../base/records'
import { findBlockedEffects } from '../../guard/blocked-effects'
import type { Guard } from '../../guard/guard'
import type { Overlay } from '../../guard/overlay'
import type { ViteJob, ViteReport } from '../protocol'
import { factsOf } from './facts'
import {
  copiesSources,
  flattenPlugins,
  mayAddImports,
  mayHideFilter,
  mayImportFiles,
  mayRedirectImports,
} from './plugin-kinds'
import { mayReadForStyles } from './postcss'
import { importVite, inlineConfigOf, type ResolvedConfig } from './vite-api'

const PLUGIN_LISTS = [
  ['plugins'],
  ['worker', 'plugins'],
  ['build', 'rollupOptions', 'plugins'],
  ['build', 'rolldownOptions', 'plugins'],
]

export async function loadConfig(
  { projectDir, run }: ViteJob,
  { overlay }: Guard,
): Promise<ViteReport> {
  const { noting, report } = prepareReport(projectDir, overlay)
  const vite = await importVite(projectDir)
  const nodeEnv = run.command === 'build' ? 'production' : 'development'
  const inline = { ...inlineConfigOf(run), logLevel: 'silent', plugins: [noting] }
  return report(await vite.resolveConfig(inline, run.command, run.mode, nodeEnv))
}

/** `noting` is a plugin to add to the config that will be reported on. */
export function prepareReport(
  projectDir: string,
  overlay: Overlay,
): {
  noting: object
  report(config: ResolvedConfig): Promise<ViteReport>
} {
  // Once the config is resolved, Vite's own plugins cannot be told from the project's.
  let plugins: unknown
  return {
    noting: {
      name: 'auto-alias:note',
      config: (given: object) => void (plugins = PLUGIN_LISTS.map(keys => valueAt(given, keys))),
    },
    async report(config) {
      noteBundled(config.configFileDependencies)
      const all = await flattenPlugins(plugins)
      const hasOwnResolver = config.resolve.alias.some(({ customResolver }) => customResolver)
      const hasPlugins =
        all.some(mayImportFiles) || hasOwnResolver || mayReadForStyles(config, projectDir)
      const asksEachSource = all.some(mayAddImports)
      const mayRedirect = hasOwnResolver || all.some(mayRedirectImports)
      const hidesFilter = all.some(mayHideFilter)
      const { written, doubts } = findBlockedEffects(overlay, projectDir)
      const ofCopying = all
        .filter(copiesSources)
        .map(({ name }) => `the plugin ${name} may copy files from src at the end of a build`)
      const blocked = { written, doubts: [...doubts, ...ofCopying] }
      return {
        facts: {
          ...factsOf(config),
          hasPlugins,
          asksEachSource,
          mayRedirect,
          hidesFilter,
          blocked,
        },
      }
    },
  }
}
