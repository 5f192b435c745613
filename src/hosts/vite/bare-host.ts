import path from 'node:path'
import type { Settings } from '../../aliases/alias'
import { readManifest } from '../../base/manifest'
import { exportsOf } from '../../base/package-exports'
import { isFolder } from '../../base/paths'
import type { ProjectEnv } from '../../base/shell'
import { optionsWithoutPlugin } from '../../options/read'
import type { Build } from '../../project/build'
import { describeUnloaded } from '../../project/graph/unread'
import type { Host } from '../../project/host'
import { NOTHING_BLOCKED } from '../guard/blocked-effects'
import { checkSteps } from '../script-steps'
import { buildOf } from './builds'
import { VITE_EXTENSIONS } from './find-file'
import { createViteHost } from './host'
import { runsOf } from './runs'

/** A host for an app whose bundler we do not know. It has only the aliases and plain resolution. */
export function createBareHost(
  projectEnv: ProjectEnv,
  settings: Settings,
  packageName: string,
): Host {
  const { projectDir, extensions } = settings
  const facts = {
    root: projectDir,
    settings: { ...settings, hasOwnProgram: true },
    aliases: [],
    extensions,
    conditions: ['source', 'development', 'import', 'module', 'browser'],
    followsTsPaths: false,
    entries: [],
    externals: [],
    outputDir: path.join(projectDir, 'dist'),
    publicDir: path.join(projectDir, 'public'),
    preprocessors: {},
    configScripts: [],
    hasPlugins: false,
    mayRedirect: false,
    blocked: NOTHING_BLOCKED,
  }
  return {
    ...createViteHost(projectEnv, packageName),
    loadBuild: async () => buildOf(projectEnv, runsOf(projectDir).development, facts),
  }
}

/**
 * A host for a workspace package with no known bundler. `configError` says why its own bundler is
 * not asked.
 */
export function createPlainHost(
  projectEnv: ProjectEnv,
  packageName: string,
  configError?: string,
): Host {
  const { projectDir, workspace } = projectEnv
  // A library's sources may lie beside package.json. That does not hold for the top, or for a site.
  const isFlat =
    !isFolder(path.join(projectDir, 'src')) &&
    projectDir !== workspace?.top &&
    (exportsOf(readManifest(projectDir)).length > 0 || isDependedOn(projectEnv))
  const settings = {
    projectDir,
    options: optionsWithoutPlugin(projectDir, isFlat ? '.' : 'src'),
    projectAliases: [],
    moduleDirs: [],
    extensions: [...VITE_EXTENSIONS, '.vue'],
  }
  const bare = createBareHost(projectEnv, settings, packageName)
  const loadBuild = async (): Promise<Build> => {
    const build = await bare.loadBuild()
    return {
      ...build,
      hasPlugin: false,
      isPlain: true,
      paths: { ...build.paths, unknown: configError ? [describeUnloaded(configError)] : [] },
      bundler: { ...build.bundler, pluginClient: undefined },
    }
  }
  return {
    ...bare,
    loadBuild,
    loadOtherModes: async () => ({ builds: [], failures: [] }),
    reloadModes: async () => ({ builds: [await loadBuild()], failures: [] }),
    verifySteps: async () => [
      { name: 'a build (no bundler that we know)' },
      ...checkSteps(projectEnv),
    ],
    recordingBuilds: () => [],
  }
}

function isDependedOn({ projectDir, workspace }: ProjectEnv): boolean {
  return (
    workspace?.packages.some(one =>
      workspace.declaredBy(one).some(({ dir }) => dir === projectDir),
    ) ?? false
  )
}
