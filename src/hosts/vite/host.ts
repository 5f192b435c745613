import path from 'node:path'
import { AutoAliasError } from '../../base/errors'
import { once } from '../../base/memoize'
import { relativePath } from '../../base/paths'
import type { ProjectEnv } from '../../base/shell'
import type { Options } from '../../options/options'
import { resolveOptions } from '../../options/read'
import type { Host } from '../../project/host'
import { printValue } from '../../syntax/js/print'
import { withDistinctLookUps } from '../modes'
import { checkSteps } from '../script-steps'
import { loadViteBuild, loadViteBuilds } from './builds'
import { planViteInit } from './init'
import type { ViteRun } from './protocol'
import { configFileOf, nameOfRun, problemOfRun, runsOf } from './runs'
import { buildStep } from './verify-steps'

export interface ViteHostOptions {
  /** The mode to use instead of `development`. */
  mode?: string
  /** The options that `init` gives the plugin. */
  readOptions?(): Options
}

export function createViteHost(
  projectEnv: ProjectEnv,
  packageName: string,
  { mode, readOptions }: ViteHostOptions = {},
): Host {
  const { projectDir, shell, workspace } = projectEnv
  const { development, production, scripted, all } = runsOf(projectDir)
  const own = { ...development, mode: mode ?? development.mode }
  const besideOwn = (runs: ViteRun[]): ViteRun[] =>
    runs.filter(run => nameOfRun(run) !== nameOfRun(own))
  const loadBuild = once(() => loadViteBuild(projectEnv, own))
  const loadOtherModes = once(() => loadViteBuilds(projectEnv, besideOwn(all)))

  const host: Host = {
    projectDir,
    shell,
    workspace,
    packageName,
    hasOwnProgram: true,
    configFile: configFileOf(projectDir, own),
    program: path.join(__dirname, 'cli.js'),
    loadBuild,
    loadOtherModes,
    // A move may have changed the scripts.
    reloadModes: () => loadViteBuilds(projectEnv, [own, ...besideOwn(runsOf(projectDir).all)]),
    scriptedEntries: () => ({ entries: [], replacesConfig: false }),
    async verifySteps() {
      const builds = [await loadBuild(), ...(await loadOtherModes()).builds]
      const steps = withDistinctLookUps([production, ...all], nameOfRun, builds).map((run, index) =>
        buildStep(projectEnv, run, index === 0 ? 'build' : `build in ${nameOfRun(run)}`),
      )
      return [...steps, ...checkSteps(projectEnv)]
    },
    recordingBuilds: () =>
      scripted.filter(run => !problemOfRun(projectDir, run)).map(run => buildStep(projectEnv, run)),
    async planInit(findRoot) {
      const build = await loadBuild()
      const { settings } = build.table
      const isSettled = build.hasPlugin || settings.options.rootIsExplicit
      const root = isSettled ? 'src' : relativePath(projectDir, await findRoot())
      const options = build.hasPlugin ? {} : { ...(root !== 'src' && { root }), ...readOptions?.() }
      return planViteInit({
        host,
        build,
        settings: { ...settings, options: resolveOptions({ autoAlias: options }, projectDir) },
        options: Object.keys(options).length > 0 ? printValue(options, "'") : undefined,
      })
    },
    planPage() {
      throw new AutoAliasError(
        '--entry is for the "pages" of Vue CLI. Under Vite, write the HTML file and add it to the input of the build.',
      )
    },
  }
  return host
}
