// What a project's config does while we load it, and what becomes of the programs that we start.
import fs from 'node:fs'
import { describe, expect, it, onTestFinished } from 'vitest'
import { tempFolder } from '../support/folder'
import type { Folder } from '../support/folder'
import { REPO } from '../support/places'
import { ok, run, start, until } from '../support/process'
import { CLI5, Project, vueConfig } from '../support/project'
import { treeOf } from '../support/tree'
import { BIN, VITE_HOSTS, viteConfig, ViteProject } from '../support/vite-project'

const MAIN = { 'src/main.js': '', 'src/a.js': '' }
const text = JSON.stringify

function viteApp(host: string, code: string, plugin = '', files = {}, manifest = {}) {
  const imports = `import fs from 'node:fs'\nimport { spawn } from 'node:child_process'\n${code}`
  const plugins = `autoAlias({ sync: false }), { name: 'own', ${plugin} }`
  return new ViteProject(host, { ...MAIN, ...viteConfig({ imports, plugins }), ...files }, manifest)
}

describe('a Vite config that changes files', () => {
  const CALLS = `${REPO}/test/support/file-calls.cjs`
  function fill(folder: Folder) {
    const names = 'gen/old kept/a kept/b tree/a tree/own moved/in/m real hard other cut gone handle'
    folder.write(Object.fromEntries(names.split(' ').map(name => [`data/${name}.txt`, name])))
    fs.mkdirSync(folder.path('data/empty'))
    folder.link('data/link.txt', 'real.txt')
    folder.link('data/linked', 'kept')
    return folder
  }

  it.each(['sync', 'callback', 'promise'])('sees what it would see, by %s calls', async form => {
    const real = fill(tempFolder())
    const script = `require(${text(CALLS)})('${form}').then(console.log)`
    const expected = await ok(run(process.execPath, ['-e', script], real.path('data')))
    expect(expected).toContain('"required","required"')

    const seen = real.path('seen.json')
    const app = viteApp(
      'vite8',
      `process.chdir('data')
      const calls = ${text(CALLS)}
      fs.writeFileSync(${text(seen)}, await (await import(calls)).default('${form}'))
      process.chdir('..')`,
    )
    const tree = treeOf(fill(app))
    await ok(app.alias('list'))
    expect(JSON.parse(real.read('seen.json'))).toEqual(JSON.parse(expected))
    expect(treeOf(app)).toEqual(tree)
  })

  it.each(VITE_HOSTS)('changes none under %s, and the build takes what it wrote', async host => {
    const generates = `configResolved() {
      fs.rmSync('src/gen', { recursive: true })
      fs.mkdirSync('src/gen')
      fs.writeFileSync('src/gen/old.js', "import './new'")
      fs.writeFileSync('src/gen/new.js', "import '../" + String.fromCharCode(98, 98) + "'")
    }`
    const app = viteApp(host, '', generates, {
      'src/main.js': "import './gen/old.js'\nimport '@/gen/new'",
      'src/gen/old.js': '',
      'src/bb.js': '',
    })
    const tree = treeOf(app)
    await ok(app.alias('check'))
    expect(
      JSON.parse(await ok(app.alias('unused', '--verify', '--json').then(withoutProgress))),
    ).toMatchObject({
      unused: [],
      maybe: [{ path: 'src/a.js' }],
      unread: [
        { reason: expect.stringContaining('it writes src/gen/new.js with new imports') },
        {},
      ],
    })
    expect(treeOf(app)).toEqual(tree)
  })
  it('may write the entry, whose imports are then a doubt', async () => {
    const app = viteApp('vite8', "fs.copyFileSync('page.html', 'index.html')")
    app.move('index.html', 'page.html')
    await ok(app.alias('check'))
    expect(JSON.parse(await ok(app.alias('unused', '--json')))).toMatchObject({
      unused: [],
      unread: [{ reason: expect.stringContaining('it writes index.html with new imports') }],
    })
  })

  const withoutProgress = result => ({
    ...result,
    output: result.code ? result.output : result.stdout,
  })
})

describe('what we start ends with us', () => {
  function isAlive(id: string) {
    try {
      process.kill(Number(id), 0)
      // In a container, nothing may collect a process that has ended.
      return (
        process.platform !== 'linux' || !/\) Z /.test(fs.readFileSync(`/proc/${id}/stat`, 'utf8'))
      )
    } catch {
      return false
    }
  }

  /** The guard lets a program write in a folder of this name. */
  const notesFolder = () => tempFolder({}, 'node_modules')

  /** Starts a program that minds no SIGTERM, notes both processes, and blocks. */
  const hanging = (notes: Folder) => `
    const stubborn = spawn(process.execPath, ['-e', 'process.on("SIGTERM", () => {}); setTimeout(() => {}, 60000)'])
    fs.writeFileSync(${text(notes.path('ids'))}, process.pid + ' ' + stubborn.pid)
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60000)`

  async function expectCleanEnd(
    app: Folder,
    notes: Folder,
    args: string[],
    signal: NodeJS.Signals,
  ) {
    const [tree, temporary] = [treeOf(app), tempFolder()]
    const { child } = start([BIN, ...args], app.dir, { TMPDIR: temporary.dir })
    await until(() => expect(notes.read('ids')).toContain(' '))
    const ids = notes.read('ids').split(' ')
    onTestFinished(() => ids.filter(isAlive).forEach(id => process.kill(Number(id), 'SIGKILL')))
    await new Promise(done => child.on('close', done).kill(signal))
    await expect.poll(() => ids.filter(isAlive), { timeout: 10_000 }).toEqual([])
    expect([fs.readdirSync(temporary.dir), treeOf(app)]).toEqual([[], tree])
  }

  it.each(['SIGTERM', 'SIGHUP', 'SIGKILL'] as const)('at %s while a config hangs', async signal => {
    const notes = notesFolder()
    const app = viteApp('vite5', `fs.rmSync('src/a.js')\n${hanging(notes)}`)
    await expectCleanEnd(app, notes, ['check'], signal)
  })

  it('at SIGTERM during --verify, which takes the change back', async () => {
    const notes = notesFolder()
    const tests = `import fs from 'node:fs'\nimport { spawn } from 'node:child_process'
      if (fs.existsSync('src/b.js')) { ${hanging(notes)} }`
    const app = viteApp(
      'vite8',
      '',
      '',
      { 'tests.js': tests },
      { scripts: { 'test:unit': 'node tests.js' } },
    )
    await expectCleanEnd(app, notes, ['move', 'src/a.js', 'src/b.js', '--verify'], 'SIGTERM')
  })
})

describe('a config that does not come to an end', () => {
  const BLOCKS = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60000)'
  const cliApp = (code: string, more = '') =>
    new Project(CLI5, { ...MAIN, 'vue.config.js': `${code}\n${vueConfig({ sync: false }, more)}` })

  it('is told of while it hangs, on both hosts', async () => {
    const apps = [
      viteApp('vite8', BLOCKS),
      cliApp(BLOCKS),
      cliApp('', `chainWebpack() { ${BLOCKS} }`),
    ]
    const commands = apps.map(app => start([BIN, 'check'], app.dir))
    for (const { child } of commands)
      await until(() => expect(child.stderr.bytesRead).toBeGreaterThan(0))
    expect(commands.map(({ output }) => output)).toEqual(
      apps.map(() => expect.stringContaining('Still loading')),
    )
  })

  it('is reported in its own words', async () => {
    const app = viteApp('vite8', "console.error('Set API_URL first.'); process.exit(1)")
    expect((await app.alias('check')).stderr).toBe(
      'Error: vite.config.js does not load: Set API_URL first.\n',
    )
  })

  it('fails the command under Vue CLI, even with code 0', async () => {
    for (const app of [cliApp('process.exit(0)'), cliApp('', 'chainWebpack() { process.exit(0) }')])
      expect(await app.service('alias', 'check')).toMatchObject({
        code: 1,
        stderr: expect.stringContaining('config ended the process'),
      })
  })

  it('and one that prints stays out of the JSON', async () => {
    const app = cliApp("console.log('hello')", "chainWebpack() { process.stdout.write('again') }")
    expect(JSON.parse((await app.service('alias', 'unused', '--json')).stdout).unused).toEqual([
      'src/a.js',
    ])
    const loud = cliApp("require('child_process').execSync('echo hello', { stdio: 'inherit' })")
    expect(JSON.parse((await loud.node(BIN, 'unused', '--json')).stdout).unused).toEqual([
      'src/a.js',
    ])
  })
})

it.each([
  'export A=acme && vite build > build.log',
  'concurrently "dotenv -e acme.env -- vite" "node server.js"',
])('a move minds the build of the script %s', async line => {
  const alias =
    "{ find: 'brand', replacement: path.resolve('src', process.env.A ?? 'plain') + '.js' }"
  const app = new ViteProject(
    'vite8',
    {
      ...viteConfig({ alias, plugins: '' }),
      'acme.env': 'A=acme',
      'src/main.js': "import 'brand'",
      'src/plain.js': '',
      'src/acme.js': '',
    },
    { scripts: { line, other: 'npm update vite vue' } },
  )
  expect(JSON.parse(await ok(app.alias('unused', '--json')))).toEqual({
    unused: [],
    idle: [],
    maybe: [],
    uncommitted: [],
    unread: [],
  })
  expect((await app.alias('move', 'src/acme.js', 'src/lib/')).stderr).toContain('Nothing was moved')
})
