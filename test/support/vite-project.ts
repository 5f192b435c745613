import fs from 'node:fs'
import path from 'node:path'
import { Folder } from './folder'
import type { Files } from './folder'
import { HOSTS_DIR, PACKAGE, PLUGIN_DIR } from './places'
import { run } from './process'

export const BIN = path.join(PLUGIN_DIR, 'dist/cli.js')
export const VITE_HOSTS = ['vite8', 'vite5']
export const PAGE = '<div id="app"></div>\n<script type="module" src="/src/main.js"></script>\n'

/** A vite.config.js with `@`. `code` is more of its object. */
export function viteConfig({ imports = '', plugins = 'autoAlias()', alias = '', code = '' } = {}) {
  return {
    'vite.config.js': `import path from 'node:path'
import vue from '@vitejs/plugin-vue'
${plugins.includes('autoAlias') ? `import autoAlias from '${PACKAGE}/vite'\n` : ''}${imports}
export default {
  plugins: [vue(), ${plugins}],
  resolve: { alias: [{ find: '@', replacement: path.resolve('src') }, ${alias}] },
  ${code}
}
`,
  }
}

/** An app under a host that has Vite and no Vue CLI. */
export class ViteProject extends Folder {
  constructor(
    readonly host: string,
    files: Files = {},
    manifest = {},
  ) {
    const projects = path.join(HOSTS_DIR, host, 'projects')
    fs.mkdirSync(projects, { recursive: true })
    super(path.join(fs.mkdtempSync(projects + path.sep), 'app'))
    this.write({
      'package.json': {
        type: 'module',
        scripts: { build: 'vite build' },
        devDependencies: { vite: '*', vue: '*', 'vue-router': '*', [PACKAGE]: '*' },
        ...manifest,
      },
      'index.html': PAGE,
      ...viteConfig(),
      ...files,
    })
  }

  hostFile(name: string) {
    return path.join(HOSTS_DIR, this.host, 'node_modules', name)
  }

  alias(...args: string[]) {
    return run(process.execPath, [BIN, ...args], this.dir)
  }
}
