import fs from 'node:fs'
import { describe, expect, it } from 'vitest'
import { tempFolder } from '../support/folder'
import { alias, inProcess } from '../support/in-process'
import { movableProject } from '../support/movable'
import { ok, runMindingModes, start, until } from '../support/process'
import { CLI4, CLI5, Project, sfc, vueConfig } from '../support/project'
import { treeOf } from '../support/tree'
import { BIN } from '../support/vite-project'

const SMALL = {
  'src/main.js': "import './a/x'\n",
  'src/a/x.js': "import './config'\nimport '../config'\n",
  'src/a/config.js': '',
  'src/config.js': '',
}
const MOVE = ['move', 'src/a/x.js', 'src/a/deep/']
const MOVED_TEXT = "import '../config'\nimport '../../config'\n"
const undo = (app: Project, ...args: string[]) => app.node(BIN, 'undo', ...args)

/** A project whose `test:unit` runs `code` once the file has moved. */
function withTests(code: string, files = {}) {
  const script = `const fs = require('fs')\nif (fs.existsSync('src/a/deep')) { ${code} }`
  const manifest = { scripts: { 'test:unit': 'node ../tests.js' } }
  return new Project(CLI5, { ...SMALL, ...files, '../tests.js': script }, { manifest })
}

/** Its tests wait until `go` is called. The signals lie in the temporary folder, which is not guarded. */
function withWaitingTests({ first = '', exitCode = 0 } = {}) {
  const signals = tempFolder()
  const [ran, go] = ['ran', 'go'].map(name => JSON.stringify(signals.path(name)))
  const app = withTests(`${first}
    fs.writeFileSync(${ran}, '')
    setInterval(() => fs.existsSync(${go}) && process.exit(${exitCode}), 50)
    setTimeout(process.exit, 60000)`)
  return {
    app,
    running: () => until(() => expect(signals.has('ran')).toBe(true)),
    go: () => signals.write({ go: '' }),
  }
}

/** The user saves these files while the tests run, which then fail. */
async function savingDuringTests(files: Record<string, string>) {
  const { app, running, go } = withWaitingTests({ exitCode: 1 })
  const before = app.snapshot()
  const ended = app.service('alias', ...MOVE, '--verify')
  await running()
  app.write(files)
  go()
  return { app, before, result: await ended }
}

/** Killed when the edits are made, and the file is about to move. */
async function killedMove(app: Project) {
  app.write({
    '../kill.js': `const fs = require('fs'), { renameSync } = fs
      fs.renameSync = (from, to) => from.endsWith('x.js') ? process.kill(process.pid, 'SIGKILL') : renameSync(from, to)`,
  })
  await app.node('--require', '../kill.js', app.serviceBin, 'alias', ...MOVE)
  expect(app.read('src/a/x.js')).toBe(MOVED_TEXT)
}

describe('alias undo', () => {
  it('takes back each kind of command, the last one first', async () => {
    const app = movableProject(CLI4)
    await ok(alias(app, 'sync'))
    const trees = []
    for (const command of [
      'alias rewrite --to relative',
      'alias move src/utils src/lib/helpers',
      'add-component forms/Field',
      'add-page About --entry',
    ]) {
      trees.unshift({ command, tree: treeOf(app) })
      await ok(inProcess(app, ...command.split(' ')))
    }
    const last = treeOf(app)
    expect(await ok(undo(app, '--dry-run'))).toMatch(/\+\+\+ \/dev\/null[^]*Would undo "add-page/)
    expect(treeOf(app)).toEqual(last)
    for (const { command, tree } of trees) {
      expect(await ok(app.service('alias', 'undo'))).toContain(`Undid "${command}"`)
      expect(treeOf(app)).toEqual(tree)
    }
    expect(await app.service('alias', 'undo')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Nothing to undo'),
    })
  })

  it('keeps later work in the editor files, and lists an import that it breaks', async () => {
    const app = new Project(CLI5, {
      ...SMALL,
      'jsconfig.json': { compilerOptions: { paths: { own: ['./src/a/x.js'] } } },
    })
    await ok(alias(app, 'move', 'src/a', 'src/b'))
    app.write({ 'src/components/Late.vue': sfc('late'), 'src/late.js': "import './b/x'" })
    await ok(alias(app, 'sync'))
    expect(await ok(undo(app))).toContain("src/late.js:1  './b/x' does not resolve")
    const { paths } = JSON.parse(app.read('jsconfig.json')).compilerOptions
    expect([paths.own, '@a/*' in paths, '@b/*' in paths]).toEqual([['./src/a/x.js'], true, false])
    expect(app.read('src/auto-alias.d.ts')).toContain('@components:Late')
  })

  it('lists a later import that would lead to another file', async () => {
    const app = new Project(CLI5, { ...SMALL, 'src/a/more.js': '' })
    await ok(alias(app, ...MOVE))
    app.write({ 'src/a/deep/more.js': '', 'src/a/deep/x.js': `${MOVED_TEXT}import './more'\n` })
    expect((await ok(undo(app))).match(/^ {2}\S.*/gm)).toEqual([
      "  src/a/x.js:3  './more' now resolves to src/a/more.js, not to src/a/deep/more.js.",
    ])
  })

  it('has a way where the config does not load', async () => {
    const app = new Project(CLI5, SMALL)
    await ok(alias(app, ...MOVE))
    app.write({ 'vue.config.js': "require.resolve('./src/a/x')" })
    expect((await app.service('alias', 'undo')).stderr).toContain('"npx auto-alias undo"')
    expect(await ok(undo(app))).toMatch(/Undid "alias move.*\n$/)
    expect(app.read('src/a/x.js')).toBe(SMALL['src/a/x.js'])
  })
})

describe('after a kill', () => {
  it('check reports the run, and the same move first takes it back', async () => {
    const app = new Project(CLI5, SMALL)
    await killedMove(app)
    expect(await alias(app, 'check')).toMatchObject({
      code: 1,
      output: expect.stringContaining('"alias move src/a/x.js src/a/deep/" did not finish'),
    })
    expect(await ok(app.service('alias', ...MOVE))).toMatch(/^Reverted[^]*Updated 3 /)
    expect(app.read('src/a/deep/x.js')).toBe(MOVED_TEXT)
  })

  it('a --verify that is run again verifies', async () => {
    const { app, running, go } = withWaitingTests()
    const first = start([app.serviceBin, 'alias', ...MOVE, '--verify'], app.dir)
    await running()
    await first.stop()
    go()
    expect(await ok(app.service('alias', ...MOVE, '--verify'))).toMatch(
      /^Reverted[^]*Verified by build, test:unit/,
    )
  })
})

it('a second command waits for the first, but not one that the first has started', async () => {
  const { app, running, go } = withWaitingTests({
    first:
      "require('child_process').execFileSync(process.execPath, [process.env.SERVICE, 'alias', 'sync'])",
  })
  const first = start([app.serviceBin, 'alias', ...MOVE, '--verify'], app.dir, {
    SERVICE: app.serviceBin,
  })
  await running()
  const second = start([app.serviceBin, 'alias', 'move', 'src/config.js', 'src/b/'], app.dir)
  await until(() => expect(second.output).toContain('Waiting for another command'))
  expect(app.has('src/config.js')).toBe(true)
  go()
  await until(() => expect(second.output).toContain('Updated 1 '))
  expect([first.output, app.read('src/a/deep/x.js')]).toEqual([
    expect.stringContaining('Verified by build, test:unit'),
    "import '../config'\nimport '../../b/config'\n",
  ])
})

describe('--verify', () => {
  it('keeps a save to an importer when it takes the change back', async () => {
    const { app, before, result } = await savingDuringTests({
      'src/main.js': "import './a/deep/x'\n// saved\n",
    })
    expect(result.output).toContain('Every file was restored')
    expect(app.snapshot()).toEqual({ ...before, 'src/main.js': "import './a/x'\n// saved\n" })
  })

  it('leaves the change whole when the file is saved at its old place', async () => {
    const { app, result } = await savingDuringTests({ 'src/a/x.js': 'saved' })
    expect(result).toMatchObject({
      code: 1,
      output: expect.stringMatching(/is still applied.*src\/a\/x.js is taken/),
    })
    expect(['src/a/x.js', 'src/a/deep/x.js', 'src/main.js'].map(name => app.read(name))).toEqual([
      'saved',
      MOVED_TEXT,
      "import './a/deep/x'\n",
    ])
  })

  it('fails when fewer tests run', async () => {
    const app = withTests('').write({
      '../tests.js': "console.log(`  ${require('fs').existsSync('src/a/deep') ? 1 : 2} passing`)",
    })
    expect((await alias(app, ...MOVE, '--verify')).output).toContain(
      'test:unit ran 2 tests before the change, and 1 after it. Every file was restored.',
    )
  })

  it('builds a mode with other aliases, checks the types, and shows an old failure', async () => {
    const own = "path.resolve(process.env.NODE_ENV === 'production' ? 'src/a' : 'src')"
    const scripts = {
      stage: 'vue-cli-service build --mode staging',
      typecheck: 'node -e "0"',
      'test:unit': `node -e "console.log('is-complaint'); process.exit(1)"`,
    }
    const app = new Project(
      CLI5,
      {
        ...SMALL,
        'vue.config.js': vueConfig({}, `configureWebpack: { resolve: { alias: { own: ${own} } } }`),
      },
      { manifest: { scripts } },
    )
    expect(await ok(alias(app, ...MOVE, '--verify'))).toMatch(
      /Verified by build, build in production, typecheck\.\n.*proves nothing[^]*\n {2}is-complaint/,
    )
  })
})

describe('a read-only folder', () => {
  it('is named, with the cure', async () => {
    const app = new Project(CLI5, SMALL)
    fs.chmodSync(app.path('src/a'), 0o555)
    const tree = treeOf(app)
    const { stderr } = await runMindingModes([app.serviceBin, 'alias', ...MOVE], app.dir)
    expect(stderr).toMatch(
      /the folder src\/a is read-only, so make it writable.*No file was changed/,
    )
    expect(treeOf(app)).toEqual(tree)
  })

  it('in place of the journal does not stop a command', async () => {
    const app = new Project(CLI5, SMALL)
    fs.mkdirSync(app.path('node_modules'), 0o555)
    expect(await ok(runMindingModes([app.serviceBin, 'alias', ...MOVE], app.dir))).toMatch(
      /Updated 3 [^]*cannot be undone/,
    )
  })
})
