// Generates two apps with the traits that make real ones slow: an admin app with auto-imports, and
// a workspace with a heavy shared config. Both are on Vite 7, which builds with Rollup.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { range, writeFiles } from './apps.mjs'
import { component } from './life-size.mjs'

const WORK_DIR = path.join(import.meta.dirname, '.work')
const declaring = names => Object.fromEntries(names.map(name => [name, '*']))
const PAGE = '<div id="app"></div>\n<script type="module" src="/src/main.js"></script>\n'
const SCRIPTS = { dev: 'vite', build: 'vite build' }

/** A picture with a long path, as an icon font exports it. */
function icon(index) {
  const curves = range(1500).map(at => `c${(at * index) % 9}.125 1.5 2.375 -1.25 3.5 ${at % 7}.75`)
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1024 1024"><path d="M0 0${curves.join('')}z"/></svg>\n`
}

/** A minified library, full of strings that look like paths. */
function library(index) {
  const part = at => `function f${at}(e){return e.load("skins/ui/${index}/part${at}.css",e.a.b/2)}`
  return range(5000).map(part).join(';')
}

/** A component that takes its children from an auto-import plugin. */
function withoutImports(index, children) {
  return component(index, children)
    .replace(/^import Item.*\n|^ {2}components: .*\n/gm, '')
    .replace('<style scoped>', '<style scoped lang="scss">')
}

function create(name, files) {
  const dir = path.join(WORK_DIR, name)
  fs.rmSync(dir, { recursive: true, force: true })
  writeFiles(dir, { ...files, '.gitignore': 'node_modules\n' })
  fs.mkdirSync(path.join(dir, 'node_modules'))
  const git = (...args) => execFileSync('git', args, { cwd: dir, stdio: 'ignore' })
  git('init')
  git('add', '.')
  git('-c', 'user.name=bench', '-c', 'user.email=', 'commit', '--message', 'Generate')
  return dir
}

/** 60 views and 30 components, with 40 SVG icons, Sass, and 2.5 MB of a library in `public`. */
export function createAdminApp() {
  const views = range(60).map(index => `views/part${index % 20}/View${index}.vue`)
  const files = {
    'package.json': JSON.stringify({
      private: true,
      type: 'module',
      scripts: SCRIPTS,
      dependencies: declaring(['vue']),
      devDependencies: declaring([
        ...['vite', '@vitejs/plugin-vue', 'sass', 'typescript', 'vite-plugin-svg-icons'],
        ...['unplugin-auto-import', 'unplugin-vue-components'],
      ]),
    }),
    'jsconfig.json': JSON.stringify({ compilerOptions: { paths: { '@/*': ['./src/*'] } } }),
    'index.html': PAGE,
    'vite.config.js': `import path from 'node:path'
import vue from '@vitejs/plugin-vue'
import autoImport from 'unplugin-auto-import/vite'
import components from 'unplugin-vue-components/vite'
import { createSvgIconsPlugin } from 'vite-plugin-svg-icons'

export default {
  plugins: [
    vue(),
    autoImport({ imports: ['vue'], dts: false }),
    components({ dts: false }),
    createSvgIconsPlugin({ iconDirs: [path.resolve('src/icons')] }),
  ],
  resolve: { alias: { '@': path.resolve('src') } },
  css: { preprocessorOptions: { scss: { additionalData: '@use "@/styles/theme.scss" as *;' } } },
}
`,
    // A tool's config imports a large CommonJS package, which the app never loads.
    'lint.config.js': "import typescript from 'typescript'\nexport default [typescript]\n",
    'src/styles/theme.scss': '$gap: 4px;\n',
    'src/styles/index.scss': '@for $i from 1 through 3000 { .m-#{$i} { margin: $i * $gap } }\n',
    'src/utils/format.js': 'export const format = String\n',
    'src/utils/check.js': 'export const check = Boolean\n',
    'src/main.js': `import 'virtual:svg-icons-register'
import '@/styles/index.scss'
import './utils/check.js'
export const pages = [${views.map(view => `() => import('@/${view}')`).join(', ')}]
export const tools = import.meta.glob('./tools/*.js')
`,
    'src/tools/print.js': 'export default 1\n',
    'src/views/Stray.vue': component(999, []),
  }
  for (const [index, view] of views.entries())
    files[`src/${view}`] = withoutImports(100 + index, [index % 30, (index + 7) % 30])
  for (const index of range(30))
    files[`src/components/Item${index}.vue`] = withoutImports(index, [])
  for (const index of range(40)) files[`src/icons/icon${index}.svg`] = icon(index)
  for (const index of range(8)) files[`public/editor/plugin${index}.min.js`] = library(index)
  return {
    name: 'An admin app',
    dir: create('admin', files),
    unused: 'Stray.vue',
    edited: 'src/views/part0/View0.vue',
    addedImport: '@/utils/check',
    addedTag: 'Item20',
    move: ['src/utils/check.js', 'src/utils/test.js'],
    refusedMove: ['src/tools/print.js', 'src/utils/print.js'],
  }
}

/** Two apps with three modes each, and 36 packages of 22 components behind barrels. */
export function createWorkspace() {
  const packages = range(36).map(index => `part${index}`)
  const files = {
    'package.json': JSON.stringify({ private: true, workspaces: ['apps/*', 'packages/*'] }),
    'packages/config/package.json': JSON.stringify({
      name: '@acme/config',
      private: true,
      type: 'module',
      exports: './index.js',
      dependencies: declaring(['@vitejs/plugin-vue', 'sass', 'typescript', 'unplugin-auto-import']),
    }),
    'packages/config/index.js': `import vue from '@vitejs/plugin-vue'
import 'sass'
import 'typescript'
import autoImport from 'unplugin-auto-import/vite'

export default () => ({ plugins: [vue(), autoImport({ imports: ['vue'], dts: false })] })
`,
  }
  const addComponents = (folder, count) => {
    files[`${folder}/src/format.js`] = 'export const format = String\n'
    for (const index of range(count)) {
      const children = [2 * index + 1, 2 * index + 2].filter(child => child < count)
      const text = component(index, children, child => `./Item${child}.vue`, './format.js')
      files[`${folder}/src/Item${index}.vue`] = text
    }
  }
  for (const name of packages) {
    addComponents(`packages/${name}`, 22)
    files[`packages/${name}/src/index.js`] = `export { default as ${name} } from './Item0.vue'\n`
    files[`packages/${name}/package.json`] = JSON.stringify({
      name: `@acme/${name}`,
      private: true,
      exports: './src/index.js',
      dependencies: declaring(['vue']),
    })
  }
  files['packages/part0/src/index.js'] +=
    "export const icons = import.meta.glob('./icons/*.svg', { eager: true, query: '?raw' })\n"
  for (const index of range(10)) files[`packages/part0/src/icons/icon${index}.svg`] = icon(index)
  for (const name of ['shop', 'admin']) {
    addComponents(`apps/${name}`, 50)
    const imports = packages.map(one => `import { ${one} } from '@acme/${one}'\n`).join('')
    Object.assign(files, {
      [`apps/${name}/package.json`]: JSON.stringify({
        name,
        private: true,
        type: 'module',
        scripts: { ...SCRIPTS, analyze: 'vite build --mode analyze' },
        dependencies: declaring(['vue', ...packages.map(one => `@acme/${one}`)]),
        devDependencies: declaring(['vite', '@acme/config']),
      }),
      [`apps/${name}/index.html`]: PAGE,
      [`apps/${name}/vite.config.js`]: "import config from '@acme/config'\nexport default config\n",
      [`apps/${name}/src/check.js`]: 'export const check = Boolean\n',
      [`apps/${name}/src/main.js`]: `${imports}import 'typescript'\nimport './check.js'\nimport Root from './Item0.vue'\nconsole.log(Root, ${packages})\n`,
    })
  }
  files['apps/shop/src/Stray.vue'] = component(999, [])
  files['apps/shop/src/Item48.vue'] = withoutImports(48, ['Card']).replace('@/utils', '.')

  const dir = create('workspace', files)
  fs.mkdirSync(path.join(dir, 'node_modules/@acme'))
  for (const name of [...packages, 'config']) {
    const link = path.join(dir, 'node_modules/@acme', name)
    fs.symlinkSync(path.join(dir, 'packages', name), link, 'junction')
  }
  return {
    name: 'A workspace',
    dir,
    unused: 'Stray.vue',
    edited: 'apps/shop/src/Item49.vue',
    addedImport: './check.js',
    addedTag: 'ItemCard',
    move: ['apps/shop/src/check.js', 'apps/shop/src/test.js'],
    refusedMove: ['packages/part1/src/format.js', 'packages/part2/src/text.js'],
  }
}
