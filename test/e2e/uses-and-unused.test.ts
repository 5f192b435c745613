import { beforeAll, describe, expect, it } from 'vitest'
import { emptyFiles } from '../support/folder'
import { movableProject } from '../support/movable'
import { ok } from '../support/process'
import { CLI5, Project, vueConfig } from '../support/project'

describe('alias uses', () => {
  let app: Project
  const usesOf = async (place: string) =>
    JSON.parse((await app.service('alias', 'uses', '--json', place)).stdout).uses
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
    expect(await ok(app.service('alias', 'uses', 'src/icons/star.svg'))).toMatch(
      /^src\/main.js:8 +\.\/icons +\(not certain/,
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
    report = JSON.parse(await ok(app.service('alias', 'unused', '--json')))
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
    ['src/styles/_global.scss', 'vue.config.js:5'],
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
    expect(JSON.parse(await ok(other.service('alias', 'unused', '--json')))).toMatchObject({
      unused: [],
      maybe: [{ path: 'src/icons.js' }],
    })
  })

  it('fails with --check until they are deleted, and the build then gives the same files', async () => {
    app.write({ 'src/lib/money.js': "export default 'is-money'" })
    const { code, stdout } = await app.service('alias', 'unused', '--check', '--json')
    expect(code).toBe(1)
    const before = await app.build()
    for (const file of JSON.parse(stdout).unused) app.remove(file)
    expect((await app.build()) === before).toBe(true)
    await ok(app.service('alias', 'unused', '--check'))
  })
})
