import { PACKAGE } from '../support/places'
import { PAGE, viteConfig } from '../support/vite-project'
import { styled, svg } from './types'
import type { ViteCase } from './vite'

const logs = (...names: string[]) =>
  Object.fromEntries(names.map(name => [`src/${name}`, 'console.log(1)\n']))
const spec = (code = '') =>
  `import { it, expect } from 'vitest'\n${code}\nit('holds', () => expect(1).toBe(1))\n`
const WITH_VITEST = { devDependencies: { vite: '*', vue: '*', vitest: '*', [PACKAGE]: '*' } }
const paths = (target: string, more = {}) => ({
  compilerOptions: { paths: { '~/*': [target] } },
  ...more,
})

/** Vite's own look-up, and the tools beside it. */
export const VITE_TOOL_CASES: ViteCase[] = [
  {
    name: 'the paths of each tsconfig, conditions, and the public folder',
    hosts: ['vite8'],
    manifest: {
      imports: {
        '#p/*': { node: './src/node/*', default: './src/web/*' },
        '#styles/*': './src/look/*',
      },
    },
    files: {
      'vite.config.js': viteConfig()['vite.config.js'].replace(
        'resolve: {',
        'resolve: { tsconfigPaths: true,',
      ),
      'tsconfig.json': {
        files: [],
        references: [{ path: './tsconfig.a.json' }, { path: './tsconfig.b.json' }],
      },
      'tsconfig.a.json': paths('./src/a/*', { include: ['src/a'] }),
      'tsconfig.b.json': paths('./src/b/*', { include: ['src/b'] }),
      'src/c/tsconfig.json': paths('./*'),
      'src/main.js':
        "import './a/go.ts'\nimport './b/go.ts'\nimport './c/go.ts'\nimport '#p/x.js'\nimport './all.css'\n",
      ...Object.fromEntries(['a', 'b', 'c'].map(name => [`src/${name}/go.ts`, "import '~/one'\n"])),
      ...logs('a/one.ts', 'b/one.ts', 'c/one.ts', 'node/x.js', 'web/x.js'),
      'src/all.css': "@import '#styles/a.css';\na { top: url(/src/img/a.svg) }\n",
      'src/look/a.css': 'b { top: 0 }\n',
      'src/img/a.svg': svg('own'),
      'public/src/img/a.svg': svg('public'),
    },
    unused: ['src/img/a.svg'],
    moves: {
      'src/a/one.ts src/a/two.ts': { 'src/a/go.ts': "'~/two'", 'src/b/go.ts': "'~/one'" },
      'src/c/one.ts src/c/two.ts': { 'src/c/go.ts': "'~/two'" },
      'src/web/x.js src/web/y.js': 'The "node" condition',
      'src/*/x.js src/*/y.js': { 'src/main.js': "'#p/y.js'" },
      'src/look/a.css src/look/b.css': { 'src/all.css': "'#styles/b.css'" },
    },
  },
  {
    name: 'globs as this version reads them, and what is taken as text',
    hosts: ['vite8'],
    files: {
      'src/main.js': `console.log(import.meta.glob('./pages/(auth)/*.js'), import.meta.glob('./Parts/*.JS', { caseSensitive: false }))
console.log(import.meta.glob('./samples/*.js', { query: '?raw' }))\n`,
      ...logs('pages/(auth)/in.js', 'Parts/a.js', 'lib/a.js', 'old/a.js'),
      'src/samples/one.js': "import '../lib/a.js'\n",
      'src/dead.js': "console.log(import.meta.glob('./old/*.js'), './old/a.js')\n",
    },
    unused: ['src/dead.js', 'src/old/a.js'],
    moves: {
      'src/pages/(auth)/in.js src/pages/': 'in the glob',
      'src/Parts/a.js src/': 'would leave the glob',
      'src/old src/older': {},
    },
  },
  {
    name: 'paths in pages, styles and configs',
    hosts: ['vite8'],
    manifest: { typesVersions: { '*': { '*': ['./src/types/*'] } } },
    files: {
      ...viteConfig({
        alias:
          "{ find: 'assets', replacement: path.resolve('src/assets') }, { find: '@kit', replacement: '@parts/kit' }",
        code: `publicDir: 'static', input: ['index.html', 'src/extra.js'],
  css: { preprocessorOptions: { scss: { additionalData: '@import url(/src/look/a.css); $font: "Inter";' } } }`,
      }),
      'eslint.config.js': "export default [{ ignores: ['src/vendor/**'] }]\n",
      'index.html': `<meta property="og:image" content="/src/art/og.svg"><p style="background: url(./src/art/bg.svg)"></p><link rel="icon" href="/icon.svg">${PAGE}`,
      'static/icon.svg': svg('icon'),
      'src/main.js':
        "import App from './App.vue'\nimport './look/b.less'\nimport '@kit/knob.js'\nimport './vendor/a.js'\nconsole.log(App)\n",
      'src/App.vue': styled('scss', 'a { top: 0 }').replace('<p />', '<img src="assets/a.svg">'),
      'src/look/a.css': 'b { top: 0 }\n',
      'src/look/b.less': "a { top: data-uri('../art/inline.svg') }\n",
      'src/Inter.scss': '',
      'src/types/a.d.ts': 'export {}\n',
      ...logs('extra.js', 'parts/kit/knob.js', 'vendor/a.js'),
      ...Object.fromEntries(
        ['assets/a', 'art/og', 'art/bg', 'art/inline'].map(name => [`src/${name}.svg`, svg('a')]),
      ),
    },
    unused: ['src/Inter.scss'],
    moves: {
      'static served': { 'vite.config.js': "publicDir: 'served'", 'index.html': '"/icon.svg"' },
      'src/extra.js src/more/': { 'vite.config.js': "'src/more/extra.js'" },
      'src/art src/pictures': {
        'index.html': '"/src/pictures/og.svg"><p style="background: url(./src/pictures/bg.svg)',
        'src/look/b.less': '../pictures/inline.svg',
      },
      'src/assets/a.svg src/assets/b.svg': { 'src/App.vue': '"assets/b.svg"' },
      'src/vendor src/third': { 'eslint.config.js': "'src/third/**'" },
      'src/types/a.d.ts src/types/deep/': {},
      'src/parts/kit src/parts/box': {
        'vite.config.js': "'@parts/box'",
        'src/main.js': "'@kit/knob.js'",
      },
    },
  },
  {
    name: 'what Vitest runs',
    hosts: ['vite8', 'vite7', 'vite6', 'vite5'],
    manifest: WITH_VITEST,
    files: {
      ...viteConfig({
        code: `test: { dir: 'src/app', include: ['**/*.check.js'], exclude: ['**/later/**'], includeSource: ['**/*.js'],
    resolveSnapshotPath: (file, ending) => path.join(path.dirname(file), '..', 'snaps', path.basename(file) + ending) }`,
      }),
      'src/main.js': '',
      'src/app/unit/a.check.js': spec("it('snaps', () => expect(2).toMatchSnapshot())"),
      'src/app/snaps/a.check.js.snap':
        '// Vitest Snapshot v1, https://vitest.dev/guide/snapshot.html\n\nexports[`snaps 1`] = `2`;\n',
      'src/app/a.bench.js': '',
      'src/app/a.test-d.ts': '',
      'src/app/inline.js': "if (import.meta.vitest) import.meta.vitest.it('holds', () => {})\n",
      'src/app/dead.js': '',
    },
    unused: ['src/app/dead.js'],
    moves: {
      'src/app/unit/a.check.js src/app/later/': 'is run as a test by Vitest',
      'src/app/inline.js src/': 'is run as a test by Vitest',
      'src/app/unit/a.check.js src/app/deep/er/b.check.js': {
        'src/app/deep/snaps/b.check.js.snap': '`2`',
      },
    },
  },
  {
    name: 'a project of Vitest that does not extend the config',
    manifest: WITH_VITEST,
    files: {
      ...viteConfig({
        code: `test: { projects: [{ extends: true, test: { name: 'web', include: ['src/web/*.check.js'] } },
    { test: { name: 'node', root: 'src/node', include: ['*.check.js'] } }] }`,
      }),
      'src/main.js': '',
      'src/web/a.check.js': spec("import '../lib/a.js'"),
      'src/node/b.check.js': spec("import '../lib/a.js'"),
      ...logs('lib/a.js'),
    },
    unused: [],
    moves: {
      'src/node/b.check.js src/web/':
        'by Vitest in the project node, and would be run as a test by Vitest in the project web',
    },
    rewritten: { 'src/web/a.check.js': "'@lib/a.js'", 'src/node/b.check.js': "'../lib/a.js'" },
  },
]
