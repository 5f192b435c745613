// The Windows build of Node under Wine, in a folder with a space and with CRLF files.
import path from 'node:path'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { quoteArgument } from '../../src/ui/shell-quote'
import { fixture } from '../support/fixture'
import type { Files } from '../support/folder'
import { ASK_USES, CHAIN, USES_ANSWER, WATCHER } from '../support/large-app'
import { HOSTS_DIR, PACKAGE } from '../support/places'
import { ok, until } from '../support/process'
import { CLI5, Project } from '../support/project'
import {
  launchOnWindows,
  onWindows,
  startWindows,
  stopWindows,
  WINDOWS_PROJECTS,
} from '../support/wine'

const withCrlf = (files: Files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, String(text).replaceAll('\n', '\r\n')]),
  )
const createApp = (files = withCrlf(fixture('windows'))) =>
  new Project(CLI5, files, {
    name: 'my apps/shop',
    packages: ['vue-router'],
    parent: WINDOWS_PROJECTS,
  })
const markersIn = (app: Project) => [...new Set(app.emitted().match(/is-(ring|date|home)/g))].sort()

beforeAll(startWindows)
afterAll(stopWindows)

// A drive letter in lower case is the harder one, and the other tests have it in upper case. Each
// test starts from the files that the one before it left.
describe('on drive d:', () => {
  const drive = 'd'
  let app: Project
  const service = (...args: string[]) => ok(launchOnWindows(app, app.serviceBin, args, drive).done)
  beforeAll(() => {
    app = createApp()
  })

  it('runs as Windows, in that spelling of the folder', async () => {
    app.write({ '../where.js': 'console.log(process.platform, process.cwd())' })
    expect(await ok(launchOnWindows(app, app.path('../where.js'), [], drive).done)).toBe(
      `win32 ${onWindows(app.dir, drive)}\n`,
    )
  })

  it('sync writes the same bytes as on Linux, line ends aside', async () => {
    const onLinux = createApp(fixture('windows'))
    await Promise.all([service('alias', 'sync'), ok(onLinux.service('alias', 'sync'))])
    for (const name of ['jsconfig.json', 'src/auto-alias.d.ts', 'src/auto-alias.d.ts.map']) {
      expect(app.read(name)).toBe(onLinux.read(name).replaceAll('\n', '\r\n'))
    }
  })

  it('rewrite converts the imports, and keeps the line ends', async () => {
    expect(await service('alias', 'rewrite')).toContain('Rewrote 5 imports')
    expect(app.read('src/views/HomeView.vue')).toContain(
      "'@components:Ring'\r\nimport date from '@utils/date'\r\n",
    )
  })

  it('move takes backslashes', async () => {
    await service('alias', 'move', 'src\\views\\HomeView.vue', 'src\\views\\home\\')
    expect(app.read('src/router/index.js')).toContain("'@views/home/HomeView.vue'")
  })

  it('move changes letter case alone', async () => {
    const [from, to] = ['src\\views\\home\\HomeView.vue', 'src\\views\\home\\homeView.vue']
    await service('alias', 'move', from, to)
    const [file] = Object.keys(app.snapshot('src/views'))
    expect(file).toContain(to.replaceAll('\\', '/'))
    expect(app.read('src/router/index.js')).toContain(`'${file.replace('src/', '@')}'`)
  })

  it('add-page writes a page and its route with / and CRLF', async () => {
    await service('add-page', 'user\\UserProfile', '--layout', 'flat')
    expect(app.read('src/router/index.js')).toMatch(
      /path: '\/user\/user-profile',\r\n.*'@views\/user\/[uU]serProfile.vue'/,
    )
    expect(Object.values(app.snapshot('src/views/user'))).toEqual([
      expect.stringContaining('</template>\r\n'),
    ])
  })

  it('Jest resolves through the resolver', async () => {
    expect(
      await ok(launchOnWindows(app, app.hostFile('jest/bin/jest.js'), ['--runInBand'], drive).done),
    ).toContain('1 passed')
  })

  it('the app builds', async () => {
    await service('build', '--mode', 'development')
    expect(markersIn(app)).toEqual(['is-date', 'is-home', 'is-ring'])
  })
})

it("a request whose letter case differs from the file's counts as a use of it, and is updated", async () => {
  const app = createApp().write({ 'src/main.js': "import './Utils/DATE.js'" })
  const service = (...args: string[]) => ok(launchOnWindows(app, app.serviceBin, args).done)
  expect(JSON.parse(await service('alias', 'unused', '--json')).unused).toEqual([
    'src/components/charts/Ring.vue',
    'src/router/index.js',
    'src/views/HomeView.vue',
  ])
  await service('alias', 'move', 'SRC\\utils\\date.js', 'src\\time\\')
  expect(app.read('src/main.js')).toBe("import './time/date.js'")
})

it('move updates the paths of a config, with either kind of slash', async () => {
  const configFor = (folder: string[]) =>
    `module.exports = { pages: { a: '${folder.join('\\\\')}\\\\date.js' },\r\n` +
    `  configureWebpack: { resolve: { alias: { own: __dirname + '/${folder.join('/')}' } } } }\r\n`
  const app = createApp().write({
    'vue.config.js': configFor(['src', 'utils']),
    'src/own.js': "import 'own/date'",
  })
  await ok(
    launchOnWindows(app, app.serviceBin, ['alias', 'move', 'src\\utils', 'src\\lib\\time']).done,
  )
  expect(app.read('vue.config.js')).toBe(configFor(['src', 'lib', 'time']))
  expect(app.read('src/own.js')).toBe("import 'own/date'")
})

it('a plan swaps files and changes letter case, and undo takes it back', async () => {
  const app = createApp({
    'src/main.js': "import './a'\nimport './b'\nimport './lib/c'\n",
    'src/a.js': '// a',
    'src/b.js': '// b',
    'src/lib/c.js': '// c',
    'plan.txt':
      'src\\a.js -> src\\B.js\r\nsrc\\b.js -> src\\a.js\r\nsrc\\lib\\*.js -> src\\lib\\C\\*.js',
  })
  const service = (...args: string[]) => ok(launchOnWindows(app, app.serviceBin, args).done)
  const before = app.snapshot()
  await service('alias', 'move', '--plan', 'plan.txt')
  expect(app.snapshot('src')).toMatchObject({
    'src/main.js': "import './B'\nimport './a'\nimport './lib/C/c'\n",
    'src/B.js': '// a',
    'src/a.js': '// b',
  })
  await service('alias', 'undo')
  expect(app.snapshot()).toEqual(before)
})

it('dead code is deleted by a path with backslashes, and comes back', async () => {
  const app = createApp(
    withCrlf({
      'src/main.js': "import a from './old/a'\nconsole.log(1)\n",
      'src/old/a.js': 'export default 1\n',
    }),
  )
  const service = (...args: string[]) => ok(launchOnWindows(app, app.serviceBin, args).done)
  await service('alias', 'sync')
  const before = app.snapshot()
  await service('alias', 'unused', '--delete', '--yes', '--idle', 'SRC\\old')
  expect(app.read('src/main.js')).toBe('console.log(1)\r\n')
  expect(app.snapshot()).not.toHaveProperty(['src/old/a.js'])
  await service('alias', 'undo')
  expect(app.snapshot()).toEqual(before)
})

it('undo takes back a rename of letter case, and a move before it', async () => {
  const app = createApp()
  const service = (...args: string[]) => ok(launchOnWindows(app, app.serviceBin, args).done)
  await service('alias', 'sync')
  const before = app.snapshot()
  await service('alias', 'move', 'src\\utils\\date.js', 'src\\time\\')
  await service('alias', 'move', 'src\\time', 'src\\Time')
  expect(Object.keys(app.snapshot('src'))).toContain('src/Time/date.js')
  expect(app.read('src/views/HomeView.vue')).toContain('@/Time/date')
  await service('alias', 'undo')
  expect(await service('alias', 'undo')).toContain('Undid "alias move src\\utils')
  expect(app.snapshot()).toEqual(before)
})

it('the auto-alias program runs a command', async () => {
  const app = createApp()
  const program = path.join(
    HOSTS_DIR,
    'cli5',
    WINDOWS_PROJECTS,
    'node_modules',
    PACKAGE,
    'dist/cli.js',
  )
  expect(await ok(launchOnWindows(app, program, ['which', '@utils/date']).done)).toBe(
    'src/utils/date.js\n',
  )
})

it("a task's arguments come through cmd.exe and npm's shim as they were typed", async () => {
  const typed = ['src\\my parts\\', 'a "b" & c', '(a|b)^!', '--path=/:id(\\d+);<x>', '组件']
  const line = ['show', ...typed.map(text => quoteArgument(text, 'win32'))].join(' ')
  const app = createApp().write({
    'show.cmd': '@"%NODE%" "%~dp0show.js" %*\r\n',
    'show.js': 'console.log(JSON.stringify(process.argv.slice(2)))',
    // As the dashboard starts a task.
    'task.js': `require('child_process').spawnSync(${JSON.stringify(line)}, { shell: true, stdio: 'inherit', env: { ...process.env, NODE: process.execPath } })`,
  })
  expect(JSON.parse(await ok(launchOnWindows(app, app.path('task.js'), []).done))).toEqual(typed)
})

it('build --watch follows a move', async () => {
  const app = createApp().write({ 'src/main.js': "import '@components:Ring'" })
  const watcher = launchOnWindows(app, app.serviceBin, ['build', '--watch'])
  onTestFinished(watcher.stop)
  await until(() => expect(watcher.read()).toContain('Watching for changes'))
  app.move('src/components/charts/Ring.vue', 'src/components/moved/Ring.vue')
  await until(() => expect(app.read('dist/js/app.js').includes('moved/Ring.vue')).toBe(true))
})

it('a second thread parses a large app', async () => {
  const app = createApp({ ...CHAIN, ...WATCHER, 'src/main.js': '' })
  const args = [onWindows(app.serviceBin), 'alias', ...ASK_USES]
  expect(await ok(launchOnWindows(app, app.path('../watcher.js'), args).done)).toBe(USES_ANSWER)
})
