import path from 'node:path'
import fc from 'fast-check'
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { relativeRequest } from '../../src/base/paths'
import { fixture } from '../support/fixture'
import { generatedProject, resultsOf } from '../support/generated-project'
import { alias, compile } from '../support/in-process'
import { PACKAGE } from '../support/places'
import { ok } from '../support/process'
import { CLI5, HOSTS, Project, sfc, vueConfig } from '../support/project'
import { seedOr } from '../support/seed'

const page = (requests: string[]) => `<template>
  <div><img src="${requests[0]}" :alt="require('${requests[1]}')"></div>
</template>
<script>
// import '@/utils/date' stays in a comment
import Ring from '${requests[2]}'
import { date } from "${requests[3]}"
import near from './near'
import own from 'own/a'
import outside from '../../../outside'
export { default as helper } from '${requests[4]}'
export default { data: () => [Ring, date, near, own, outside, '@/utils/date',
  import(/* webpackChunkName: "lazy" */ '${requests[5]}'), import(\`${requests[6]}/\${window.name}.js\`),
  require.context('${requests[6]}', false), require('!!../../../loader.js!${requests[7]}?x=1')] }
</script>
<style src="${requests[8]}"></style>
<style>@import '${requests[9]}'; p { background: url(${requests[10]}) }</style>
<style lang="scss">@use '${requests[11]}';</style>
<style lang="less">@import '${requests[12]}'; p { background: url("${requests[10]}") }</style>
<style lang="stylus">@import '${requests[13]}'
p
  background url('${requests[10]}')</style>
`
const BY_ROOT = [
  '@/assets/a.png',
  '@/assets/b.png',
  '@/components/charts/Ring.vue',
  '@/utils/date',
  '@/utils',
  '@/components/Lazy',
  '@/icons',
  '@/utils/date.js',
  '@/styles/block.css',
  '~@/styles/a.css',
  '~@/assets/c.png',
  '~@/styles/b',
  '~@/styles/c',
  '~@/styles/d.styl',
]
const BY_ALIAS = [
  '@assets/a.png',
  '@assets/b.png',
  '@components:Ring',
  '@utils/date',
  '@utils',
  '@components:Lazy',
  '@icons',
  '@utils/date.js',
  '@styles/block.css',
  '~@styles/a.css',
  '~@assets/c.png',
  '@styles/b',
  '~@styles/c',
  '~@styles/d.styl',
]

describe.each(HOSTS)('alias rewrite with $name', host => {
  // One project, and each test starts from the spelling that the one before it left.
  describe('over every kind of request', () => {
    let app: Project, before: Awaited<ReturnType<typeof bundled>>
    beforeAll(async () => {
      app = new Project(host, {
        ...fixture('rewrite-all-kinds'),
        'src/views/home/Home.vue': page(
          BY_ROOT.with(3, '../../utils/date').with(11, '../../styles/b'),
        ),
        'src/views/home/near.js':
          host.webpack === 5
            ? "export default new URL('../../assets/b.png', import.meta.url)"
            : 'export default 1',
      })
      before = await bundled()
      expect(before.markers).toHaveLength(11)
    })

    // Styles that a preprocessor reads are no modules, so their output is compared too.
    const bundled = async () => ({
      modules: [
        ...new Set(
          (await compile(app)).modules().map(({ name }) => name?.replace(/^.*!|\?.*$/g, '')),
        ),
      ].sort(),
      markers: [...new Set(app.emitted().match(/is-(block|css|scss|less|stylus|png-.)\b/g))].sort(),
    })
    const rewrite = async (to: string) =>
      expect(await ok(alias(app, 'rewrite', '--to', to))).toMatch(/Rewrote [1-9]/)

    it('--to component bundles the same modules', async () => {
      await rewrite('component')
      expect(app.read('src/views/home/Home.vue')).toBe(page(BY_ALIAS))
      expect(app.read('src/views/home/near.js').includes('@assets/b.png')).toBe(host.webpack === 5)
      expect(await bundled()).toEqual(before)
    })

    it('a second run rewrites nothing', async () => {
      expect(await ok(alias(app, 'rewrite'))).toContain('Rewrote 0 imports')
    })

    it('--to folder bundles the same modules', async () => {
      await rewrite('folder')
      expect(app.read('src/views/home/Home.vue')).toBe(
        page(BY_ALIAS.with(2, '@components/charts/Ring.vue').with(5, '@components/Lazy/index.vue')),
      )
      expect(await bundled()).toEqual(before)
    })

    it.each(['root', 'relative'])(
      '--to %s bundles the same modules with the plugin removed',
      async to => {
        const manifest = app.read('package.json')
        onTestFinished(() => void app.write({ 'package.json': manifest }))
        await ok(alias(app, 'rewrite'))
        await rewrite(to)
        app.write({ 'package.json': manifest.replace(PACKAGE, 'vue-router') })
        expect(await bundled()).toEqual(before)
        const home = app.read('src/views/home/Home.vue')
        if (to === 'root') expect(home).toBe(page(BY_ROOT.with(5, '@/components/Lazy/index.vue')))
        else expect(home).toContain("import Ring from '../../components/charts/Ring.vue'")
      },
    )
  })

  it('keeps each request on its file, for random trees and requests', async () => {
    const folder = fc.array(fc.constantFrom('components', 'utils', 'vue', 'types', 'a b', 'Ring'), {
      maxLength: 3,
    })
    const file = fc
      .tuple(
        folder,
        fc.constantFrom('Ring', 'ring', 'index', 'utils', 'Knob', "it's"),
        fc.constantFrom('.js', '.jsx', '.vue', '.json'),
      )
      .map(([folders, stem, extension]) => ['src', ...folders, stem + extension].join('/'))
    const seed = seedOr(host.webpack)
    const files = [...new Set(fc.sample(file, { seed, numRuns: 90 }))]
    const sample = fc.record({
      from: folder,
      to: fc.constantFrom(...files),
      byRoot: fc.boolean(),
      cut: fc.constantFrom(/$/, /\.\w+$/, /\/[^/]*$/, /[^/]*$/),
    })
    const importers = fc
      .sample(sample, { seed, numRuns: 200 })
      .map(({ from, to, byRoot, cut }, index) => {
        const name = ['src', ...from, `importer-${index}.js`].join('/')
        return [
          name,
          `import ${JSON.stringify((byRoot ? to.replace('src', '@') : relativeRequest(path.dirname(name), to)).replace(cut, ''))}`,
        ]
      })
    const app = new Project(host, {
      ...Object.fromEntries([
        ...files.map(name => [name, name.endsWith('.vue') ? sfc('x') : '1']),
        ...importers,
      ]),
      'vue.config.js': vueConfig(
        {},
        "chainWebpack: config => { config.resolve.alias.set('@utils/Ring', path.resolve('src/components')) }",
      ),
      'src/main.js': importers
        .map(([name]) => `import ${JSON.stringify(name.replace('src', '.'))}`)
        .join('\n'),
      'resolve.js': `const resolve = require('module').createRequire(require.resolve('webpack'))('enhanced-resolve').create.sync(require('@vue/cli-service/webpack.config.js').resolve)
        console.log(JSON.stringify(process.argv.slice(2).map(file => {
          try { return resolve(require('path').resolve(file, '..'), JSON.parse(require('fs').readFileSync(file, 'utf8').slice(7))) } catch (error) { return null }
        })))`,
    })
    const targets = async () =>
      JSON.parse(await ok(app.node('resolve.js', ...importers.map(([name]) => name))))
    const before = await targets()
    expect(before.filter(Boolean).length).toBeGreaterThan(100)
    for (const to of ['component', 'relative', 'folder', 'root']) {
      expect(await ok(alias(app, 'rewrite', '--to', to))).toMatch(/Rewrote [1-9]\d+ /)
      expect(await targets()).toEqual(before)
      if (to === 'component' || to === 'root')
        expect(await ok(alias(app, 'rewrite', '--to', to))).toContain('Rewrote 0 ')
    }
  })
})

describe('alias rewrite', () => {
  it('keeps each request on its file for webpack, Node and Jest, in a generated project', async () => {
    const app = new Project(CLI5, generatedProject(11, 70))
    const before = await resultsOf(app)
    for (const to of ['component', 'relative', 'folder', 'root']) {
      expect(await ok(alias(app, 'rewrite', '--to', to))).toMatch(/Rewrote [1-9]\d+ /)
      expect(await resultsOf(app), to).toEqual(before)
    }
  })
})
