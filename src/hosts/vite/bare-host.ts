import path from 'node:path'
import type { Settings } from '../../aliases/alias'
import type { Site } from '../../base/shell'
import type { Host } from '../../project/host'
import { buildOf } from './builds'
import { createViteHost } from './host'
import { runsOf } from './runs'

/** For an app whose bundler we do not know. It has the aliases and a plain look-up, and no more. */
export function createBareHost(site: Site, settings: Settings, packageName: string): Host {
  const { projectDir, extensions } = settings
  const facts = {
    root: projectDir,
    settings: { ...settings, hasOwnProgram: true },
    aliases: [],
    extensions,
    followsTsPaths: false,
    entries: [],
    externals: [],
    outputDir: path.join(projectDir, 'dist'),
    publicDir: path.join(projectDir, 'public'),
    preprocessors: {},
    configScripts: [],
    hasPlugins: false,
    written: [],
  }
  return {
    ...createViteHost(site, packageName),
    loadBuild: async () => buildOf(site, runsOf(projectDir).development, facts),
  }
}
