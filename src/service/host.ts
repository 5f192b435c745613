import { readManifest } from '../base/manifest'
import type { Host, OtherModes } from '../host/types'
import { loadOtherModes, loadOwnMode, reloadModes } from './builds'
import type { LoadedConfig } from './builds'
import { modesWithOtherAliases } from './modes'
import { planPage } from './pages'
import { serviceProgramOf } from './run-service'
import { scriptedEntriesOf } from './scripted-entries'
import { startService } from './start'
import type { ServiceApi } from './types'
import { findVerifySteps } from './verify-steps'
import { findVueConfig } from './vue-config'
import { findWitnessBuilds } from './witness-builds'

const PACKAGE_NAME = 'vue-cli-plugin-auto-alias'

export function createVueCliHost({ id, service }: Pick<ServiceApi, 'id' | 'service'>): Host {
  const projectDir = service.context
  let loaded: LoadedConfig | undefined
  const load = (): LoadedConfig => (loaded ??= loadOwnMode(service))
  let others: Promise<OtherModes> | undefined
  const loadOthers = (): Promise<OtherModes> => (others ??= loadOtherModes(load(), id))
  return {
    projectDir,
    packageName: id,
    configFile: findVueConfig(projectDir).path,
    program: serviceProgramOf(projectDir),
    loadBuild: () => load().build,
    loadOtherModes: loadOthers,
    reloadModes: () => reloadModes(load(), id),
    scriptedEntries: () => scriptedEntriesOf(projectDir),
    async verifySteps() {
      const builds = [load().build, ...(await loadOthers()).builds]
      return findVerifySteps(service, modesWithOtherAliases(readManifest(projectDir), builds))
    },
    witnessBuilds: () => findWitnessBuilds(projectDir),
    planPage: (page, entryFile) => planPage(page, entryFile, service, load().config),
  }
}

/** For a process that is no `vue-cli-service`. */
export async function openVueCliHost(projectDir: string): Promise<Host> {
  const service = await startService(projectDir, 'development')
  const id = service.plugins.find(plugin => plugin.id.endsWith(PACKAGE_NAME))?.id
  return createVueCliHost({ id: id ?? PACKAGE_NAME, service })
}
