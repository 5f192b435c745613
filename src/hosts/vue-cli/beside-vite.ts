import path from 'node:path'
import { findPackage } from '../../base/manifest'
import { once } from '../../base/memoize'
import { isFile } from '../../base/paths'
import type { Host, OtherModes } from '../../project/host'
import { loadViteBuild, loadViteBuilds } from '../vite/builds'
import { planViteInit } from '../vite/init'
import type { ViteRun } from '../vite/protocol'
import { configFileOf, nameOfRun, runsOf, usesVite } from '../vite/runs'
import { buildStep } from '../vite/verify-steps'

/** During a migration to Vite, Vite's build counts as one more mode of the Vue CLI host. */
export function withViteBeside(host: Host): Host {
  const { projectDir } = host
  if (!usesVite(projectDir) || !findPackage(projectDir, 'vite')) return host
  const { development, production } = runsOf(projectDir)
  // A Vite config with no page is only there for Vitest.
  const hasPage = isFile(
    path.join(path.dirname(configFileOf(projectDir, development)), 'index.html'),
  )
  const both = hasPage ? withViteBuild(host, production) : host
  return {
    ...both,
    async planInit() {
      const build = await loadViteBuild(host, development)
      const { settings } = (await host.loadBuild()).table
      return planViteInit({ host: both, build, settings })
    },
  }
}

function withViteBuild(host: Host, production: ViteRun): Host {
  const mode = `${nameOfRun(production)} of Vite`
  const withVite = async (own: Promise<OtherModes>): Promise<OtherModes> => {
    const [modes, vite] = await Promise.all([own, loadViteBuilds(host, [production])])
    return {
      builds: [...modes.builds, ...vite.builds.map(build => ({ ...build, mode }))],
      failures: [...modes.failures, ...vite.failures.map(failure => ({ ...failure, mode }))],
    }
  }
  return {
    ...host,
    loadOtherModes: once(() => withVite(host.loadOtherModes())),
    reloadModes: () => withVite(host.reloadModes()),
    recordingBuilds: () => [...host.recordingBuilds(), buildStep(host, production, mode)],
    verifySteps: async () => [
      ...(await host.verifySteps()),
      buildStep(host, production, 'vite build'),
    ],
  }
}
