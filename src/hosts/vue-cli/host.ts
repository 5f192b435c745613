import { AutoAliasError } from '../../base/errors'
import { once } from '../../base/memoize'
import type { ProjectEnv, Shell } from '../../base/shell'
import { findWorkspace } from '../../base/workspace'
import { resolveOptions } from '../../options/read'
import { startOtherModes, type Host } from '../../project/host'
import { NO_VARIABLES } from '../../syntax/shell/variables'
import { withDistinctLookUps } from '../modes'
import { withViteBeside } from './beside-vite'
import {
  loadInChildProcess,
  loadInModes,
  loadOwnMode,
  reloadModes,
  type LoadedConfig,
} from './builds'
import { modesBeside, modesOf, nameOfMode } from './modes'
import { planPage } from './pages'
import { serviceProgramOf } from './run-service'
import { scriptedEntriesOf } from './scripted-entries'
import type { ServiceApi } from './service-api'
import { startService } from './shared-utils'
import { findVerifySteps, findWitnessBuilds } from './verify-steps'
import { findVueConfig } from './vue-config'
import { beginLoading, guardLoading } from './watch-loading'

const USUAL_MODE = 'development'

export function createVueCliHost(
  { id, service }: Pick<ServiceApi, 'id' | 'service'>,
  shell: Shell,
): Host {
  const projectDir = service.context
  const projectEnv = { projectDir, shell, workspace: findWorkspace(projectDir) }
  const load = once(() => loadOwnMode(projectEnv, service))
  return withViteBeside({
    ...hostOf(projectEnv, id, service.mode ?? USUAL_MODE, async () => load()),
    planPage: (page, entryFile) => planPage(page, entryFile, service, load().config),
  })
}

/** A host for another app of the workspace. Its config runs in a child process. */
export function createSiblingHost(projectEnv: ProjectEnv, id: string): Host {
  const load = once(() =>
    loadInChildProcess(projectEnv, { mode: USUAL_MODE, variables: NO_VARIABLES }),
  )
  return withViteBeside(hostOf(projectEnv, id, USUAL_MODE, load))
}

/**
 * A host for a read-only command that runs without `vue-cli-service`. Undefined if the service
 * would answer differently, or has an error to report.
 */
export async function openHostInChildProcess(
  { projectDir, shell, workspace }: ProjectEnv,
  id: string,
  mode = USUAL_MODE,
): Promise<Host | undefined> {
  const projectEnv = { projectDir, shell, workspace }
  // In its own mode, the service keeps the user's NODE_ENV.
  const { NODE_ENV } = shell.env
  const variables = NODE_ENV ? { ...NO_VARIABLES, values: { NODE_ENV } } : NO_VARIABLES
  const load = once(() => loadInChildProcess(projectEnv, { mode, variables }))
  const host = withViteBeside(hostOf(projectEnv, id, mode, load))
  startOtherModes(host)
  const own = await load().catch(() => undefined)
  if (!own?.isPortable || !own.build.hasPlugin) return undefined
  // Called only to print the warnings, which the child process has not shown.
  resolveOptions(own.build.pluginOptions, projectDir)
  return host
}

function hostOf(
  projectEnv: ProjectEnv,
  id: string,
  mode: string,
  load: () => Promise<LoadedConfig>,
): Host {
  const { projectDir } = projectEnv
  const loadOthers = once(() => loadInModes(projectEnv, modesBeside(mode, projectDir, id), load))
  return {
    ...projectEnv,
    packageName: id,
    configFile: findVueConfig(projectDir).path,
    program: serviceProgramOf(projectDir),
    loadBuild: async () => (await load()).build,
    loadOtherModes: loadOthers,
    reloadModes: async () => reloadModes(await load(), id),
    scriptedEntries: () => scriptedEntriesOf(projectDir),
    async verifySteps() {
      const { build, commands } = await load()
      const builds = [build, ...(await loadOthers()).builds]
      const [, ...others] = withDistinctLookUps(modesOf(projectDir), nameOfMode, builds)
      return findVerifySteps(projectEnv, commands, others)
    },
    recordingBuilds: () => findWitnessBuilds(projectEnv),
    planPage: () => [],
    planInit() {
      throw new AutoAliasError('This is a Vue CLI app. Run "vue invoke auto-alias" instead.')
    },
  }
}

/** Starts the project's service in this process, which is not itself a `vue-cli-service`. */
export async function openVueCliHost({ projectDir, shell }: ProjectEnv, id: string): Promise<Host> {
  guardLoading(projectDir)
  const endLoading = beginLoading()
  const service = await startService(projectDir, USUAL_MODE).finally(endLoading)
  return createVueCliHost({ id, service }, shell)
}
