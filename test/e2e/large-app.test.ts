import { describe, expect, it } from 'vitest'
import { ok } from '../support/process'
import { CLI5, Project, sfc, vueConfig } from '../support/project'
import { ViteProject } from '../support/vite-project'

// From some hundreds of sources on, a second thread parses them while the config loads.

const COUNT = 500
const CHAIN = Object.fromEntries(
  Array.from({ length: COUNT }, (_, index) => [
    `src/chain/link${index}.js`,
    index + 1 < COUNT ? `import './link${index + 1}'\n` : "import '../components/Ring.vue'\n",
  ]),
)
const SOURCES = {
  ...CHAIN,
  'src/main.js': "import './chain/link0'\n",
  'src/components/Ring.vue': '<template><v-img src="../assets/ring.png" /></template>\n',
  'src/components/Stray.vue': sfc('stray'),
  'src/assets/ring.png': '',
}

describe('an app of many files', () => {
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
      unused: expect.arrayContaining(['src/components/Stray.vue']),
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
    const args = [
      '--require',
      '../preload.js',
      app.serviceBin,
      'alias',
      'uses',
      'src/chain/link9.js',
    ]
    expect(await ok(app.node(...args))).toBe(
      'hello\nsrc/chain/link8.js:1  ./link9\n1 import leads to src/chain/link9.js.\n',
    )
  })

  it('is read as the config leaves it', async () => {
    // The pause lets the thread come to the file first.
    const writesRoutes = `chainWebpack() {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500)
      require('fs').writeFileSync('src/all-routes.js', "import './components/Stray.vue'")
    }`
    const app = new Project(CLI5, {
      ...SOURCES,
      'src/main.js': "import './chain/link0'\nimport './all-routes'\n",
      'src/all-routes.js': '',
      'vue.config.js': vueConfig({}, writesRoutes),
    })
    expect(await ok(app.service('alias', 'uses', 'src/components/Stray.vue'))).toContain(
      'src/all-routes.js:1  ./components/Stray.vue\n',
    )
  })

  it("is read with the config's asset attributes", async () => {
    const addsTag = `chainWebpack: config => void config.module.rule('vue').use('vue-loader')
      .tap(options => ({ ...options, transformAssetUrls: { 'v-img': ['src'] } }))`
    const app = new Project(CLI5, { ...SOURCES, 'vue.config.js': vueConfig({}, addsTag) })
    expect(await ok(app.service('alias', 'uses', 'src/assets/ring.png'))).toContain(
      'src/components/Ring.vue:1  ../assets/ring.png\n1 import leads',
    )
  })
})
