import path from 'node:path'
import { readManifest } from '../../base/manifest'
import { isFile } from '../../base/paths'
import type { ConfigFile } from '../../syntax/config-file'

/** The file that Vue CLI reads the project's config from, or where a new config goes. */
export function findVueConfig(projectDir: string): ConfigFile {
  const existing = [
    process.env.VUE_CLI_SERVICE_CONFIG_PATH,
    'vue.config.js',
    'vue.config.cjs',
    'vue.config.mjs',
  ]
    .flatMap(name => (name ? [path.resolve(projectDir, name)] : []))
    .find(isFile)
  if (existing) return { projectDir, path: existing, baseKeys: [] }
  const manifest = readManifest(projectDir)
  if (manifest.vue)
    return { projectDir, path: path.join(projectDir, 'package.json'), baseKeys: ['vue'] }
  // CommonJS either way: Vue CLI 4.5 and ESLint's resolver cannot load an ES module config.
  const name = manifest.type === 'module' ? 'vue.config.cjs' : 'vue.config.js'
  return {
    projectDir,
    path: path.join(projectDir, name),
    baseKeys: [],
    blank: 'module.exports = {}\n',
  }
}
