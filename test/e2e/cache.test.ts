import fs from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { describe, expect, it, onTestFinished } from 'vitest'
import { alias, countLoads, unused } from '../support/cached-runs'
import { PACKAGE, PLUGIN_DIR } from '../support/places'
import { ok, run, runMindingModes } from '../support/process'
import { CLI4, CLI5, Project, sfc, vueConfig } from '../support/project'
import { applyChange, CHANGES, STARTING_FILES } from '../support/random-changes'
import { HAS_USUAL_SEEDS, seedOr } from '../support/seed'
import { BIN, viteConfig, ViteProject } from '../support/vite-project'

const CACHE = 'node_modules/.cache/auto-alias'
const SIDES = {
  'src/main.js': "import 'side'\n",
  'src/left.js': '',
  'src/right.js': '',
}

/** `side` is an expression for the file that the alias `side` stands for. */
const KINDS = [
  ...[CLI5, CLI4].map(host => ({
    name: host.name,
    create: files => new Project(host, files),
    config: (side = "'left'", first = '') => ({
      'vue.config.js': `const fs = require('fs')\nconst pick = require('./pick')\n${first}\n${vueConfig(
        {},
        `configureWebpack: () => ({ resolve: { alias: { side: path.resolve('src', ${side}) } } }),`,
      )}`,
      'pick/index.js': "module.exports = 'left'",
    }),
    exporting: value => `module.exports = '${value}'`,
    fromEnvFile: 'process.env.VITE_SIDE',
  })),
  ...['vite8', 'vite5'].map(host => ({
    name: host,
    create: files => new ViteProject(host, files),
    config: (side = "'left'", first = '') => ({
      ...viteConfig({
        imports: `import fs from 'node:fs'\nimport { loadEnv } from 'vite'\nimport pick from './pick'\nimport components from 'unplugin-vue-components/vite'\n${first}`,
        plugins: 'autoAlias(), components({ dts: false })',
        alias: `{ find: 'side', replacement: path.resolve('src', ${side}) }`,
      }),
      'pick/index.js': "export default 'left'",
    }),
    exporting: value => `export default '${value}'`,
    fromEnvFile: "loadEnv('any', '.').VITE_SIDE",
  })),
]

describe.each(KINDS)(
  'the cache under $name',
  ({ name, create, config, exporting, fromEnvFile }) => {
    it('loads each config once, and then neither it nor the bundler', async () => {
      const loads = countLoads()
      const app = create({ ...SIDES, ...config("'left'", loads.code) })
      const cold = await unused(app)
      expect([cold.unused, loads.sinceLast()]).toEqual([['src/right.js'], 2])

      app.write({
        'src/left.js': 'export {}\n',
        '../spy.cjs': `process.on('exit', () => { if (Object.keys(require.cache).some(file => /node_modules.(webpack|vite|@vue.cli-service)\\b/.test(file))) console.error('started') })`,
      })
      const warm = await run(
        process.execPath,
        ['--require', app.path('../spy.cjs'), BIN, 'unused', '--json'],
        app.dir,
      )
      expect([JSON.parse(warm.stdout), warm.stderr]).toEqual([cold, ''])
      expect(await ok(alias(app, ['uses', 'src/left.js']))).toContain('src/main.js:1')
      expect(loads.sinceLast()).toBe(0)
    })

    it('follows all that the config goes by, and holds no value of a variable', async () => {
      const side = `process.env.SIDE || ${fromEnvFile} || pick`
      const app = create({ ...SIDES, ...config(side) })
      const used = async (env = {}) =>
        (await unused(app, env)).unused.includes('src/left.js') ? 'right' : 'left'
      expect(await used()).toBe('left')
      expect(await used({ SIDE: 'right', TOKEN: 'hunter2' })).toBe('right')
      app.write({ 'pick/index.js': exporting('right') })
      expect(await used()).toBe('right')
      app.write({ 'pick.js': exporting('left') })
      expect(await used()).toBe('left')
      app.write({ '.env': 'VITE_SIDE=right\nVITE_TOKEN=hunter2\n' })
      expect(await used()).toBe('right')
      expect(JSON.stringify(app.snapshot(CACHE))).not.toMatch(/hunter2|right/)
    })

    // Vite 5 differs in how it reads a config, and no config changes here.
    if (name === 'vite5') return
    it('gives the answer of --no-cache through random changes', async () => {
      const app = create({ ...STARTING_FILES, ...config() })
      const seed = seedOr(KINDS.findIndex(kind => kind.name === name))
      const seen = new Set<string>()
      await unused(app)
      for (const changes of fc.sample(fc.array(CHANGES, { minLength: 1, maxLength: 3 }), {
        seed,
        numRuns: 6,
      })) {
        for (const change of changes) applyChange(app, change)
        const [cached, right] = await Promise.all([unused(app), unused(app, {}, '--no-cache')])
        expect(cached, JSON.stringify(changes)).toEqual(right)
        seen.add(JSON.stringify(right))
      }
      if (HAS_USUAL_SEEDS) expect(seen.size).toBeGreaterThan(2)
    })
  },
)

describe('the cache', () => {
  const [cli, , vite] = KINDS
  const RIGHT = { unused: ['src/right.js'] }

  it('is neither read nor written with --no-cache', async () => {
    const loads = countLoads()
    const app = vite.create({ ...SIDES, ...vite.config("'left'", loads.code) })
    await unused(app, {}, '--no-cache')
    expect([app.has(CACHE), loads.sinceLast()]).toEqual([false, 2])
    await unused(app)
    const [before] = [app.snapshot(CACHE), loads.sinceLast()]
    for (const words of [['check'], ['uses', 'src'], ['rewrite', '--dry-run']])
      await alias(app, [...words, '--no-cache'])
    expect([app.snapshot(CACHE), loads.sinceLast()]).toEqual([before, 6])
  })

  it('bears three commands at once, damage and a disk that cannot be written to', async () => {
    const app = cli.create({ ...SIDES, ...cli.config() })
    for (const report of await Promise.all([unused(app), unused(app), unused(app)]))
      expect(report).toMatchObject(RIGHT)
    for (const file of Object.keys(app.snapshot(CACHE))) fs.truncateSync(app.path(file), 40)
    fs.chmodSync(app.path(CACHE), 0o555)
    onTestFinished(() => fs.chmodSync(app.path(CACHE), 0o755))
    const { stdout, stderr } = await runMindingModes([BIN, 'unused', '--json'], app.dir)
    expect([JSON.parse(stdout), stderr]).toMatchObject([RIGHT, ''])
  })

  it('makes a new look-up without the config, and sees a file that wins an old one', async () => {
    const loads = countLoads()
    const app = cli.create({
      'src/main.js': "import './lib/a'\n",
      'src/lib/a/index.js': '',
      'src/lib/b.js': '',
      ...cli.config("'left'", loads.code),
    })
    expect([(await unused(app)).unused, loads.sinceLast()]).toEqual([['src/lib/b.js'], 2])
    app.write({ 'src/lib/a.js': "import '@lib/b'\n" })
    expect([(await unused(app)).unused, loads.sinceLast()]).toEqual([['src/lib/a/index.js'], 0])
  })

  it('follows a package that is upgraded, and a new version of ours', async () => {
    const loads = countLoads()
    const app = cli.create({
      ...SIDES,
      ...cli.config("require('chooser')", loads.code),
      'node_modules/chooser/index.js': "module.exports = 'right'",
    })
    const ours = app.path(`node_modules/${PACKAGE}`)
    const install = () => {
      fs.rmSync(ours, { recursive: true, force: true })
      for (const part of ['dist', 'package.json'])
        fs.cpSync(path.join(PLUGIN_DIR, part), path.join(ours, part), { recursive: true })
    }
    const ask = async () => {
      const output = await ok(run(process.execPath, [`${ours}/dist/cli.js`, 'unused'], app.dir))
      return [/left|right/.exec(output)?.[0], loads.sinceLast()]
    }
    install()
    expect([await ask(), await ask()]).toEqual([
      ['left', 2],
      ['left', 0],
    ])
    app.write({ 'node_modules/chooser/index.js': "module.exports = 'left' " })
    expect(await ask()).toEqual(['right', 2])
    install()
    expect(await ask()).toEqual(['right', 2])
  })

  it('follows a switch of branch that the config asks git for, and keeps nothing of another program', async () => {
    const loads = countLoads()
    const output = line => `String(require('child_process').execSync('${line}')).trim()`
    const app = cli.create({
      ...SIDES,
      ...cli.config(output('git symbolic-ref --short HEAD'), loads.code),
    })
    const ask = async () => [(await unused(app)).unused[0], loads.sinceLast()]
    await ok(run('git', ['init', '--initial-branch', 'left'], app.dir))
    expect([await ask(), await ask()]).toEqual([
      ['src/right.js', 2],
      ['src/right.js', 0],
    ])
    await ok(run('git', ['checkout', '-b', 'right'], app.dir))
    expect(await ask()).toEqual(['src/left.js', 2])

    app.write({ ...cli.config(output('cat ../side; exit 0')), '../side': 'left' })
    expect(await unused(app)).toMatchObject(RIGHT)
    app.write({ '../side': 'right' })
    expect((await unused(app)).unused).toEqual(['src/left.js'])
  })

  it('follows a file of variables that Node reads, and the command line', async () => {
    const app = cli.create({
      ...SIDES,
      ...cli.config('process.env.SIDE', "process.loadEnvFile('config/.env')"),
      'config/.env': 'SIDE=left',
    })
    expect(await unused(app)).toMatchObject(RIGHT)
    expect((await unused(app.write({ 'config/.env': 'SIDE=right' }))).unused).toEqual([
      'src/left.js',
    ])
    app.write(cli.config("process.argv.includes('unused') ? 'right' : 'left'"))
    expect(await ok(alias(app, ['unused', '--verbose']))).not.toContain('right.js')
  })

  it('follows a part of the config that is found by no relative path', async () => {
    const app = vite.create({
      ...SIDES,
      ...vite.config('pick'),
      'pick/package.json': { main: '../left.js' },
      'left.js': vite.exporting('left'),
      'right.js': vite.exporting('right'),
    })
    expect(await unused(app)).toMatchObject(RIGHT)
    app.write({ 'pick/package.json': { main: '../right.js' } })
    expect((await unused(app)).unused).toEqual(['src/left.js'])
  })

  it.each(['vite8', 'vite5'])(
    "keeps Vitest's answer under %s, until a spec is added",
    async host => {
      const loads = countLoads()
      const app = new ViteProject(
        host,
        { ...SIDES, ...vite.config("'left'", loads.code), 'checks/a.js': '' },
        { devDependencies: { vite: '*', vitest: '*', [PACKAGE]: '*' } },
      )
      await unused(app)
      expect(loads.sinceLast()).toBeGreaterThan(2)
      expect([await unused(app), loads.sinceLast()]).toMatchObject([RIGHT, 0])
      app.write({ 'checks/a.test.js': "import '../src/right.js'\n" })
      expect((await unused(app)).maybe).toEqual([
        { path: 'src/right.js', reason: expect.stringContaining('Vitest') },
      ])
    },
  )

  it('follows the attributes that are imports', async () => {
    const app = vite.create({
      'src/main.js': "import './App.vue'\n",
      'src/App.vue': '<template><v-img src="./a.png" /></template>\n',
      'src/a.png': '',
    })
    const count = async () =>
      JSON.parse(await ok(alias(app, ['uses', 'src/a.png', '--json']))).uses.length
    expect(await count()).toBe(0)
    const option = "vue({ template: { transformAssetUrls: { 'v-img': ['src'] } } })"
    app.write({ 'vite.config.js': app.read('vite.config.js').replace('vue()', option) })
    expect(await count()).toBe(1)
  })

  it("keeps a config's copy off the disk, and gives it each variable as the service does", async () => {
    const side =
      "process.env.AUTO_ALIAS_SIDE || (process.env.NODE_ENV === 'mine' ? 'right' : 'left')"
    const app = cli.create({
      ...SIDES,
      ...cli.config(
        side,
        "if (!fs.existsSync('copy.js')) fs.copyFileSync('src/left.js', 'copy.js')",
      ),
    })
    const resolvesTo = async (env = {}) =>
      /(\d) imports? of/.exec(await ok(alias(app, ['uses', 'src/right.js'], env)))?.[1]
    expect([await resolvesTo(), await resolvesTo()]).toEqual(['0', '0'])
    expect(app.has('copy.js')).toBe(false)
    for (const env of [{ AUTO_ALIAS_SIDE: 'right' }, { NODE_ENV: 'mine' }])
      expect(await resolvesTo(env)).toBe('1')
  })

  it("leaves a config with a resolve plugin to the project's service", async () => {
    const plugin = `{ apply: resolver => resolver.getHook('resolve').tapAsync('side', (request, context, done) =>
      request.request === 'side' ? done(null, { ...request, path: path.resolve('src/right.js') }) : done()) }`
    const app = cli.create({
      ...SIDES,
      'vue.config.js': vueConfig({}, `configureWebpack: { resolve: { plugins: [${plugin}] } }`),
    })
    for (const report of [await unused(app), await unused(app)])
      expect(report.unused).toEqual(['src/left.js'])
  })

  it('sees a component that a plugin now brings in, and asks Vite itself around a write', async () => {
    const loads = countLoads()
    const app = vite.create({
      'src/main.js': "import './App.vue'\n",
      'src/App.vue': '<template><Ring /></template>\n',
      'src/Ring.vue': sfc('ring'),
      ...vite.config("'left'", loads.code),
    })
    expect((await unused(app)).unused).toEqual(['src/Ring.vue'])
    app.move('src/Ring.vue', 'src/components/Ring.vue')
    expect((await unused(app)).unused).toEqual([])
    loads.sinceLast()
    await ok(alias(app, ['move', 'src/App.vue', 'src/Root.vue']))
    expect(loads.sinceLast()).toBeGreaterThan(0)
  })
})
