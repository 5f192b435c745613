import path from 'node:path'
import { AutoAliasError } from '../../base/errors'
import type { Site } from '../../base/shell'
import type { Options } from '../../options/options'
import { resolveOptions } from '../../options/read'
import type { Build, Host, OtherModes, Step } from '../../project/host'
import { printValue } from '../../syntax/js/print'
import { buildStep } from './build-step'
import { loadViteBuild, loadViteBuilds } from './builds'
import { checkSteps } from './check-steps'
import { planViteInit } from './init'
import type { ViteRun } from './protocol'
import { configFileOf, faultOfRun, nameOfRun, runsOf } from './runs'

export interface ViteHostOptions {
  /** It takes the place of `development`. */
  mode?: string
  /** Those that `init` gives the plugin. */
  readOptions?(): Options
}

export function createViteHost(
  site: Site,
  packageName: string,
  { mode, readOptions }: ViteHostOptions = {},
): Host {
  const { projectDir, shell } = site
  const { development, production, scripted, all } = runsOf(projectDir)
  const own = { ...development, mode: mode ?? development.mode }
  const besideOwn = (runs: ViteRun[]): ViteRun[] =>
    runs.filter(run => nameOfRun(run) !== nameOfRun(own))
  let loaded: Promise<Build> | undefined
  let loadedOthers: Promise<OtherModes> | undefined
  const loadBuild = (): Promise<Build> => (loaded ??= loadViteBuild(site, own))
  const loadOtherModes = (): Promise<OtherModes> =>
    (loadedOthers ??= loadViteBuilds(site, besideOwn(all)))

  return {
    projectDir,
    shell,
    packageName,
    hasOwnProgram: true,
    configFile: configFileOf(projectDir, own),
    program: path.join(__dirname, 'cli.js'),
    loadBuild,
    loadOtherModes,
    // A move may have changed the scripts.
    reloadModes: () => loadViteBuilds(site, [own, ...besideOwn(runsOf(projectDir).all)]),
    scriptedEntries: () => ({ entries: [], replacesConfig: false }),
    async verifySteps() {
      const builds = [await loadBuild(), ...(await loadOtherModes()).builds]
      return [...distinctBuilds(site, [production, ...all], builds), ...checkSteps(site)]
    },
    witnessBuilds: () =>
      scripted.filter(run => !faultOfRun(projectDir, run)).map(run => buildStep(site, run)),
    async planInit() {
      const build = await loadBuild()
      const { settings } = build.table
      const { root } = settings.options
      const options = build.hasPlugin ? {} : { ...(root !== 'src' && { root }), ...readOptions?.() }
      return planViteInit({
        projectDir,
        packageName,
        build,
        settings: { ...settings, options: resolveOptions({ autoAlias: options }) },
        options: Object.keys(options).length > 0 ? printValue(options, "'") : undefined,
      })
    },
    planPage() {
      throw new AutoAliasError(
        '--entry is for the "pages" of Vue CLI. Under Vite, write the HTML file and add it to the input of the build.',
      )
    },
  }
}

/** A build for the first run, and one for each other set of aliases and entries. */
function distinctBuilds(site: Site, runs: ViteRun[], builds: Build[]): Step[] {
  const bySignature = new Map<string | undefined, ViteRun>()
  for (const run of runs) {
    const signature = builds.find(({ mode }) => mode === nameOfRun(run))?.aliasSignature
    // A run whose config does not load has been told of already.
    const isNew = bySignature.size === 0 || (signature !== undefined && !bySignature.has(signature))
    if (isNew) bySignature.set(signature, run)
  }
  return [...bySignature.values()].map((run, index) =>
    buildStep(site, run, index === 0 ? 'build' : `build in ${nameOfRun(run)}`),
  )
}
