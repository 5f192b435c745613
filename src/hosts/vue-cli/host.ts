import { AutoAliasError } from '../../base/errors'
import { once } from '../../base/remember'
import type { Shell, Site } from '../../base/shell'
import type { Host } from '../../project/host'
import { withDistinctAliases } from '../modes'
import { withViteBeside } from './beside-vite'
import { loadOtherModes, loadOwnMode, reloadModes } from './builds'
import { modesOf, nameOfMode } from './modes'
import { planPage } from './pages'
import { serviceProgramOf } from './run-service'
import { scriptedEntriesOf } from './scripted-entries'
import type { ServiceApi } from './service-api'
import { startService } from './shared-utils'
import { findVerifySteps, findWitnessBuilds } from './verify-steps'
import { findVueConfig } from './vue-config'

export function createVueCliHost(
  { id, service }: Pick<ServiceApi, 'id' | 'service'>,
  shell: Shell,
): Host {
  const projectDir = service.context
  const site = { projectDir, shell }
  const load = once(() => loadOwnMode(site, service))
  const loadOthers = once(() => loadOtherModes(load(), id))
  return withViteBeside({
    ...site,
    packageName: id,
    configFile: findVueConfig(projectDir).path,
    program: serviceProgramOf(projectDir),
    loadBuild: async () => load().build,
    loadOtherModes: loadOthers,
    reloadModes: () => reloadModes(load(), id),
    scriptedEntries: () => scriptedEntriesOf(projectDir),
    async verifySteps() {
      const builds = [load().build, ...(await loadOthers()).builds]
      const [, ...others] = withDistinctAliases(modesOf(projectDir), nameOfMode, builds)
      return findVerifySteps(site, service, others)
    },
    witnessBuilds: () => findWitnessBuilds(site),
    planPage: (page, entryFile) => planPage(page, entryFile, service, load().config),
    planInit() {
      throw new AutoAliasError('This is a Vue CLI app. Run "vue invoke auto-alias" instead.')
    },
  })
}

/** For a process that is no `vue-cli-service`. */
export async function openVueCliHost({ projectDir, shell }: Site, id: string): Promise<Host> {
  return createVueCliHost({ id, service: await startService(projectDir, 'development') }, shell)
}
