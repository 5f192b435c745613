import { describe, expect, it } from 'vitest'
import { styled, svg } from '../cases/types'
import { alias } from '../support/in-process'
import { ok } from '../support/process'
import { CLI4, CLI5, Project, sfc, vueConfig } from '../support/project'
import { switchToVite } from '../support/to-vite'
import { viteConfig } from '../support/vite-project'

const mark = (name: string) => `.is-${name} { top: 0 }\n`
const APP = {
  'vue.config.js': vueConfig(
    { components: [] },
    "configureWebpack: { resolve: { alias: { own: path.resolve('src/parts') } } }",
  ),
  'src/main.js': `import App from './App'
import Card from '@/parts/card/'
import Ring from 'own/Ring'
import Dial from '@parts/Dial'
import Knob from 'kit/Knob'
import twin from './twin'
console.log(App, Card, Ring, Dial, Knob, twin)
`,
  'src/App.vue': `<template><img src="~@/img/a.svg"></template>
<style lang="scss">
@import '~@/styles/tones';
@import '~kit/look';
a { top: url(~@/img/b.svg) }
</style>
<style>@import '~@/styles/plain.css';</style>
<style lang="less">@import '~@/styles/more';</style>
`,
  'src/parts/card/index.vue': sfc('is-card'),
  'src/parts/Ring.vue': sfc('is-ring'),
  'src/parts/Dial.vue': sfc('is-dial'),
  'src/twin.vue': sfc('is-twin'),
  'src/twin/index.js': "export default 'is-other'",
  'src/styles/_tones.scss': mark('tones'),
  'src/styles/plain.css': mark('plain'),
  'src/styles/more.less': mark('more'),
  'src/img/a.svg': svg('a'),
  'src/img/b.svg': svg('b'),
  'node_modules/kit/package.json': { name: 'kit' },
  'node_modules/kit/Knob.vue': sfc('is-knob'),
  'node_modules/kit/_look.scss': mark('look'),
}
const IMPORTS = `import App from './App.vue'
import Card from '@/parts/card/index.vue'
import Ring from 'own/Ring.vue'
import Dial from '@/parts/Dial.vue'
import Knob from 'kit/Knob.vue'
import twin from './twin.vue'
`
const withOwn = (plugins: string) =>
  viteConfig({ plugins, alias: "{ find: 'own', replacement: '/src/parts' }" })
const unusedAfterBuild = async (running: Promise<{ stdout: string; output: string }>) => {
  const { stdout, output } = await running
  expect(stdout, output).not.toBe('')
  return JSON.parse(stdout)
}

describe('rewrite --portable', () => {
  it('takes an app through "Moving to Vite", and both bundlers read the same files', async () => {
    const app = new Project(CLI5, APP)
    expect((await alias(app, 'rewrite', '--portable', '--check')).code).toBe(1)
    expect(await ok(alias(app, 'rewrite', '--portable', '--verify'))).toMatch(
      /passed in \d+ s[^]*Verified by build[^]*; 0 left alone/,
    )
    expect(app.read('src/App.vue')).not.toContain('~')
    for (const to of ['relative', 'root', 'component']) await ok(alias(app, 'rewrite', '--to', to))
    await ok(alias(app, 'move', 'src/styles', 'src/theme'))
    await ok(alias(app, 'rewrite', '--portable', '--check'))
    const byWebpack = await unusedAfterBuild(alias(app, 'unused', '--verify', '--json'))

    const next = switchToVite(app, withOwn(''))
    await ok(next.alias('init'))
    expect(next.read('vite.config.js')).toContain('autoAlias({ components: [] })')
    expect(await unusedAfterBuild(next.alias('unused', '--verify', '--json'))).toEqual(byWebpack)
    expect(byWebpack).toMatchObject({ unused: ['src/twin/index.js'], maybe: [] })
  })

  it('keeps and lists the ~ that Vue CLI 4.5 needs', async () => {
    const app = new Project(CLI4, APP)
    const output = await ok(alias(app, 'rewrite', '--portable', '--to', 'root', '--verify'))
    expect(output).toContain('Verified by build')
    expect(output.match(/(?<=^ {2}src\/App.vue:)\d+.*?needs the ~/gm)).toEqual([
      "5  '~@/img/b.svg': This version of css-loader needs the ~",
      "7  '~@/styles/plain.css': This version of css-loader needs the ~",
      "8  '~@/styles/more': This version of less-loader needs the ~",
    ])
    expect(app.read('src/main.js')).toContain(IMPORTS)
    expect(app.read('src/App.vue')).toContain("@import '@/styles/tones';\n@import 'kit/look';")
  })

  it('updates the same imports after the switch', async () => {
    const app = switchToVite(new Project(CLI5, APP), withOwn('autoAlias({ sync: false })'))
    app.remove('src/twin')
    expect(await ok(app.alias('rewrite', '--portable', '--to', 'root'))).toContain('; 0 left alone')
    expect(app.read('src/main.js')).toContain(IMPORTS)
    expect(await unusedAfterBuild(app.alias('unused', '--verify', '--json'))).toMatchObject({
      unused: [],
      maybe: [],
    })
  })

  it('rewrites in one run what only webpack looks up so', async () => {
    const app = new Project(CLI5, {
      'vue.config.js': vueConfig(
        { alias: { '@C': './src/components/Card' } },
        "configureWebpack: { resolve: { modules: [path.resolve('src')] } }",
      ),
      'src/main.js': "import './views/Home.vue'\nimport Card from '@C'\nconsole.log(Card)",
      'src/views/Home.vue': `<script>new Worker(new URL('../jobs/job', import.meta.url))</script>
<style lang="less">@import '~@/styles/more';</style>
<style lang="scss">@import '~styles/one';
@import 'src/styles/two';
@import 'node_modules/kit/look';</style>`,
      'src/components/Card.vue': sfc('card'),
      'src/jobs/job.js': 'console.log(1)',
      'src/styles/more.less': 'a { top: url(~@/img/a.svg) }',
      'src/styles/_one.scss': 'a { top: url(./b.svg) }',
      'src/styles/_two.scss': mark('two'),
      'src/img/a.svg': svg('a'),
      'src/views/b.svg': svg('b'),
      'node_modules/kit/package.json': { name: 'kit' },
      'node_modules/kit/_look.scss': mark('look'),
    })
    expect(await ok(alias(app, 'rewrite', '--portable', '--verify'))).toMatch(
      /Verified by build[^]*; 0 left alone/,
    )
    await ok(alias(app, 'rewrite', '--portable', '--check'))
    const next = switchToVite(app, viteConfig())
    next.remove('vue.config.js')
    expect(await unusedAfterBuild(next.alias('unused', '--verify', '--json'))).toMatchObject({
      unused: [],
      maybe: [],
    })
  })

  it('lists what it cannot respell, with the way of Vite', async () => {
    const app = new Project(CLI5, {
      'src/main.js': `require.context('./parts', false, /\\.vue$/)
require('./day.js')
import('./parts/' + window.name)
import(\`./parts/\${window.name}.vue\`)
import text from '!!raw-loader!./day.js'
import './look.scss'
const load = name => import(name)`,
      'src/look.scss': '$p: "~@/parts";',
      'src/parts/A.vue': sfc('a'),
      'src/day.js': '',
      'tests/unit/a.spec.js': "require('../../src/day.js')",
    })
    const output = await ok(alias(app, 'rewrite', '--portable', '--to', 'relative'))
    expect(output.match(/^ {2}\S+:\d.*/gm)).toEqual([
      expect.stringMatching(/look.scss:1 .*has a ~/),
      expect.stringMatching(/main.js:1 .*import.meta.glob\('.\/parts\/\*.vue', { eager: true }\)/),
      expect.stringMatching(/main.js:2 .*require\(\)/),
      expect.stringMatching(/main.js:3 .*is not a template literal/),
      expect.stringMatching(/main.js:5 .*'.\/day.js\?raw'/),
      expect.stringMatching(/main.js:7 .*by a variable/),
    ])
  })
})

describe('once Vue CLI is gone', () => {
  it('options that are left in its config are told, and nothing is pruned', async () => {
    const old = new Project(CLI5, {
      'vue.config.js': vueConfig({ components: ['*'] }),
      'src/main.js': '',
      'src/views/Home.vue': sfc('home'),
    })
    await ok(alias(old, 'sync'))
    const app = switchToVite(old, viteConfig())
    const before = app.snapshot()
    expect((await app.alias('sync')).stderr).toMatch(/vue.config.js are not in use.*autoAlias\(/)
    await ok(app.alias('add-component', 'Ring'))
    expect(app.snapshot()).toMatchObject(before)
  })

  it('a folder alias alone leads to the index of its styles', async () => {
    const app = switchToVite(
      new Project(CLI5, {
        'src/main.js': "import './App.vue'",
        'src/App.vue': styled('scss', "@use '@styles' as s;\na { color: s.$ink }"),
        'src/styles/_index.scss': '$ink: red;',
      }),
      viteConfig(),
    )
    expect(await unusedAfterBuild(app.alias('unused', '--verify', '--json'))).toMatchObject({
      unused: [],
    })
  })
})
