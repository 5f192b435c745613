import path from 'node:path'

export const PACKAGE = 'vue-cli-plugin-auto-alias'
export const REPO = path.resolve(import.meta.dirname, '../..')
export const HOSTS_DIR = path.join(REPO, 'test/hosts')
export const TARBALL = path.join(REPO, 'test/.work/plugin.tgz')
export const PLUGIN_DIR = path.join(REPO, 'test/.work/package')
