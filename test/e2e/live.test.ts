import fs from 'node:fs'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { ok, sleep, start, until } from '../support/process'
import { CLI5, HOSTS, Project, sfc, vueConfig } from '../support/project'
import type { Server } from '../support/project'
import { typeScriptFiles } from '../support/sources'

const APP = {
  'src/main.js': "import '@components:Ring'\n",
  'src/components/Ring.vue': sfc('is-ring'),
}

/** Reports each scan of the components, and each package that the plugin loads. */
const SPY = `const Module = require('module')
  const fs = require('fs')
  const load = Module._load
  Module._load = function (request, parent) {
    if (parent && /\\.work.package/.test(parent.filename) && !/^(\\.|node:)/.test(request)) console.log('plugin loads ' + request)
    return load.apply(this, arguments)
  }
  const { readdirSync } = fs
  fs.readdirSync = (folder, options) => {
    if (/components$/.test(folder) && new Error().stack.includes('Scan.walk')) console.log('plugin scans')
    return readdirSync(folder, options)
  }`

const librariesIn = (output: string) => [...new Set(output.match(/(?<=plugin loads )\S+/g))].sort()
const LIGHT_LIBRARIES = ['fastest-levenshtein', 'jsonc-parser']

it('build loads no prompt, template or JS-parser library', async () => {
  const app = new Project(CLI5, { ...APP, 'jsconfig.json': '{}', 'spy.js': SPY })
  expect(
    librariesIn(
      await ok(app.node('--require', './spy.js', app.serviceBin, 'build', '--mode', 'development')),
    ),
  ).toEqual(LIGHT_LIBRARIES)
})

describe.each(HOSTS)('serve with $name', host => {
  // webpack 4 misses any move that comes before its watcher has read the folders.
  const watcherStart = () => sleep(host.webpack === 4 ? 2000 : 0)

  // One server, and each test starts from the files that the one before it left.
  describe('with no restart', () => {
    let app: Project, server: Server
    beforeAll(async () => {
      app = new Project(host, { ...APP, 'jsconfig.json': '{}' })
      server = await app.serveShared()
      await bundleHas('is-ring')
      await watcherStart()
    })
    afterAll(() => server?.stop())

    const bundleHas = (text: string) =>
      until(async () =>
        expect((await server.bundle()).includes(text), `${text}\n${server.output}`).toBe(true),
      )
    const after = async (change: () => void, message: string) => {
      const seen = server.output.length
      change()
      await until(() => expect(server.output.slice(seen)).toContain(message))
    }

    it('follows a moved component', async () => {
      app.move('src/components/Ring.vue', 'src/components/charts/Ring.vue')
      await bundleHas('components/charts/Ring.vue')
      await until(() =>
        expect(app.read('src/auto-alias.d.ts')).toContain('@components/charts/Ring.vue'),
      )
    })

    it('heals an import that came before its component', async () => {
      await after(
        () =>
          app.write({
            'src/main.js': `${APP['src/main.js']}import '@components:Knob'\nimport '@fresh/a'`,
          }),
        'no component named Knob',
      )
      app.write({ 'src/components/a/b/Knob.vue': sfc('is-knob') })
      await bundleHas('is-knob')
    })

    it('knows a new folder, and tells the editor', async () => {
      app.write({ 'src/fresh/a.js': '"is-fresh"' })
      await bundleHas('is-fresh')
      await until(() => expect(app.read('jsconfig.json')).toContain('@fresh/*'))
    })

    it('fails while a name is ambiguous', async () => {
      await after(
        () => app.write({ 'src/components/twin/Ring.vue': sfc('twin') }),
        '2 components share this name',
      )
      await after(() => app.remove('src/components/twin'), 'Compiled successfully')
    })

    it('fails on a deleted component and a deleted folder', async () => {
      await after(() => app.remove('src/components/a'), 'no component named Knob')
      await after(() => app.remove('src/fresh'), '@fresh is neither an alias')
    })
  })

  it('does not rescan for an edit, rebuild when idle, or load its heavy libraries', async () => {
    const app = new Project(host, { ...APP, 'jsconfig.json': '{}', 'spy.js': SPY })
    app.link('src/components/a/up', '..')
    app.link('src/components/b/top', '../..')
    const server = await app.serve('--require', './spy.js')
    // webpack distrusts the times of files as young as these, and builds again until they have aged.
    await until(async () => {
      const count = server.builds().length
      await sleep(3000)
      expect(server.builds()).toHaveLength(count)
    })
    const state = () => [
      server.builds().length,
      fs.statSync(app.path('jsconfig.json')).mtimeMs,
      fs.statSync(app.path('src/auto-alias.d.ts')).mtimeMs,
    ]
    const idle = state()
    await sleep(3000)
    expect(state()).toEqual(idle)

    app.write({ 'src/components/Ring.vue': sfc('is-edited') })
    await until(async () => expect((await server.bundle()).includes('is-edited')).toBe(true))
    expect(server.output.match(/plugin scans/g)).toHaveLength(1)
    expect(librariesIn(server.output)).toEqual(LIGHT_LIBRARIES)
    expect(state().slice(1)).toEqual(idle.slice(1))
  })

  it('keeps the type checker in step', async () => {
    const app = new Project(
      host,
      {
        ...typeScriptFiles(host.vue),
        'src/main.ts': 'export {}',
        'src/components/Ring.vue': sfc('ring'),
      },
      { packages: ['@vue/cli-plugin-typescript'] },
    )
    const server = await app.serve()
    await watcherStart()
    app.write({
      'src/fresh/a.ts': 'export const a = 1',
      'src/components/Knob/Knob.ts': 'export default 1',
    })
    await until(() => expect(app.read('tsconfig.json')).toContain('@fresh/*'))
    const seen = server.output.length
    app.write({
      'src/main.ts':
        "import { a } from '@fresh/a'\nimport Knob from '@components:Knob'\na.first()\nKnob.second()",
    })
    // The type checker of Vue CLI 4.5 reads `paths` once, at its start.
    const expected =
      host.webpack === 5
        ? /'first' does not exist[^]*'second' does not exist/
        : /'second' does not exist/
    await until(() => expect(server.output.slice(seen)).toMatch(expected))
  })

  it('build --watch follows a move in the other spelling, and writes no project file', async () => {
    const app = new Project(host, {
      ...APP,
      'src/main.js': "import 'Components:Ring'",
      'jsconfig.json': '{}',
      'vue.config.js': vueConfig({ prefix: '', case: 'pascalCase' }),
    })
    const watcher = start([app.serviceBin, 'build', '--watch'], app.dir)
    await until(() => expect(watcher.output).toContain('Watching for changes'))
    await watcherStart()
    app.move('src/components/Ring.vue', 'src/components/charts/Ring.vue')
    await until(() => expect(app.read('dist/js/app.js').includes('charts/Ring.vue')).toBe(true))
    expect([app.read('jsconfig.json'), app.has('src/auto-alias.d.ts')]).toEqual(['{}', false])
  })
})

it("an edit leaves webpack's resolver cache intact", async () => {
  const names = Array.from({ length: 20 }, (_, index) => `Part${index}`)
  const app = new Project(CLI5, {
    ...Object.fromEntries(names.map(name => [`src/components/${name}/${name}.js`, ''])),
    'src/main.js': names.map(name => `import '@components:${name}'`).join('\n'),
    'vue.config.js': vueConfig(
      {},
      `configureWebpack: { plugins: [compiler => compiler.hooks.done.tap('log', ({ compilation }) => {
      if (compiler.modifiedFiles?.has(path.resolve('src/main.js'))) console.log(compilation.logging.get('webpack.ResolverCachePlugin')[0].args[0])
    })] }`,
    ),
  })
  const server = await app.serve()
  await sleep(3000)
  const seen = server.output.length
  app.write({ 'src/main.js': `${app.read('src/main.js')}\n// edited` })
  const resolvedAgain = await until(() =>
    Number(/(\d+) real resolves/.exec(server.output.slice(seen))![1]),
  )
  expect(resolvedAgain).toBeLessThan(names.length / 2)
})

it('holds across restarts with the filesystem cache', async () => {
  const app = new Project(CLI5, {
    ...APP,
    'src/main.js': `${APP['src/main.js']}import '@myUtils/a'`,
    'src/my-utils/a.js': '',
    'vue.config.js': vueConfig(
      { case: 'camelCase' },
      "configureWebpack: { cache: { type: 'filesystem', idleTimeout: 0, idleTimeoutForInitialStore: 0 } }",
    ),
  })
  const first = await app.serve()
  await until(() =>
    expect(app.has('node_modules/.cache/webpack/default-development/index.pack')).toBe(true),
  )
  await first.stop()

  app.move('src/components/Ring.vue', 'src/components/charts/Ring.vue')
  const second = await app.serve()
  expect((await second.bundle()).includes('charts/Ring.vue')).toBe(true)
  expect(app.has('jsconfig.json')).toBe(false)
  await second.stop()

  app.write({ 'src/components/twin/Ring.vue': sfc('twin'), 'src/myUtils/a.js': '' })
  const third = await app.serve()
  await until(() =>
    expect(third.output).toMatch(
      /2 components share[^]*2 folders share|2 folders share[^]*2 components share/,
    ),
  )
  app.remove('src/components/twin')
  app.remove('src/myUtils')
  await until(() => expect(third.builds().at(-1)).toBe('Compiled successfully'))
})
