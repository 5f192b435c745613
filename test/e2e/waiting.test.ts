// What a command does not wait for, and what it says while it waits.
import { describe, expect, it } from 'vitest'
import { alias, countLoads, unused } from '../support/cached-runs'
import { Folder } from '../support/folder'
import { commitAll, git } from '../support/git'
import { inTerminal, ok, PLAIN_START } from '../support/process'
import { BIN, PAGE, viteConfig, ViteProject } from '../support/vite-project'
import { asWorkspace, importing, member } from '../support/workspace'

const FILES = {
  '.gitignore': 'node_modules\n',
  'src/main.js': importing('./a.js'),
  'src/a.js': '',
  'src/old.js': '',
}

function countingApp(files = {}, manifest = {}) {
  const loads = countLoads()
  const imports = `import fs from 'node:fs'\nimport components from 'unplugin-vue-components/vite'\n${loads.code}`
  const config = viteConfig({ imports, plugins: 'components({ dts: false })' })
  return { app: new ViteProject('vite8', { ...FILES, ...config, ...files }, manifest), loads }
}

const createTop = files => asWorkspace(new Folder(new ViteProject('vite8').path('../top')), files)
const VITE_APP = { type: 'module', scripts: { build: 'vite build' } }

describe('the output of a command that only reads', () => {
  it('is repeated with its exit code, and --timing says why it is not', async () => {
    const { app } = countingApp()
    const timingOf = async () => (await alias(app, ['unused', '--check', '--timing'])).stderr
    const first = await alias(app, ['unused', '--check'], { TERM_SESSION_ID: 'one' })
    expect(first).toMatchObject({ code: 1, stderr: 'Error: Found 1 unused file.\n' })
    expect(await alias(app, ['unused', '--check'], { TERM_SESSION_ID: 'two' })).toEqual(first)
    expect(await timingOf()).toMatch(/Cache misses: none\nTotal: \d+ ms/)

    app.write({ 'src/a.js': 'unheardOf()\n' })
    expect(await timingOf()).toMatch(
      /ms {2}asking Vite's plugins for production\n[^]*ms {2}src\/a.js\n[^]*the whole output: src\/a.js has changed\n/,
    )
  })

  it.each([['check'], ['uses', 'src/a.js']])('is cached for %s too', async (...words) => {
    const { app } = countingApp({ 'node_modules/.keep': '' })
    await alias(app, words)
    expect((await alias(app, [...words, '--timing'])).stderr).toContain('Cache misses: none')
  })

  it('follows what git says, and a file outside the app', async () => {
    const { app } = countingApp({ '../Makefile': '' })
    commitAll(app, '..')
    expect(await unused(app)).toMatchObject({ unused: ['src/old.js'], uncommitted: [] })
    git(app, ['rm', '--cached', 'src/old.js'])
    git(app, ['commit', '-m', 'untrack'])
    expect((await unused(app)).uncommitted).toEqual([{ path: 'src/old.js', reason: 'untracked' }])
    app.write({ '../Makefile': 'all:\n\tcat app/src/old.js\n' })
    expect((await unused(app)).unused).toEqual([])
  })

  it('names a package.json that has broken since', async () => {
    const { app } = countingApp()
    await unused(app)
    app.write({ 'package.json': '{ "type": "module", }' })
    const { output } = await alias(app, ['unused'], PLAIN_START)
    expect(output).toMatch(/package\.json.* not valid JSON/)
    expect(output).not.toMatch(/\n\s+at /)
  })
})

it('list and which take the config from the cache', async () => {
  const { app, loads } = countingApp()
  await ok(app.alias('list'))
  expect(await ok(app.alias('which', '@/a'))).toContain('a.js')
  expect(loads.sinceLast()).toBe(1)
})

it('progress names the package and the phase', async () => {
  const slow = 'await new Promise(done => setTimeout(done, 1500))\nexport default {}\n'
  const files = { ...FILES, 'index.html': PAGE, 'vite.config.js': slow }
  const terminal = inTerminal([BIN, 'unused'], createTop(member('web', VITE_APP, files)).dir)
  await terminal.exited
  expect(terminal.screen()).toMatch(/\d s {2}packages\/web: loading the config for development/)
})

describe('a move', () => {
  it('is refused with every problem, and no tool is started for that', async () => {
    const { app, loads } = countingApp({
      'src/main.js': "import.meta.glob('./pages/*.js')\nimport.meta.glob('./pages/*.css')\n",
      'src/pages/a.js': '',
      'src/pages/a.css': '',
    })
    await unused(app)
    loads.sinceLast()
    const { stderr } = await app.alias(
      'move',
      'src/pages/a.js',
      'src/pages/a.css',
      'src/components/',
    )
    expect(stderr).toMatch(
      /a.css would get another key[^]*Nothing was moved: src\/pages\/a.js.* 1 more problem/,
    )
    expect(loads.sinceLast()).toBe(0)
  })

  it('between packages names the missing dependency and the missing export together', async () => {
    const top = createTop({
      ...member('one', { exports: './src/main.js' }, FILES),
      ...member('two', { exports: './src/main.js' }, { 'src/main.js': '' }),
    })
    const { stderr } = await alias(top, ['move', 'packages/one/src/a.js', 'packages/two/src/'])
    expect(stderr).toMatch(/Add to "dependencies".*Add to "exports"/)
  })

  it('that no plugin takes notice of asks Vite once, and its undo asks nothing', async () => {
    const { app, loads } = countingApp({
      'src/main.js': importing('./lib/a.js'),
      'src/lib/a.js': '',
    })
    const before = app.snapshot()
    await unused(app)
    loads.sinceLast()
    await ok(app.alias('move', 'src/lib/a.js', 'src/lib/b.js'))
    expect(loads.sinceLast()).toBe(1)
    app.remove('node_modules/.cache/auto-alias')
    await ok(app.alias('undo'))
    expect([app.snapshot(), loads.sinceLast()]).toEqual([before, 0])
  })

  it('is not refused for the plugins of a Vitest config at the top', async () => {
    const top = createTop({
      ...member('one', { exports: './src/main.js' }, FILES),
      'vitest.config.js': "export default { plugins: [{ name: 'mine', transform() {} }] }\n",
      'all.test.js': importing('./packages/one/src/old.js'),
    })
    await ok(alias(top, ['move', 'packages/one/src/a.js', 'packages/one/src/b.js']))
  })
})

describe('a deletion that edits no file', () => {
  const stepsIn = (output: string) => output.match(/(?<=^Running )\w+ \w+/gm)
  const withTypeCheck = (code: string, files = {}) => {
    const scripts = { build: 'vite build', typecheck: 'node types.cjs' }
    const { app } = countingApp({ 'types.cjs': code, ...files }, { scripts })
    commitAll(app)
    return app
  }
  const deleting = (app: ViteProject) => app.alias('unused', '--delete', '--yes')

  it('runs each step once', async () => {
    const app = withTypeCheck('', {
      ...viteConfig(),
      'src/components/Old.vue': '<template />',
      'src/components/a.js': '',
      'src/a.js': importing('@components/a.js'),
    })
    await ok(app.alias('sync'))
    const output = await ok(deleting(app))
    expect(stepsIn(output)).toEqual(['build before', 'typecheck after'])
    expect(output).toContain('Verified by build, typecheck.')
  })

  it('gets a baseline for a step that fails, and stays if that fails too', async () => {
    const app = withTypeCheck('process.exit(1)')
    const output = await ok(deleting(app))
    expect(stepsIn(output)).toEqual(['build before', 'typecheck after', 'typecheck before'])
    expect(app.has('src/old.js')).toBe(false)
    await ok(app.alias('undo'))
    expect(app.has('src/old.js')).toBe(true)
  })

  it('is reverted if a step passed only with the file', async () => {
    const app = withTypeCheck(
      "process.exit(Number(require('fs').readdirSync('s' + 'rc').length < 3))",
    )
    expect((await deleting(app)).stderr).toContain(
      'typecheck passed before the change and fails after it',
    )
    expect(app.has('src/old.js')).toBe(true)
  })

  it.each([
    'fs.readFileSync(file)',
    'fs.statSync(file)',
    "fs.readdirSync(path.dirname(file)).includes(path.basename(file)) || this.error('gone')",
    "fs.copyFileSync(file, 'copy.txt')",
  ])('builds again after %s', async use => {
    const plugin = `{ name: 'late', renderStart() { const file = atob('${btoa('src/old.js')}'); ${use} } }`
    const app = withTypeCheck(
      '',
      viteConfig({ imports: "import fs from 'node:fs'", plugins: plugin }),
    )
    expect((await deleting(app)).stderr).toContain(
      'build passed before the change and fails after it',
    )
    expect(app.has('src/old.js')).toBe(true)
  })
})
