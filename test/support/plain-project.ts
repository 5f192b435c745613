import { Shell } from '../../src/base/shell'
import { buildOf } from '../../src/hosts/vite/builds'
import { createViteHost } from '../../src/hosts/vite/host'
import { runsOf } from '../../src/hosts/vite/runs'
import { readSettings } from '../../src/hosts/vue-cli/webpack/settings'
import { resolveOptions } from '../../src/options/read'
import { TOOLS } from '../../src/tools/all'
import { tempFolder } from './folder'
import type { Files, Folder } from './folder'

/** A project for the operations, with `@` and src/main.js. Its config is given, so no bundler runs. */
export function plainProject(files: Files, moreTools = []) {
  const app = tempFolder({ 'package.json': {}, ...files })
  return { app, project: plainProjectIn(app, moreTools) }
}

export function plainProjectIn(app: Folder, moreTools = []) {
  const projectEnv = { projectDir: app.dir, shell: new Shell({ ...process.env }) }
  const build = buildOf(projectEnv, runsOf(app.dir).development, {
    root: app.dir,
    settings: readSettings(app.dir, resolveOptions({ autoAlias: { sync: false } }, app.dir), {}),
    aliases: [{ find: '@', replacement: app.path('src') }],
    extensions: ['.js', '.ts', '.vue'],
    followsTsPaths: false,
    entries: [app.path('src/main.js')],
    externals: [],
    outputDir: app.path('dist'),
    publicDir: app.path('public'),
    preprocessors: {},
    configScripts: [],
    hasPlugins: false,
    blocked: { written: [], doubts: [] },
  })
  return {
    host: {
      ...createViteHost(projectEnv, 'vue-cli-plugin-auto-alias'),
      loadOtherModes: async () => ({ builds: [], failures: [] }),
      reloadModes: async () => ({ builds: [build], failures: [] }),
    },
    projectDir: app.dir,
    build: { ...build, bundler: { ...build.bundler, pluginClient: undefined } },
    table: build.table,
    tools: [...moreTools, ...TOOLS],
  }
}
