// Each reader is run for real before and after a rewrite.
import { beforeAll, describe, expect, it } from 'vitest'
import { fixture } from '../support/fixture'
import { alias } from '../support/in-process'
import { PACKAGE } from '../support/places'
import { ok } from '../support/process'
import { CLI5, Project, sfc } from '../support/project'

describe('a project that many tools read', () => {
  let app: Project, output: string
  const TOOLS: Record<string, () => Promise<string>> = {
    'the build, with Sass, Stylus and PostCSS': async () =>
      String((await app.build()).includes('is-red')),
    'Jest, with its globalSetup, its mapper and vue-jest': async () =>
      /Tests: .*/.exec(await ok(app.service('test:unit')))![0],
    'a script of package.json': () => ok(app.node('scripts/seed.js')),
    'a script that is run by hand': () => ok(app.node('src/tools/by-hand.js')),
    async 'the mock of the dev server'() {
      const server = await app.serveShared()
      return (await fetch(`${server.url}/zone`)).text().finally(server.stop)
    },
  }
  const before: Record<string, string> = {}

  beforeAll(async () => {
    app = new Project(CLI5, fixture('readers'), {
      packages: ['@vue/cli-plugin-babel', '@vue/cli-plugin-unit-jest'],
      manifest: { scripts: { seed: 'node scripts/seed.js' } },
    })
    for (const [name, use] of Object.entries(TOOLS)) before[name] = await use()
    output = await ok(alias(app, 'rewrite'))
  })

  it.each(Object.keys(TOOLS))('%s works as before', async name => {
    expect(await TOOLS[name]()).toBe(before[name])
  })

  it.each([
    ['src/theme/index.js:1', 'Node loads the file'],
    ['src/mock/index.js:1', 'Node loads the file'],
    ['tests/setup.js:1', 'Node loads the file'],
    ['src/seeds/users.js:1', 'Node loads the file'],
    ['src/tools/by-hand.js:1', 'No known entry loads this script'],
    ['tests/unit/split.spec.js:1', 'moduleNameMapper'],
    ['src/components/Split.vue:', 'vue-jest'],
    ['src/App.vue:4', 'Sass takes the namespace'],
    ['src/App.vue:11', 'Stylus cannot parse'],
    ['src/App.vue:17', 'postcss-import'],
    ['src/components/Chart/parts/axis.js:1', 'stays inside its folder'],
  ])('lists %s under "%s"', (fsPath, reason) => {
    expect(output.split(/\n {2}(?=\d)/).find(group => group.includes(fsPath))).toContain(reason)
  })

  it.each([
    ['src/main.js', "'@components:Split'"],
    ['src/main.js', "'@components/_fmt/fmt'"],
    ['src/main.js', "'@theme'"],
    ['src/views/page.js', "'@/config'"],
    ['src/views/page.js', "'@components/Chart/scale'"],
    ['src/shared/logic.js', "'@utils/tz'"],
    ['src/App.vue', "@use '@styles' as again"],
    ['src/App.vue', "url('~@assets/a.svg')"],
    ['tests/unit/split.spec.js', "'@components:Split'"],
  ])('converts the rest: %s has %s', (file, text) => {
    expect(app.read(file)).toContain(text)
  })

  it('rewrites a script that nothing reaches when it is named', async () => {
    expect(await ok(alias(app, 'rewrite', '--dry-run', 'src/tools/by-hand.js'))).toContain(
      "require('@tokens/colors')",
    )
  })

  it('goes back to @/ with no /index, and still spares what Node loads', async () => {
    await ok(alias(app, 'rewrite', '--to', 'root'))
    expect(app.read('src/main.js')).toBe(String(fixture('readers')['src/main.js']))
    expect(app.read('src/theme/index.js')).toContain("'../tokens/colors'")
  })

  it('has check flag an alias in a file that Node loads', async () => {
    app.write({ 'src/mock/index.js': "module.exports = require('@utils/tz')" })
    expect(await alias(app, 'check')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/src\/mock\/index.js:1 .*cannot be followed. Node/),
    })
  })
})

describe('a project whose types feed macros and two configs', () => {
  let app: Project
  const typeCheck = () => ok(app.node(app.hostFile('typescript/bin/tsc'), '-b', '--force'))
  beforeAll(async () => {
    app = new Project(CLI5, fixture('typed-readers'), { packages: ['@vue/cli-plugin-typescript'] })
    await Promise.all([typeCheck(), app.build()])
    await ok(alias(app, 'rewrite'))
  })

  it('builds, with the type of defineProps imported by folder', async () => {
    expect(app.read('src/App.vue')).toMatch(/'@components:Btn'\n.*'@components\/Btn.vue'/)
    expect(await app.build()).toMatch(/size: \{ type: Number/)
  })

  it('passes tsc -b, with the folder form where the generated file is not seen', async () => {
    expect(app.read('src/components/__tests__/btn.spec.ts')).toContain("'@components/Btn.vue'")
    expect(await typeCheck()).toBe('')
  })

  it('keeps a request that a "declare module" matches by its text', () => {
    expect(app.read('src/main.ts')).toContain("'@/legacy/old'")
  })

  it('has check flag a component alias that feeds defineProps, and no other', async () => {
    app.write({ 'src/App.vue': app.read('src/App.vue').replace('/Btn.vue', ':Btn') })
    const { stderr } = await alias(app, 'check')
    expect(stderr.match(/^\S+:\d+ .*/gm)).toEqual([
      expect.stringMatching(/App.vue:3 .*defineProps/),
    ])
  })
})

it('spares what a config that is an ES module imports', async () => {
  const app = new Project(CLI5, {
    'vue.config.mjs': "import './src/config/site.mjs'\nexport default {}",
    'src/config/site.mjs': "import '../utils/x.mjs'",
    'src/utils/x.mjs': '',
    'src/main.js': "import '@/config/site.mjs'",
  })
  expect(await ok(alias(app, 'rewrite'))).toContain('Rewrote 1 import')
  expect(await ok(alias(app, 'which', '@utils/x.mjs'))).toBe('src/utils/x.mjs\n')
})

it('takes the entries of a library and of other modes for those of webpack', async () => {
  const app = new Project(
    CLI5,
    {
      'vue.config.js':
        "module.exports = { pages: { index: process.env.PROD ? 'src/prod.js' : 'src/main.js' } }",
      'src/prod.js': "import '@/components/Ring.vue'",
      'src/lib.js': "import '@/components/Ring.vue'",
      'src/components/Ring.vue': sfc('ring'),
    },
    { manifest: { scripts: { lib: 'vue-cli-service build --target lib src/lib.js' } } },
  )
  expect(await ok(alias(app, 'rewrite'))).toContain('Rewrote 2 imports')
})

describe('leaving the plugin', () => {
  let app: Project, output: string
  beforeAll(async () => {
    const images = Object.fromEntries(
      [...'abc'].map(name => [`src/assets/${name}.svg`, `<svg id="is-${name}"/>`]),
    )
    app = new Project(CLI5, { ...fixture('leaving'), ...images })
    output = await ok(alias(app, 'rewrite', '--to', 'root'))
  })

  it('builds with the plugin gone', async () => {
    const bundle = await app.build('--skip-plugins', PACKAGE)
    expect([...new Set(bundle.match(/is-(a|b|c|loaded)\b/g))].sort()).toEqual([
      'is-a',
      'is-b',
      'is-c',
      'is-loaded',
    ])
  })

  it('changes "declare module" and JSDoc', () => {
    expect(app.read('src/more.d.ts')).toContain("declare module '@/models/theme'")
    expect(app.read('src/main.js')).toContain("import('@/models/theme')")
  })

  it('lists whatever else looks like an alias', () => {
    expect(output.match(/src\/\S+ {2}'.*?'/g)).toEqual([
      "src/main.js:4  '@models/worker'",
      "src/main.js:4  '@models/theme'",
    ])
  })
})
