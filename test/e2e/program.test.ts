import fs from 'node:fs'
import { describe, expect, it } from 'vitest'
import { tempFolder } from '../support/folder'
import { HOSTS_DIR, PACKAGE, REPO } from '../support/places'
import { ok, run } from '../support/process'
import { CLI5, Project, sfc } from '../support/project'
import { BIN, PAGE, viteConfig, ViteProject } from '../support/vite-project'

const program = (dir: string, ...args: string[]) => run(process.execPath, [BIN, ...args], dir)
const APP = {
  'src/main.js': "import day from '@/utils/day'\nimport './router'\nconsole.log(day)\n",
  'src/router.js':
    "import { createRouter } from 'vue-router'\nexport default createRouter({ routes: [] })\n",
  'src/utils/day.js': 'export default 1\n',
}

it('gives help and its version anywhere', async () => {
  const { dir } = tempFolder()
  const { version } = JSON.parse(fs.readFileSync(`${REPO}/package.json`, 'utf8'))
  expect(await ok(program(dir, '--version'))).toBe(`${version}\n`)
  expect(await ok(program(dir, '--help'))).toMatch(/init[^]*undo[^]*add-page/)
  expect(await ok(program(dir, 'move', '--help'))).toMatch(/npx auto-alias move[^]*--rename/)
})

describe('in a Vite app', () => {
  it('works without the plugin, but for what needs aliases', async () => {
    const app = new ViteProject('vite8', { ...APP, ...viteConfig({ plugins: '' }) })
    expect((await app.alias('rewrite')).stderr).toContain('Run "npx auto-alias init"')
    await ok(program(app.path('src/utils'), 'move', 'day.js', '../time/'))
    expect(app.read('src/main.js')).toContain("'@/time/day'")
    await ok(app.alias('add-page', 'About', '--yes'))
    expect(app.read('src/router.js')).toContain("import('@/views/About.vue')")
    expect(await ok(app.alias('check'))).toContain('No problems')
    expect(app.has('src/auto-alias.d.ts')).toBe(false)
  })

  it('init, rewrite --verify and undo go together, and Vitest follows', async () => {
    const scripts = { build: 'vite build', lint: 'eslint . --fix', 'test:unit': 'vitest --watch' }
    const app = new ViteProject(
      'vite8',
      {
        ...APP,
        ...viteConfig({ plugins: '' }),
        'eslint.config.js': "export default [{ rules: { semi: 'warn' } }]",
        'src/day.test.js':
          "import { expect, it } from 'vitest'\nimport day from '@/utils/day'\nit('is', () => expect(day).toBe(1))\n",
      },
      { scripts, devDependencies: { vite: '*', vitest: '*', [PACKAGE]: '*' } },
    )
    const before = app.snapshot()
    await ok(app.alias('init'))
    expect(app.read('src/auto-alias.d.ts')).toContain('"npx auto-alias sync"')
    expect(await ok(app.alias('init'))).toContain('are up to date')
    expect(await ok(app.alias('rewrite', '--verify'))).toContain(
      'Verified by build, eslint, test:unit.',
    )
    expect(app.read('src/day.test.js')).toContain("'@utils/day'\n")
    await ok(app.alias('add-component', 'UserCard', '--test'))
    expect(Object.keys(app.snapshot()).join()).toMatch(/UserCard\.(spec|test)\.js/)
    await ok(app.alias('undo'))
    await ok(app.alias('undo'))
    expect(await ok(app.alias('undo'))).toContain('Undid "npx auto-alias init"')
    expect(app.snapshot()).toEqual(before)
  })

  it('init adds no lint error where keys must be sorted, and nor does a later sync', async () => {
    const app = new ViteProject(
      'vite8',
      {
        ...APP,
        ...viteConfig({ plugins: '' }),
        'eslint.config.js': `import jsonc from 'eslint-plugin-jsonc'
export default [...jsonc.configs['flat/base'], { files: ['jsconfig.json'], rules: { 'jsonc/sort-keys': 'error' } }]`,
        'jsconfig.json': { compilerOptions: { module: 'esnext', target: 'esnext' } },
      },
      { devDependencies: { vite: '*', eslint: '*', [PACKAGE]: '*' } },
    )
    const lint = () =>
      ok(run(process.execPath, [app.hostFile('eslint/bin/eslint.js'), 'jsconfig.json'], app.dir))
    await ok(app.alias('init'))
    await lint()
    await ok(app.alias('move', 'src/utils', 'src/time'))
    await lint()
    expect(app.read('jsconfig.json')).toContain('"@time/*"')
  })

  it("add-page advises on Vite's packages", async () => {
    const app = new ViteProject('vite8', { ...APP, 'pnpm-lock.yaml': '' })
    const { stderr } = await app.alias(
      'add-page',
      'Shop',
      '--style',
      'stylus',
      '--type',
      'jsx',
      '--dry-run',
    )
    expect(stderr).not.toMatch(/loader|vue add/)
    expect(stderr).toContain('pnpm add --save-dev')
  })

  it("does not hang on an ESLint config that waits for the user's answer", async () => {
    const app = new ViteProject(
      'vite8',
      { ...APP, 'eslint.config.js': 'export default new Promise(() => {})' },
      { devDependencies: { vite: '*', eslint: '*' } },
    )
    expect((await app.alias('rewrite')).stderr).toContain("The project's ESLint fails")
  })

  it('rewrite writes no alias where Vite would not follow it', async () => {
    const staying = {
      'src/parts/Card.vue':
        '<script setup lang="ts">import type { P } from "../utils/p"\ndefineProps<P>()</script>',
      'src/parts/url.js':
        "console.log(new URL('../utils/a.svg', import.meta.url), new URL('.', import.meta.url))",
      'src/parts/sample.js': "import '../utils/day.js'\nimport './gone.js'",
    }
    const app = new ViteProject('vite8', {
      ...APP,
      ...staying,
      'src/main.js': ['Card.vue', 'url.js', 'sample.js?raw', 'look.less']
        .map(name => `import './parts/${name}'`)
        .join('\n'),
      'src/parts/look.less': 'a { top: url(../utils/a.svg) }',
      'src/utils/p.ts': 'export interface P { a: string }',
      'src/utils/a.svg': '<svg/>',
    })
    await ok(app.alias('sync'))
    expect(await ok(app.alias('rewrite', '--verify'))).toContain('Verified by build')
    expect(app.snapshot()).toMatchObject({
      ...staying,
      'src/parts/look.less': 'a { top: url(@/utils/a.svg) }',
    })
    await ok(app.alias('check'))
  })

  it("follows Vite's root, an entry of a script, and the folder of the routes", async () => {
    const app = new ViteProject(
      'vite8',
      {
        ...viteConfig({
          imports: "import Pages from 'vite-plugin-pages'",
          plugins: "autoAlias(), Pages({ dirs: 'src/screens' })",
          code: "root: 'web'",
        }),
        'web/index.html': PAGE,
        'web/src/main.js': '',
        'web/src/server.js': '',
      },
      { scripts: { build: 'vite build --ssr web/src/server.js' } },
    )
    expect(await ok(app.alias('add-page', 'Shop'))).toMatch(
      /web\/src\/screens\/Shop.vue[^]*from its path/,
    )
    await ok(app.alias('move', 'web/src/server.js', 'web/src/node/'))
    expect(app.read('package.json')).toContain('--ssr web/src/node/server.js')
  })

  it('check knows that the new API of Sass does not look in the working folder', async () => {
    const files = {
      'src/main.js': "import './a.scss'",
      'src/a.scss': '@use "src/b";',
      'src/b.scss': '',
    }
    expect((await new ViteProject('vite8', files).alias('check')).stderr).toContain(
      "Cannot resolve 'src/b'",
    )
  })

  it('unused lists nothing, and says why, where a plugin fails on a module of its own', async () => {
    const broken =
      "{ name: 'broken', resolveId: id => (id === 'virtual:a' ? '\\0a' : null), load(id) { if (id === '\\0a') throw new Error('no luck') } }"
    const files = {
      ...viteConfig({ plugins: broken }),
      'src/main.js': "import 'virtual:a'",
      'src/a.js': '',
    }
    const { stdout } = await new ViteProject('vite8', files).alias('unused', '--json')
    expect(JSON.parse(stdout)).toMatchObject({
      unused: [],
      unread: [{ reason: expect.stringContaining('no luck') }],
    })
  })

  it('check fails on what Vite does not find', async () => {
    const app = new ViteProject('vite5', {
      'index.html': `<script type="module" src="/src/gone.js"></script>${PAGE}`,
      'src/main.js': "import './App'\nimport '@utlis/day'\nimport 'virtual:any'\n",
      'src/App.vue': sfc('app'),
      'src/utils/day.js': '',
      'vite.config.js': viteConfig({ plugins: 'autoAlias({ sync: false })' })['vite.config.js'],
    })
    const { stderr } = await app.alias('check')
    expect(stderr.match(/^\S+:\d+/gm)).toEqual([
      'index.html:1',
      'src/main.js:1',
      'src/main.js:2',
      'src/main.js:3',
    ])
  })

  it('takes a root, a config in CommonJS and the paths of tsconfig', async () => {
    const app = new ViteProject(
      'vite5',
      {
        'vite.config.js': `const Components = require('unplugin-vue-components/vite')
module.exports = async () => ({ root: 'web', plugins: [require('@vitejs/plugin-vue')(),
  (await import('vite-tsconfig-paths')).default({ root: '..' }), (Components.default ?? Components)({ dirs: [['src', 'parts'].join('/')], dts: false })] })`,
        'tsconfig.json': { compilerOptions: { allowJs: true, paths: { '@/*': ['./web/src/*'] } } },
        'web/index.html': PAGE,
        'web/src/main.js': "import '@/day'",
        'web/src/day.js': '',
        'web/src/dead.js': '',
        'web/src/parts/Ring.vue': sfc('ring'),
      },
      { type: undefined },
    )
    app.remove('index.html')
    expect(JSON.parse(await ok(app.alias('unused', '--json')))).toMatchObject({
      unused: ['web/src/dead.js'],
      unread: [],
    })
    await ok(app.alias('move', 'web/src/main.js', 'web/src/day.js', 'web/src/app/'))
    expect([app.read('web/index.html'), app.read('web/src/app/main.js')]).toEqual([
      PAGE.replace('src/main', 'src/app/main'),
      "import '@/app/day'",
    ])
  })
})

describe('in a Vue CLI app', () => {
  it('gives what vue-cli-service gives', async () => {
    const app = new Project(CLI5, APP)
    const [ours, theirs] = await Promise.all([
      program(app.path('src'), 'uses', '@utils/day'),
      app.service('alias', 'uses', '@utils/day'),
    ])
    expect(ours).toEqual({ ...theirs, code: 0 })
    expect((await program(app.dir, 'init')).stderr).toContain('vue invoke auto-alias')
  })

  it('that also has Vite, a spelling must suit both', async () => {
    const app = new Project(CLI5, {
      'vite.config.mjs': "export default { resolve: { alias: { '@': '/src' } } }",
      'index.html': PAGE,
      'src/main.js': "import '@/utils/day'\nimport '@/look.css'",
      'src/look.css': 'a { top: url(./utils/a.svg) }',
      'src/utils/day.js': '',
      'src/utils/a.svg': '<svg/>',
    })
    app.link('node_modules/vite', `${HOSTS_DIR}/vite8/node_modules/vite`)
    expect(await ok(app.service('alias', 'rewrite'))).toMatch(
      /of Vite would load another[^]*Rewrote 0/,
    )
    await ok(program(app.dir, 'init'))
    expect(await ok(app.service('alias', 'rewrite', '--verify'))).toContain('by build, vite build.')
    expect(app.read('src/main.js')).toContain("'@utils/day'")
  })
})

it('with neither, lists the aliases and refuses a move', async () => {
  const { dir } = tempFolder({ 'package.json': {}, ...APP })
  expect(await ok(program(dir, 'which', '@utils/day'))).toBe('src/utils/day.js\n')
  expect((await program(dir, 'move', 'a', 'b')).stderr).toContain('neither Vue CLI nor Vite')
})

it('takes any flag ahead of the command, and names one that lacks its value', async () => {
  const app = new ViteProject('vite8', APP)
  expect(await ok(app.alias('--layout', 'index', 'add-component', 'Foo'))).toContain(
    'Foo/index.vue',
  )
  expect((await app.alias('move', '--plan')).stderr).toBe('Error: --plan needs a value.\n')
})

it("says that a fault in a package of its own is not the project's, with the stack", async () => {
  const app = new ViteProject('vite8', {
    ...APP,
    '../damage.cjs': `const Module = require('module')
const load = Module._load
Module._load = (...args) => (args[0] === 'magic-string' ? eval('f(1') : load(...args))`,
  })
  const args = ['-r', app.path('../damage.cjs'), BIN, 'move', 'src/utils', 'src/lib']
  expect(await run(process.execPath, args, app.dir)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(
      /^Error: This is a bug in vue-cli-plugin-auto-alias[^]*missing \)[^]*\n +at /,
    ),
  })
})
