// Looking and verifying change nothing, reach no hook that deploys, and say what they left out.
import { describe, expect, it } from 'vitest'
import { emptyFiles, tempFolder } from '../support/folder'
import { ok, run } from '../support/process'
import { CLI5, HOSTS, Project, vueConfig } from '../support/project'
import { treeOf } from '../support/tree'
import { BIN, VITE_HOSTS, viteConfig, ViteProject } from '../support/vite-project'
import { asWorkspace, member } from '../support/workspace'

const FILES = emptyFiles('src/main.js', 'src/old.js')
const DELETE = ['unused', '--delete', '--yes']
const text = JSON.stringify
const imports = "import fs from 'node:fs'\nimport { execSync, fork } from 'node:child_process'"
const GENERATOR = { 'gen-sass-vars.cjs': "require('fs').writeFileSync('made.txt', 'made')" }

describe('looking', () => {
  it.each([
    "fork('gen-sass-vars.cjs')",
    "execSync('node gen-sass-vars.cjs')",
    "execSync('git init')",
  ])('holds back the %s of a plugin, which makes a doubt', async call => {
    const plugins = `{ name: 'own', buildStart() { ${call} } }`
    const app = new ViteProject('vite8', {
      ...FILES,
      ...GENERATOR,
      ...viteConfig({ imports, plugins }),
    })
    const tree = treeOf(app)
    expect(JSON.parse((await app.alias('unused', '--json')).stdout)).toMatchObject({
      unused: [],
      maybe: [{ path: 'src/old.js' }],
      unread: [{ reason: expect.stringMatching(/it starts "(node gen-sass-vars.cjs|git init)"/) }],
    })
    expect([treeOf(app), app.has('.git')]).toEqual([tree, false])
  })

  const WRITES = `const fs = require('fs')
    fs.writeFileSync('public/version.json', 'new')
    require('child_process').execSync('node gen-sass-vars.cjs')
    if (fs.readFileSync('made.txt', 'utf8') !== 'made') throw new Error('unseen')
    new (require('worker_threads').Worker)("require('fs').writeFileSync('thread.txt', '')", { eval: true })`

  it('guards a Vue CLI config and what it starts', async () => {
    const config = `${WRITES}\n${vueConfig({ sync: false }, "chainWebpack() { fs.writeFileSync('late.txt', '') }")}`
    const app = new Project(CLI5, {
      ...FILES,
      ...GENERATOR,
      'public/version.json': 'old',
      'vue.config.js': config,
    })
    const tree = treeOf(app)
    expect(await ok(app.node(BIN, 'unused'))).toContain('1 file unused')
    await ok(app.node(BIN, 'list'))
    await ok(app.node(BIN, ...DELETE))
    await ok(app.node(BIN, 'undo'))
    expect(app.snapshot()).toMatchObject({ 'public/version.json': 'old' })
    expect(Object.keys(treeOf(app))).toEqual(Object.keys(tree))
  })
})

describe('verifying', () => {
  it.each(HOSTS)('emits nothing and reaches no hook that deploys, with $name', async host => {
    const server = tempFolder({ 'page.html': 'real' })
    const deploys = `compiler => ['emit', 'afterEmit', 'done'].forEach(name =>
      compiler.hooks[name].tap('deploy', () => require('fs').writeFileSync(${text(server.path('ran'))}, '')))`
    const code = `indexPath: ${text(server.path('page.html'))}, configureWebpack: { plugins: [${deploys}] }`
    const app = new Project(host, { ...FILES, 'vue.config.js': vueConfig({ sync: false }, code) })
    expect(await ok(app.service('alias', ...DELETE))).toMatch(
      /Verified by build\.\nNot run: the build's output step.*a production build.*a type check \(none found\)/,
    )
    expect(server.snapshot()).toEqual({ 'page.html': 'real' })
  })

  it.each(VITE_HOSTS)('reaches none under %s, whether the build passes or fails', async host => {
    const server = tempFolder({ 'page.html': 'real' })
    const hook = `() => fs.writeFileSync(${text(server.path('ran'))}, '')`
    const plugin = `{ name: 'deploy', enforce: 'pre', buildEnd: ${hook}, closeBundle: ${hook},
      generateBundle: { order: 'pre', handler: ${hook} } }`
    const code = `build: { rollupOptions: { plugins: [${plugin}] } }`
    const app = new ViteProject(host, {
      ...FILES,
      ...viteConfig({ imports, plugins: plugin, code }),
    })
    await ok(app.alias(...DELETE))
    app.write({ ...FILES, 'src/main.js': "import './gone'" })
    expect((await app.alias(...DELETE)).stderr).toContain('the deletion cannot be verified')
    expect(server.snapshot()).toEqual({ 'page.html': 'real' })
  })

  const NESTED = `build({ configFile: false, publicDir: false,
    build: { outDir: 'public', lib: { entry: 'src/main.js', formats: ['es'], fileName: () => 'sw.js' } } })`
  const ESBUILD = "({ entryPoints: ['src/main.js'], outfile: 'public/sw.js' })"
  it.each([
    ['vite8', "import { build } from 'vite'", NESTED],
    ['vite5', "import { build } from 'esbuild'", `build${ESBUILD}`],
    ['vite5', "import esbuild from 'esbuild'", `esbuild.buildSync${ESBUILD}`],
  ])('keeps native output off the disk under %s, with %s', async (host, bundler, call) => {
    const plugins = `{ name: 'worker', async buildStart() {
      await ${call}
      if (fs.readFileSync('public/sw.js', 'utf8') === 'old') throw new Error('unseen')
    } }`
    const app = new ViteProject(host, {
      ...FILES,
      'public/sw.js': 'old',
      ...viteConfig({ imports: `${imports}\n${bundler}`, plugins }),
    })
    await ok(app.alias(...DELETE))
    expect([app.has('src/old.js'), app.read('public/sw.js')]).toEqual([false, 'old'])
  })

  it('leaves a back end alone that lies beside the repository', async () => {
    const [server, elsewhere] = [tempFolder({ 'static/a.js': 'real' }), tempFolder()]
    const cleans = `require('fs').rmSync(${text(server.path('static'))}, { recursive: true, force: true })`
    const app = new Project(CLI5, {
      ...FILES,
      'vue.config.js': `${cleans}\n${vueConfig({ sync: false })}`,
    })
    await ok(run(process.execPath, [BIN, ...DELETE], app.dir, { TMPDIR: elsewhere.dir }))
    expect(server.snapshot()).toEqual({ 'static/a.js': 'real' })
  })

  it('keeps what production puts in the place of a file, and builds for it', async () => {
    const replaces = `configureWebpack: config => {
      if (process.env.NODE_ENV !== 'production') return
      const { NormalModuleReplacementPlugin } = require('webpack')
      config.plugins.push(new NormalModuleReplacementPlugin(/env.dev/, one => { one.request = one.request.replace('dev', 'prod') }))
    }`
    const app = new Project(CLI5, {
      ...FILES,
      ...emptyFiles('src/env/dev.js', 'src/env/prod.js'),
      'src/main.js': "import './env/dev'",
      'vue.config.js': vueConfig({ sync: false }, replaces),
    })
    expect(await ok(app.service('alias', ...DELETE))).toContain('build in production')
    expect([app.has('src/old.js'), app.has('src/env/prod.js')]).toEqual([false, true])
  })

  it('runs the tsc of the build script, whose output stays off the disk', async () => {
    const scripts = {
      build: 'tsc -b && vite build && rsync -a dist server:',
      'test:unit': 'node gen-sass-vars.cjs && vitest --passWithNoTests && node deploy.cjs',
      'posttest:unit': 'node none.js',
    }
    const files = {
      ...FILES,
      ...GENERATOR,
      'src/a.ts': 'export {}',
      'src/main.js': "import './a'",
      'tsconfig.json': { compilerOptions: { incremental: true, types: [] }, include: ['src/a.ts'] },
      ...viteConfig({ plugins: '' }),
    }
    const app = new ViteProject('vite8', files, { scripts })
    const names = Object.keys(app.snapshot())
    expect(await ok(app.alias(...DELETE))).toMatch(
      /Verified by build, tsc, test:unit\.\nNot run: .*"rsync -a dist server:" of the build script; "node deploy.cjs" of the test:unit script/,
    )
    expect(Object.keys(app.snapshot())).toEqual(names.filter(name => name !== 'src/old.js'))
  })

  it('takes a deletion back that stops a suite from loading, beside a red test', async () => {
    const files = {
      ...FILES,
      'tests/red.spec.js': "import { it } from 'vitest'\nit('a', () => { throw 1 })",
      'tests/hidden.spec.js': `import fs from 'node:fs'\nimport { it } from 'vitest'
        fs.readFileSync(atob('${btoa('src/old.js')}'))\nit('a', () => {})`,
    }
    const app = new ViteProject('vite8', files, { scripts: { test: 'vitest' } })
    expect((await app.alias(...DELETE)).stderr).toMatch(/fails in tests\/hidden.spec.js.*restored/)
  })

  it('passes on the arguments of a script whole', async () => {
    const files = {
      ...FILES,
      'tests/unit/a.spec.js': "it('a', () => {})",
      'jest.config.js': 'module.exports = {}',
    }
    const scripts = {
      'test:unit': 'vue-cli-service test:unit --reporters default --coverageDirectory out',
    }
    const app = new Project(CLI5, files, {
      packages: ['@vue/cli-plugin-unit-jest'],
      manifest: { scripts },
    })
    expect(await ok(app.service('alias', ...DELETE))).toContain('Verified by build, test:unit.')
  })

  it('refuses a deletion in a package with no step to run', async () => {
    const top = asWorkspace(tempFolder(), member('ui', { exports: './dist/main.js' }, FILES))
    const { code, stderr } = await run(process.execPath, [BIN, ...DELETE], top.path('packages/ui'))
    expect([code, stderr]).toEqual([1, expect.stringContaining('or test covers packages/ui')])
    expect(top.has('packages/ui/src/old.js')).toBe(true)
  })
})
