import type { Host } from '../host/types'
import { loadOtherModes, loadOwnMode, reloadModes } from './builds'
import type { LoadedConfig } from './builds'
import { planPage } from './pages'
import { scriptedEntriesOf } from './scripted-entries'
import type { ServiceApi } from './types'
import { findVerifySteps } from './verify-steps'
import { findVueConfig } from './vue-config'
import { findWitnessBuilds } from './witness-builds'

export function createVueCliHost({ id, service }: ServiceApi): Host {
  const projectDir = service.context
  let loaded: LoadedConfig | undefined
  const load = (): LoadedConfig => (loaded ??= loadOwnMode(service))
  return {
    projectDir,
    packageName: id,
    configFile: findVueConfig(projectDir).path,
    loadBuild: () => load().build,
    loadOtherModes: () => loadOtherModes(load(), id),
    reloadModes: () => reloadModes(load(), id),
    scriptedEntries: () => scriptedEntriesOf(projectDir),
    verifySteps: () => findVerifySteps(service),
    witnessBuilds: () => findWitnessBuilds(projectDir),
    planPage: (page, entryFile) => planPage(page, entryFile, service, load().config),
  }
}
