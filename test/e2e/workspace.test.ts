import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, it } from 'vitest'
import { Folder } from '../support/folder'
import type { Files } from '../support/folder'
import { HOSTS_DIR, PACKAGE } from '../support/places'
import { ok, run } from '../support/process'
import { BIN, PAGE, viteConfig } from '../support/vite-project'
import { asWorkspace, dependsOn, member, threeApps } from '../support/workspace'

const onVite = (name: string, manifest: object, files: Files) =>
  member(
    name,
    { type: 'module', devDependencies: { vite: '*', [PACKAGE]: '*' }, ...manifest },
    { 'index.html': PAGE, ...viteConfig(), ...files },
  )

const onVueCli = (name: string, manifest: object, files: Files) =>
  member(
    name,
    {
      browserslist: ['chrome 79'],
      devDependencies: { '@vue/cli-service': '*', [PACKAGE]: '*' },
      ...manifest,
    },
    files,
  )

function workspaceOn(host: string, files: Files) {
  const projects = path.join(HOSTS_DIR, host, 'projects')
  fs.mkdirSync(projects, { recursive: true })
  const top = asWorkspace(new Folder(fs.mkdtempSync(projects + path.sep)), files)
  const aliasIn = (folder: string, line: string) =>
    run(process.execPath, [BIN, ...line.split(' ')], top.path(folder))
  const jsonIn = async (folder: string, line: string) => {
    const { stdout, output } = await aliasIn(folder, `${line} --json`)
    expect(stdout, output).not.toBe('')
    return JSON.parse(stdout)
  }
  return { top, aliasIn, jsonIn }
}

describe.each([
  ['vite8', onVite],
  ['cli5', onVueCli],
])('under %s', (host, appOf) => {
  const FILES = threeApps(appOf)

  it('a rewrite keeps relative imports in what a sibling compiles', async () => {
    const { top, aliasIn } = workspaceOn(host, FILES)
    const output = await ok(aliasIn('packages/ui', 'rewrite --verify'))
    expect(output).toContain('Verified by build, build of packages/admin, build of packages/web.')
    expect(top.read('packages/ui/src/demo/page.js')).toContain("'@lib/t.js'")
    expect(top.read('packages/ui/src/parts/Ring.vue')).toContain("'../lib/t.js'")

    top.write({ 'packages/ui/src/parts/Chip.vue': "<script>import '@lib/t.js'</script>" })
    // The words are the same for each host, and take six builds.
    if (host === 'vite8')
      expect(await ok(aliasIn('packages/ui', 'move src/old.js src/new.js --verify'))).toContain(
        'build of packages/web failed before the change',
      )
    const { code, output: faults } = await aliasIn('packages/ui', 'check')
    expect([code, faults]).toEqual([
      1,
      expect.stringMatching(/Chip.vue:1 .*compiles the file from its source/),
    ])
  })

  it('files are found and moved from the top, as one change', async () => {
    const { top, aliasIn, jsonIn } = workspaceOn(host, FILES)
    expect(await jsonIn('packages/ui', 'unused')).toMatchObject({
      unused: ['src/old.js'],
      maybe: [],
    })
    expect(await jsonIn('', 'unused')).toEqual({
      unused: ['packages/ui/src/old.js', 'packages/web/src/spare.js'],
      idle: [],
      maybe: [],
      uncommitted: [],
      unread: [],
    })

    top.write({
      'plan.txt':
        'packages/ui/src/parts/Chip.vue -> packages/ui/src/parts/small/Pill.vue\npackages/web/src/shop/Price.vue -> packages/ui/src/parts/\n',
    })
    const before = top.snapshot()
    const output = await ok(aliasIn('', 'move --plan plan.txt --rename --verify'))
    expect(output).toMatch(
      /Verified by build of packages\/admin, build of packages\/ui, build of packages\/web.[^]* 0 left alone/,
    )
    expect(top.read('packages/web/src/main.js')).toContain(
      "import Pill from '@acme/ui/parts/small/Pill.vue'\nimport Price from '@acme/ui/parts/Price.vue'",
    )
    expect(top.read('packages/ui/src/parts/Price.vue')).toContain("'./small/Pill.vue'")
    await ok(aliasIn('packages/admin', 'undo'))
    expect(top.snapshot()).toEqual(before)
  })
})

it('a deletion from the top is witnessed and verified by each app', async () => {
  const { top, aliasIn, jsonIn } = workspaceOn('vite8', threeApps(onVite))
  const before = top.snapshot()
  expect(await jsonIn('', 'unused --verify --delete --yes')).toMatchObject({
    missed: [],
    deleted: ['packages/ui/src/old.js', 'packages/web/src/spare.js'],
  })
  await ok(aliasIn('', 'undo'))
  expect(top.snapshot()).toEqual(before)
})

it("a package with no bundler is read with its app's aliases", async () => {
  const alias = "{ find: '~kit', replacement: path.resolve('../kit/src/parts') }"
  const { top, aliasIn, jsonIn } = workspaceOn('vite8', {
    ...onVite('web', {}, { ...viteConfig({ alias }), 'src/main.js': "import '~kit/a.js'\n" }),
    ...member(
      'kit',
      {},
      { 'src/parts/a.js': "import '~kit/b.js'\n", 'src/parts/b.js': '', 'src/parts/c.js': '' },
    ),
  })
  expect(await jsonIn('packages/kit', 'unused')).toMatchObject({
    unused: ['src/parts/c.js'],
    maybe: [],
  })
  await ok(aliasIn('packages/kit', 'check'))
  await ok(aliasIn('packages/kit', 'move src/parts/b.js src/parts/deep/'))
  expect(top.read('packages/kit/src/parts/a.js')).toBe("import '~kit/deep/b.js'\n")
  await ok(aliasIn('packages/kit', 'move src/parts src/bits --verify'))
  expect(top.read('packages/web/vite.config.js')).toContain("'../kit/src/bits'")
})

it('only the configs of the apps that can reach a package are loaded, and one that fails is a doubt', async () => {
  const failing = { 'vite.config.js': "throw new Error('is-broken')" }
  const { top, aliasIn, jsonIn } = workspaceOn('vite8', {
    ...member('ui', {}, { 'src/a.js': '', 'src/b.js': '' }),
    ...onVite('web', dependsOn('ui'), { 'src/main.js': "import '@acme/ui/src/a.js'\n" }),
    ...onVite('lone', {}, { ...failing, 'src/main.js': '' }),
  })
  expect(await jsonIn('packages/ui', 'unused')).toMatchObject({ unused: ['src/b.js'], unread: [] })

  top.write(onVite('web', dependsOn('ui'), failing))
  expect(await jsonIn('packages/ui', 'unused')).toMatchObject({
    unused: [],
    maybe: [{ path: 'src/b.js' }],
    unread: [{ file: '../web/vite.config.js', reason: expect.stringContaining('is-broken') }],
  })
  expect(await ok(aliasIn('packages/ui', 'check'))).toMatch(
    /Not checked: ..\/web\/vite.config.js:1 .*is-broken/,
  )
  expect(await ok(aliasIn('packages/ui', 'move src/a.js src/c.js'))).toMatch(
    /Left alone[^]*is-broken/,
  )
  expect(top.read('packages/web/src/main.js')).toBe("import '@acme/ui/src/c.js'\n")
  expect(
    (await aliasIn('', 'move packages/web/src/main.js packages/web/src/x.js')).output,
  ).toContain('Fix that first')
})

it('a spec that goes to another package runs there', async () => {
  const config = { 'vitest.config.mjs': 'export default {}' }
  const tested = { type: 'module', devDependencies: { vitest: '*' } }
  const { top, aliasIn } = workspaceOn('vite8', {
    ...member('a', tested, {
      ...config,
      'src/sum.js': '',
      'src/sum.spec.js': "import { it } from 'vitest'\nimport './sum.js'\nit('adds', () => {})\n",
    }),
    ...member('b', tested, { ...config, 'src/index.js': '' }),
    ...member(
      'c',
      { devDependencies: { vitest: '*' } },
      { 'vitest.config.mjs': "export default { test: { include: ['test/*'] } }" },
    ),
  })
  expect((await aliasIn('', 'move packages/a/src/sum.js packages/c/src/')).output).toContain(
    'is run as a test by Vitest',
  )
  await ok(aliasIn('', 'move packages/a/src/sum.js packages/b/src/'))
  expect(top.has('packages/b/src/sum.spec.js')).toBe(true)
})

it('webpack 4, which knows no exports, gets a deep path', async () => {
  const { top, aliasIn } = workspaceOn('cli4', {
    ...member('ui', { main: 'src/index.js' }, { 'src/index.js': '' }),
    ...onVueCli('web', dependsOn('ui'), {
      'src/main.js': "import '@/a'\n",
      'src/a.js': "import '@acme/ui'\nimport 'vue'\n",
    }),
  })
  expect(await ok(aliasIn('packages/web', 'move src/a.js ../ui/src/ --verify'))).toContain(
    'Verified by build.',
  )
  expect([top.read('packages/web/src/main.js'), top.read('packages/ui/src/a.js')]).toEqual([
    "import '@acme/ui/src/a'\n",
    "import './index.js'\nimport 'vue'\n",
  ])
})

it("an app's component is renamed in the packages that it compiles", async () => {
  const imports = "import components from 'unplugin-vue-components/vite'"
  const { top, aliasIn } = workspaceOn('vite8', {
    ...onVite('web', dependsOn('ui'), {
      ...viteConfig({ imports, plugins: 'components({ dts: false })' }),
      'src/main.js': "import Panel from '@acme/ui/src/Panel.vue'\nconsole.log(Panel)\n",
      'src/components/AppLogo.vue': '<template><i /></template>\n',
    }),
    ...member('ui', {}, { 'src/Panel.vue': '<template><AppLogo /></template>\n' }),
  })
  await ok(
    aliasIn('packages/web', 'move src/components/AppLogo.vue src/components/TopLogo.vue --rename'),
  )
  expect(top.read('packages/ui/src/Panel.vue')).toContain('<TopLogo />')
})

const OWN_SRC = `(id, importer) => path.join(importer.replace(/([\\\\/]src)[\\\\/].*/, '$1'), id.slice(1))`
const ruleFor = (condition: string) => ({
  'vue.config.js': `const ui = require('path').resolve(__dirname, '../ui/src')
module.exports = { configureWebpack: { module: { rules: [{ ${condition}, resolve: { alias: { '@': ui } } }] } } }`,
})
it.each([
  ['a rule', 'cli5', onVueCli, ruleFor('include: ui')],
  ['a rule of webpack 4', 'cli4', onVueCli, ruleFor('test: /packages.ui/')],
  ['a function', 'cli5', onVueCli, ruleFor('test: file => file.startsWith(ui)')],
  [
    'a customResolver',
    'vite5',
    onVite,
    viteConfig({
      code: `resolve: { alias: [{ find: '@', replacement: '@', customResolver: ${OWN_SRC} }] }`,
    }),
  ],
  [
    'a plugin',
    'vite8',
    onVite,
    viteConfig({
      plugins: `autoAlias(), { name: 'own', resolveId: (id, from) => id.startsWith('@/') ? (${OWN_SRC})(id, from) : null }`,
      code: 'resolve: {}',
    }),
  ],
])('each package may have its own @, by %s', async (_way, host, appOf, config) => {
  const { top, aliasIn, jsonIn } = workspaceOn(host, {
    ...member(
      'ui',
      { main: 'src/index.js' },
      {
        'src/index.js': "import '@/parts/a.js'\n",
        'src/parts/a.js': "import '@/lib/t.js'\n",
        'src/lib/t.js': '',
      },
    ),
    ...appOf('web', dependsOn('ui'), {
      ...config,
      'src/main.js': "import '@acme/ui'\nimport '@/lib/own.js'\n",
      'src/lib/own.js': '',
      'src/lib/t.js': '',
    }),
  })
  await ok(aliasIn('packages/web', 'sync'))
  expect(await ok(aliasIn('', 'check'))).toMatch(/^No problems.*\n$/)
  expect(await jsonIn('', 'unused')).toMatchObject({
    unused: ['packages/web/src/lib/t.js'],
    maybe: [],
  })
  await ok(aliasIn('packages/web', 'move src/lib/own.js src/mine/'))
  expect(top.read('packages/web/src/main.js')).toContain("'@/mine/own.js'")
  expect(await ok(aliasIn('packages/ui', 'move src/lib/t.js src/text/ --verify'))).toMatch(
    /Verified by build of packages\/web[^]* 0 left alone/,
  )
  expect(top.read('packages/ui/src/parts/a.js')).toBe("import '@/text/t.js'\n")
})

it('an app that shares the package.json of the top goes by its own config', async () => {
  const { top, aliasIn, jsonIn } = workspaceOn('vite8', {
    'package.json': { type: 'module', devDependencies: { vite: '*', [PACKAGE]: '*' } },
    'nx.json': {},
    'tsconfig.base.json': { compilerOptions: { paths: { '@acme/ui/*': ['./libs/ui/src/*'] } } },
    'libs/ui/project.json': {},
    'libs/ui/src/chip.ts': '',
    'apps/web/tsconfig.json': { extends: '../../tsconfig.base.json' },
    'apps/web/vite.config.js': 'export default { plugins: [], resolve: { tsconfigPaths: true } }\n',
    'apps/web/index.html': PAGE.replace('.js', '.ts'),
    'apps/web/src/main.ts': "import '@acme/ui/chip'\nimport './shop/cart'\n",
    'apps/web/src/shop/cart.ts': "import '../utils/day'\n",
    'apps/web/src/utils/day.ts': '',
    'apps/web/src/old.ts': '',
  })
  await ok(aliasIn('apps/web/src', 'init'))
  expect(await ok(aliasIn('apps/web', 'rewrite --verify'))).toContain('Verified by build')
  expect(await jsonIn('', 'unused')).toMatchObject({ unused: ['apps/web/src/old.ts'] })
  await ok(aliasIn('', 'move libs/ui/src/chip.ts libs/ui/src/pill.ts --verify'))
  expect(top.read('apps/web/src/main.ts')).toContain("'@acme/ui/pill'")
  expect(top.read('apps/web/src/shop/cart.ts')).toContain("'@utils/day'")
  await ok(aliasIn('', 'check'))
})

it('a list of packages that cannot be read stops what writes or calls a file unused', async () => {
  const { top, aliasIn } = workspaceOn('vite8', threeApps(onVite))
  top.write({ 'package.json': '{ "workspaces": ["packages/*"], }' })
  const before = top.snapshot()
  for (const line of ['unused', 'move src/lib src/text', 'rewrite', 'undo'])
    expect(await aliasIn('packages/ui', line)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('../../package.json'),
    })
  expect(top.snapshot()).toEqual(before)
})

it('a check from the top fails for an app whose config does not load', async () => {
  const { aliasIn } = workspaceOn('vite8', {
    ...onVite(
      'web',
      {},
      { 'vite.config.js': "import './keys.js'\nexport default {}", 'src/main.js': '' },
    ),
  })
  expect(await aliasIn('', 'check')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^Not checked: packages\/web\/vite.config.js:1 .*keys\.js/),
  })
})
