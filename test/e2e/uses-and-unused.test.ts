import fs from 'node:fs'
import path from 'node:path'
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { emptyFiles, tempFolder } from '../support/folder'
import { alias } from '../support/in-process'
import { movableProject } from '../support/movable'
import { ok, run, runMindingModes } from '../support/process'
import { CLI4, CLI5, HOSTS, Project, vueConfig } from '../support/project'
import { typeScriptFiles } from '../support/sources'

describe('alias uses', () => {
  let app: Project
  const usesOf = async (fsPath: string) =>
    JSON.parse((await alias(app, 'uses', '--json', fsPath)).stdout).uses
  beforeAll(() => {
    app = movableProject()
  })

  it('lists each request that leads to a file, by any spelling', async () => {
    expect(await usesOf('@components:Ring')).toEqual([
      { file: 'src/main.js', line: 2, request: '@components:Ring', certain: true },
      { file: 'src/views/Home.vue', line: 7, request: '../components/Ring.vue', certain: true },
    ])
  })

  it('lists the requests into a folder', async () => {
    expect((await usesOf('src/lib')).map(({ request }) => request)).toEqual([
      'own/money',
      '../lib/name',
    ])
  })

  it('marks a hit through a context as not certain', async () => {
    expect(await ok(alias(app, 'uses', 'src/icons/star.svg'))).toMatch(
      /^src\/main.js:8 +\.\/icons +\(not certain/,
    )
  })

  it('shows text that may name the file, and what could not be read', async () => {
    const other = new Project(CLI5, {
      'src/main.js': "import './page.pug'\nimport './broken'",
      'src/page.pug': 'include head',
      'src/broken.js': 'const = 1',
      'src/head.pug': '',
    })
    expect(JSON.parse((await alias(other, 'uses', '--json', 'src/head.pug')).stdout)).toMatchObject(
      {
        uses: [],
        doubts: [{ file: 'src/page.pug', line: 1 }],
        unread: [{ file: 'src/broken.js', line: 1 }],
      },
    )
  })

  it.each(['uses', 'move', 'unused', 'rewrite'])('alias %s has a help of its own', async name => {
    expect(await ok(app.service('alias', name, '--help'))).toMatch(
      new RegExp(`Usage: vue-cli-service alias ${name}[^]*Options`),
    )
  })
})

describe('alias unused', () => {
  let app: Project, report: { unused: string[]; maybe: { path: string; reason: string }[] }
  beforeAll(async () => {
    app = movableProject(CLI5, {
      'src/lib/money.js': "import './broken.ts'\nexport default ['is-money', './worker.js']",
      'src/lib/broken.ts': "import '../lib/hidden'; const = 1",
      ...emptyFiles('src/lib/worker.js', 'src/lib/hidden.js', 'src/assets/.gitkeep'),
    })
    report = JSON.parse(await ok(alias(app, 'unused', '--json')))
  })

  it('lists dead components, assets and styles, and no declaration file or document', () => {
    expect(report.unused).toEqual([
      'src/assets/dead.svg',
      'src/assets/old.svg',
      'src/components/Dead.vue',
      'src/styles/dead.css',
      'src/views/Old.vue',
    ])
  })

  it.each([
    ['src/icons/star.svg', 'require.context'],
    ['src/lang/en.js', 'computed import'],
    ['src/utils/tested.js', 'Jest test'],
    ['src/lib/worker.js', 'src/lib/money.js:2'],
    ['src/lib/hidden.js', 'cannot be read'],
  ])('has %s as maybe, for its "%s"', (file, reason) => {
    expect(report.maybe.find(({ path }) => path === file)?.reason).toContain(reason)
  })

  it('lists no file that only a dependency imports by an alias, or that a url() names with %20', async () => {
    const other = new Project(CLI5, {
      'vue.config.js': vueConfig(
        {},
        "configureWebpack: { resolve: { alias: { 'kit/icons$': path.resolve('src/icons.js') } } }",
      ),
      'src/main.js': "import './a.css'",
      'src/a.css': 'p { background: url(./my%20logo.svg) }',
      ...emptyFiles('src/icons.js', 'src/my logo.svg'),
    })
    expect(JSON.parse(await ok(alias(other, 'unused', '--json')))).toMatchObject({
      unused: [],
      maybe: [{ path: 'src/icons.js' }],
    })
  })

  it('stops when the entry of a page is missing', async () => {
    const other = new Project(CLI5, {
      'vue.config.js': vueConfig({}, "pages: { index: 'src/main.js', admin: 'src/admin/main.js' }"),
      ...emptyFiles('src/main.js', 'src/admin/users.js'),
    })
    expect(await alias(other, 'unused')).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('src/admin/main.js does not exist'),
    })
  })

  it.each(['src/secret.js', 'src/closed'])(
    'lists nothing while %s may not be read',
    async closed => {
      const other = new Project(CLI5, {
        'src/main.js': "import './secret'",
        ...emptyFiles('src/secret.js', 'src/closed/a.js', 'src/dead.js'),
      })
      fs.chmodSync(other.path(closed), 0)
      onTestFinished(() => fs.chmodSync(other.path(closed), 0o700))
      const ask = (...args: string[]) =>
        runMindingModes([other.serviceBin, 'alias', ...args], other.dir)
      expect(JSON.parse((await ask('unused', '--json')).stdout)).toMatchObject({
        unused: [],
        unread: [{ file: closed }],
      })
      expect(await ok(ask('move', 'src/dead.js', 'src/other.js'))).toContain(`${closed}:1`)
    },
  )

  it('fails with --check until they are deleted, and the build then gives the same files', async () => {
    app.write({ 'src/lib/money.js': "export default 'is-money'" })
    const { code, stdout } = await app.service('alias', 'unused', '--check', '--json')
    expect(code).toBe(1)
    const before = await app.build()
    for (const file of JSON.parse(stdout).unused) app.remove(file)
    expect((await app.build()) === before).toBe(true)
    await ok(alias(app, 'unused', '--check'))
  })
})

describe('Vue CLI 4.5 with TypeScript and links', () => {
  const FILES = { ...typeScriptFiles(2), 'src/dead.ts': 'export {}' }
  const packages = ['@vue/cli-plugin-typescript']
  const expectDeadAlone = ({ stdout, output }) =>
    expect(stdout && JSON.parse(stdout).unused, output).toEqual(['src/dead.ts'])

  it('has node_modules as a link', async () => {
    const model = new Project(CLI4, { ...FILES, 'src/main.ts': "import 'vue'" }, { packages })
    const app = tempFolder()
    fs.cpSync(model.dir, app.dir, { recursive: true })
    app.link('node_modules', model.hostFile(''))
    const service = app.path(path.relative(model.hostFile('..'), model.serviceBin))
    expectDeadAlone(await run(process.execPath, [service, 'alias', 'unused', '--json'], app.dir))
  })

  it('has a linked package of types alone, and asks for a file that it lacks', async () => {
    const main = "import type { A } from 'kit'\nimport type { B } from 'kit/missing'"
    const app = new Project(CLI4, { ...FILES, 'src/main.ts': main }, { packages })
    app.write({
      '../kit/package.json': { name: 'kit', types: 'index.d.ts' },
      '../kit/index.d.ts': '',
    })
    app.link('node_modules/kit', app.path('../kit'))
    expectDeadAlone(await app.service('alias', 'unused', '--json'))
  })
})

describe('alias unused --verify', () => {
  // No text names what this loader reads, and the last plugin stands for one that uploads.
  const FILES = {
    'loader.js': `module.exports = function () {
      const name = Buffer.from(process.env.VUE_APP_PART, 'hex').toString()
      this.addDependency(require('path').join(this.context, name))
      return ''
    }`,
    'vue.config.js': vueConfig(
      {},
      "configureWebpack: { plugins: [compiler => compiler.hooks.afterEmit.tap('upload', () => require('fs').writeFileSync('uploaded', ''))] }",
    ),
    '.env': `VUE_APP_PART=${Buffer.from('usual.txt').toString('hex')}`,
    '.env.staging': `VUE_APP_PART=${Buffer.from('staged.txt').toString('hex')}`,
    'src/main.js': "import '../loader.js!./page.txt'\nrequire.context('./lang')",
    ...emptyFiles(
      'src/page.txt',
      'src/usual.txt',
      'src/staged.txt',
      'src/dead.txt',
      'src/lang/en.js',
    ),
  }
  const manifest = { scripts: { stage: 'vue-cli-service build --mode staging --dest out' } }

  it.each(HOSTS)(
    'keeps and names what any mode reads, and writes nothing, with $name',
    async host => {
      const app = new Project(host, FILES, { manifest })
      const before = app.snapshot()
      const { stdout, output } = await alias(app, 'unused', '--verify', '--json')
      expect(stdout && JSON.parse(stdout), output).toEqual({
        unused: ['src/dead.txt'],
        idle: [],
        maybe: [],
        uncommitted: [],
        unread: [],
        missed: ['src/staged.txt', 'src/usual.txt'],
      })
      expect(app.snapshot()).toEqual(before)
    },
  )

  it('lists nothing when a build fails', async () => {
    const app = new Project(CLI5, { 'src/main.js': "import './gone'", 'src/dead.js': '' })
    expect(await alias(app, 'unused', '--verify')).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(/\.\/gone[^]*The build in development fails/),
    })
  })
})

it('unused gives each reason for "maybe" one line, and each file with --verbose', async () => {
  const app = new Project(CLI5, {
    'src/main.js': "require.context('./locales')",
    ...emptyFiles('src/locales/de.js', 'src/locales/en.js', 'src/dead.js'),
  })
  const brief = await ok(alias(app, 'unused'))
  expect(brief).toContain('  2 files: A require.context or computed import at src/main.js:1')
  expect(brief).not.toContain('de.js')
  expect(await ok(alias(app, 'unused', '--verbose'))).toContain('  src/locales/de.js')
})
