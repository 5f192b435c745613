import { describe, expect, it } from 'vitest'
import { ASK_USES, CHAIN, USES_ANSWER, WATCHER } from '../support/large-app'
import { ok, run } from '../support/process'
import { CLI5, Project, sfc, vueConfig } from '../support/project'
import { BIN, ViteProject } from '../support/vite-project'

// From some hundreds of sources on, a second thread parses them while the config loads.

const SOURCES = {
  ...CHAIN,
  ...WATCHER,
  'src/main.js': "import './chain/link0'\nimport './components/Ring.vue'\n",
  'src/components/Ring.vue': '<template><v-img src="../assets/ring.png" /></template>\n',
  'src/components/Stray.vue': sfc('stray'),
  'src/assets/ring.png': '',
}

describe('an app of many files', () => {
  it('is parsed by the second thread, under both hosts', async () => {
    const [app, viteApp] = [new Project(CLI5, SOURCES), new ViteProject('vite8', SOURCES)]
    expect([
      await ok(app.node('../watcher.js', app.serviceBin, 'alias', ...ASK_USES)),
      await ok(run(process.execPath, ['../watcher.js', BIN, ...ASK_USES], viteApp.dir)),
    ]).toEqual([USES_ANSWER, USES_ANSWER])
  })

  it.each([
    { host: 'Vue CLI', create: files => new Project(CLI5, files) },
    { host: 'Vite', create: files => new ViteProject('vite8', files) },
  ])('is read whole under $host, with its faults and encodings', async ({ create }) => {
    const legacy = (request: string) => Buffer.from(`// caf\xe9\nimport '${request}'\n`, 'latin1')
    const app = create({
      ...SOURCES,
      'src/chain/link7.js': legacy('./link8'),
      'src/broken.js': '\nimport {',
    })
    const alias = (...args: string[]) =>
      ok(app instanceof Project ? app.service('alias', ...args) : app.alias(...args))

    expect(JSON.parse(await alias('unused', '--json'))).toMatchObject({
      unused: ['src/broken.js', 'src/components/Stray.vue'],
      maybe: [{ path: 'src/assets/ring.png' }],
      unread: [{ file: 'src/broken.js', line: 2 }],
    })
    await alias('move', 'src/chain/link8.js', 'src/chain/eighth.js')
    expect(app.bytes('src/chain/link7.js')).toEqual(legacy('./eighth'))
  })

  it.each([
    ['the thread fails', "if (!require('worker_threads').isMainThread) throw new Error('no')"],
    [
      'no thread may start',
      "require('worker_threads').Worker = function () { throw new Error('no') }",
    ],
    ['Node preloads a script that prints', ''],
  ])('is read whole and in silence when %s', async (_name, code) => {
    const app = new Project(CLI5, { ...SOURCES, '../preload.js': `console.log('hello')\n${code}` })
    const args = ['--require', '../preload.js', app.serviceBin, 'alias', ...ASK_USES]
    expect(await ok(app.node(...args))).toBe(`hello\n${USES_ANSWER}`)
  })

  it('tells of a source that the config would write anew', async () => {
    const writesRoutes = `chainWebpack() {
      require('fs').writeFileSync('src/all-routes.js', "import './components/Stray.vue'")
    }`
    const app = new Project(CLI5, {
      ...SOURCES,
      'src/main.js': "import './chain/link0'\nimport './all-routes'\n",
      'src/all-routes.js': '',
      'vue.config.js': vueConfig({}, writesRoutes),
    })
    expect(await ok(app.service('alias', 'uses', 'src/components/Stray.vue'))).toContain(
      'it writes src/all-routes.js with new imports',
    )
  })

  it("is read with the config's asset attributes", async () => {
    const addsTag = `chainWebpack: config => void config.module.rule('vue').use('vue-loader')
      .tap(options => ({ ...options, transformAssetUrls: { 'v-img': ['src'] } }))`
    const app = new Project(CLI5, { ...SOURCES, 'vue.config.js': vueConfig({}, addsTag) })
    expect(
      await ok(app.node('../watcher.js', app.serviceBin, 'alias', 'uses', 'src/assets/ring.png')),
    ).toContain('by the main thread\nsrc/components/Ring.vue:1  ../assets/ring.png\n1 import of')
  })
})
