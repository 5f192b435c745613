import fs from 'node:fs'
import path from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { alias } from '../support/in-process'
import { markersOf, movableProject } from '../support/movable'
import { HOSTS_DIR } from '../support/places'
import { ok, run } from '../support/process'
import { CLI4, CLI5, Project, sfc } from '../support/project'

const move = (app: Project, ...args: string[]) => ok(alias(app, 'move', ...args))

// One project, and each test starts from the files that the one before it left.
describe('alias move', () => {
  let app: Project, before: string[]
  beforeAll(async () => {
    app = movableProject()
    await ok(alias(app, 'sync'))
    before = await markersOf(app)
    expect(before).toHaveLength(10)
  })

  it('prints the plan with --dry-run, and writes nothing', async () => {
    const files = app.snapshot()
    expect(await move(app, '--dry-run', '@components:Ring', 'src/ui/')).toMatch(
      /\+import Ring from '@ui\/Ring.vue'[^]*rename to src\/ui\/Ring.vue/,
    )
    expect(app.snapshot()).toEqual(files)
  })

  it('renames a component: its alias follows, its own requests are updated, and local names stay', async () => {
    await move(app, '@components:Ring', 'src/components/charts/Donut.vue')
    expect(app.read('src/main.js')).toContain("import Ring from '@components:Donut'")
    expect(app.read('src/views/Home.vue')).toContain(
      "import Ring from '../components/charts/Donut.vue'",
    )
    expect(app.read('src/components/charts/Donut.vue')).toContain("'../../utils/day'")
  })

  it('keeps the form, the extension and the query of each request', async () => {
    await move(app, '@utils/day', 'src/time/date')
    expect(app.read('src/main.js')).toContain(
      "from '@time/date'\nimport again from '@/time/date.js?x'",
    )
  })

  it('takes the mock, the spec and its snapshot along', () => {
    expect(Object.keys(app.snapshot('src/time')).sort()).toEqual(
      ['__mocks__/date.js', '__snapshots__/date.spec.js.snap', 'date.js', 'date.spec.js'].map(
        name => `src/time/${name}`,
      ),
    )
    expect(Object.keys(app.snapshot('src/utils'))).toEqual(['src/utils/tested.js'])
  })

  it("keeps the project's own alias, and a relative path for Node", async () => {
    await move(app, 'src/lib/money.js', 'src/lib/name.js', 'src/lib/more')
    expect(app.read('src/main.js')).toContain("'own/more/money'")
    expect(app.read('src/settings/site.js')).toContain("'../lib/more/name'")
  })

  it('keeps the namespace of a renamed Sass module', async () => {
    await move(app, 'src/styles/_vars.scss', 'src/styles/_tokens.scss')
    expect(app.read('src/views/Home.vue')).toContain("@use '../styles/tokens' as vars;")
  })

  it('updates a url() that Sass passes on, when the component that uses it moves', async () => {
    await move(app, 'src/views/Home.vue', 'src/views/home/index.vue')
    expect(app.read('src/styles/_paper.scss')).toContain('url(../../assets/paper.svg)')
  })

  it('spells out an index file that is one no longer, and removes the folder that it emptied', async () => {
    await move(app, 'src/components/Knob/index.vue', 'src/components/Dial.vue')
    expect([app.read('src/views/home/index.vue'), app.has('src/components/Knob')]).toEqual([
      expect.stringContaining("'@/components/Dial'"),
      false,
    ])
  })

  it('renames letter case alone', async () => {
    await move(app, 'src/components/Dial.vue', 'src/components/dial.vue')
    expect(app.read('src/views/home/index.vue')).toContain("'@/components/dial'")
  })

  it('moves the whole folder of a context and of a computed import', async () => {
    await move(app, 'src/icons', 'src/lang', 'src/assets')
    expect(app.read('src/main.js')).toMatch(/'\.\/assets\/icons'.*`@\/assets\/lang\/\$/)
  })

  it('renames a top folder, syncs the editor, and lists what it cannot mend', async () => {
    app.write({ 'deploy.yml': 'logo: src/assets/old.svg' })
    expect(await move(app, 'src/assets', 'src/media')).toMatch(
      /deploy.yml:1 +'src\/assets\/old.svg'/,
    )
    app.remove('deploy.yml')
    expect(app.read('jsconfig.json')).toContain('"@media/*"')
    expect(await move(app, 'src/styles/_global.scss', 'src/', '--dry-run')).toMatch(
      /^\+.*@use "@\/global"/m,
    )
  })

  it('leaves a project that builds the same, and passes its tests and alias check', async () => {
    expect(await markersOf(app)).toEqual(before)
    expect(await ok(app.service('test:unit', '--ci'))).toMatch(/Snapshots: +1 passed/)
    expect(await ok(alias(app, 'check'))).toContain('No problems')
  })
})

describe('a move that is refused', () => {
  let app: Project
  beforeAll(() => {
    app = movableProject()
  })

  it.each([
    ['src/lib/money.js src/lib/name.js', 'that path is taken'],
    ['src/lib/money.js ../money.js', 'inside the project'],
    ['src/lib src/lib/inner', 'into itself'],
    ['src/lib/money.js src/cash', 'has no extension'],
    ['@components:Ring @components:Donut', 'is not a valid target'],
    ['src/lib/gone.js src/lib/other.js', 'is not found'],
    ['src/views/Old.vue src/components/old/Ring.vue', '@components:Ring would be ambiguous'],
    [
      'src/icons/star.svg src/assets',
      'would leave the require.context or computed import at src/main.js:8',
    ],
    ['src/lib/money.js src/lang', 'src/lang/money.js would enter'],
    ['src/main.js src/start.js', 'webpack looks for src/main.js'],
  ])('%s writes nothing', async (args, cause) => {
    const before = app.snapshot()
    expect(await alias(app, 'move', ...args.split(' '))).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(cause),
    })
    expect(app.snapshot()).toEqual(before)
  })

  it('goes on with --force, and says what follows', async () => {
    expect(
      await move(app, '--force', 'src/views/Old.vue', 'src/components/old/Ring.vue'),
    ).toContain('@components:Ring is no longer an alias')
    expect(app.read('src/main.js')).toContain("'@components/Ring.vue'")
  })
})

describe('after the fact', () => {
  const git = (app: Project, command: string) => ok(run('git', command.split(' '), app.dir))
  const commitAll = async (app: Project) => {
    await git(app, 'init -q')
    await git(app, 'add .')
    await git(app, '-c user.name=test -c user.email=test commit -qm all')
  }

  it('only updates, when the file is at its new place', async () => {
    const app = movableProject()
    app.move('src/components/Ring.vue', 'src/components/a/Donut.vue')
    await move(app, 'src/components/Ring.vue', 'src/components/a/Donut.vue')
    expect(app.read('src/main.js')).toContain("'@components:Donut'")
    expect(app.read('src/components/a/Donut.vue')).toContain("'../../utils/day'")
  })

  it('--detect takes the moves from git, keeps what an editor updated, and leaves the index alone', async () => {
    const app = movableProject(CLI5, { 'src/lib/near.js': "import './name'", 'src/name.js': '' })
    await commitAll(app)
    const index = app.bytes('.git/index')
    app.move('src/icons', 'src/assets/icons')
    app.move('src/views/Home.vue', 'src/views/home/Home.vue')
    // From the old place, the updated request would lead to src/name.js.
    app.remove('src/lib/near.js')
    app.write({ 'src/lib/deep/near.js': "import '../name'" })

    expect(await move(app, '--detect')).toContain('found src/lib/near.js -> src/lib/deep/near.js')
    expect(app.read('src/lib/deep/near.js')).toBe("import '../name'")
    expect(app.bytes('.git/index')).toEqual(index)
    expect(await markersOf(app)).toHaveLength(10)
  })

  it('--detect minds a sparse checkout, a new repository within, and a file named HEAD', async () => {
    const app = new Project(CLI5, {
      'src/main.js': "import './a'\n",
      'src/a.js': 'export default 1\n',
      'old/b.js': 'export default 2\n',
      HEAD: '',
    })
    await commitAll(app)
    await ok(run('git', ['sparse-checkout', 'set', 'src', 'public'], app.dir))
    await ok(run('git', ['init', 'src/nested'], app.dir))
    fs.writeFileSync(Buffer.from(app.path('caf\xe9.txt'), 'latin1'), '')
    app
      .write({ 'src/nested/c.js': '', 'src/b.js': 'export default 2\n' })
      .move('src/a.js', 'lib/a.js')
    expect((await move(app, '--detect')).match(/found .*/g)).toEqual(['found src/a.js -> lib/a.js'])
    expect(app.read('src/main.js')).toBe("import '../lib/a'\n")
  })

  it('--detect tells files with the same text apart by their neighbours, or says that it cannot', async () => {
    const app = new Project(CLI5, {
      'src/main.js': "import a from './Alert'\nimport b from './Badge'\nimport './one'\n",
      'src/Alert/index.js': "export { default } from './view'",
      'src/Alert/view.js': "export default 'an alert'",
      'src/Badge/index.js': "export { default } from './view'",
      'src/Badge/view.js': "export default 'a badge'",
      'src/one.js': 'run()',
      'src/two.js': 'run()',
    })
    await commitAll(app)
    app.move('src/Alert', 'src/Warning')
    app.move('src/Badge', 'src/Chip')
    app.move('src/one.js', 'src/z.js')
    app.move('src/two.js', 'src/y.js')

    expect(await move(app, '--detect')).toContain('src/one.js had the same content as another file')
    expect(app.read('src/main.js')).toBe(
      "import a from './Warning'\nimport b from './Chip'\nimport './one'\n",
    )
  })
})

it("gives what moves a new time, so that Vue CLI 4's cache does not serve another file", async () => {
  const app = new Project(CLI4, {
    'src/main.js': "import './Card.vue'",
    'src/Card.vue': sfc('the-old-card'),
    'src/Next.vue': sfc('the-new-card'),
  })
  for (const name of ['Card', 'Next']) fs.utimesSync(app.path(`src/${name}.vue`), 1000, 1000)
  await app.build()
  await move(app, 'src/Card.vue', 'src/Former.vue')
  await move(app, 'src/Next.vue', 'src/Card.vue')
  app.write({ 'src/main.js': "import './Card.vue'" })
  expect(await app.build()).toContain('the-new-card')
})

it('finds a name that is stored decomposed and typed composed', async () => {
  const [stored, typed] = ['src/café/thé.js'.normalize('NFD'), 'src/café/thé.js'.normalize('NFC')]
  const app = new Project(CLI5, { 'src/main.js': `import '../${stored}'`, [stored]: '' })
  for (const fsPath of [typed, typed.replace('src/', '@/').replace('.js', '')])
    expect(await ok(alias(app, 'uses', fsPath))).toContain('src/main.js:1')
  await move(app, typed, `${path.dirname(typed)}/tea.js`)
  expect(Object.keys(app.snapshot('src'))).toContain(`${path.dirname(stored)}/tea.js`)
})

describe('lint and --verify', () => {
  const FILES = {
    'src/main.js': "import './a/one'\nimport './b/two'\n",
    'src/a/one.js': '',
    'src/b/two.js': '',
  }
  const linted = (rules: object) =>
    new Project(CLI5, {
      ...FILES,
      '.eslintrc.json': {
        root: true,
        parserOptions: { ecmaVersion: 2018, sourceType: 'module' },
        plugins: ['import'],
        rules,
      },
    })

  it('shows ESLint the files at their new places', async () => {
    expect(await move(linted({ 'import/no-unresolved': 'error' }), 'src/a', 'src/c/d')).toContain(
      'Updated 1 import',
    )
  })

  it("lets ESLint's resolver load the config, with its new alias and the script that it requires", async () => {
    const app = new Project(CLI5, {
      'src/main.js': "import 'own/one'\n",
      'src/a/one.js': '',
      'src/a/title.js': "module.exports = require('./one')",
      'vue.config.js': `require('./src/a/title')
module.exports = { configureWebpack: { resolve: { alias: { own: require('path').resolve('src/a') } } } }`,
      '.eslintrc.js': `module.exports = {
  root: true,
  parserOptions: { ecmaVersion: 2018, sourceType: 'module' },
  plugins: ['import'],
  rules: { 'import/no-unresolved': 'error' },
  settings: { 'import/resolver': { webpack: { config: require.resolve('@vue/cli-service/webpack.config.js') } } },
}`,
      'src/a/two.js': "import 'own/one'\n",
    })
    expect(await ok(app.service('alias', 'move', 'src/a', 'src/c'))).toContain('Updated 1 path')
  })

  it('refuses a move that would add a lint problem, until --lint-fix', async () => {
    const app = linted({ 'import/order': ['error', { alphabetize: { order: 'asc' } }] })
    app.write({ 'src/main.js': "import one from './a/one'\nimport two from './b/two'\n" })
    expect(await alias(app, 'move', 'src/a', 'src/c')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('src/main.js  import/order'),
    })
    await move(app, '--lint-fix', 'src/a', 'src/c')
    expect(app.read('src/main.js')).toBe("import two from './b/two'\nimport one from './c/one'\n")
  })

  it.each([
    ['its config', { '.prettierrc': { printWidth: 30, semi: false } }, ['prettier']],
    [
      "ESLint's rule",
      {
        '.eslintrc.json': {
          root: true,
          parserOptions: { ecmaVersion: 2018, sourceType: 'module' },
          plugins: ['prettier'],
          rules: {
            'prettier/prettier': [
              'error',
              { printWidth: 30, semi: false },
              { usePrettierrc: false },
            ],
          },
        },
      },
      [],
    ],
  ])('lays a shorter import out as Prettier would, by %s', async (_how, files, packages) => {
    const app = new Project(
      CLI5,
      {
        ...files,
        'src/main.js': 'import {\n  a,\n  b,\n} from "./far/below/one"\n',
        'src/far/below/one.js': '',
      },
      { packages },
    )
    await move(app, 'src/far/below/one.js', 'src/')
    expect(app.read('src/main.js')).toBe('import { a, b } from "./one"\n')
  })

  it('--verify keeps a move that builds, with Vue CLI 4.5', async () => {
    const app = new Project(CLI4, FILES)
    expect(await ok(app.service('alias', 'move', '--verify', 'src/a', 'src/c'))).toContain(
      'Verified by build',
    )
  })

  it('--verify moves the files back when the build fails', async () => {
    const app = new Project(CLI5, FILES)
    const before = app.snapshot()
    expect(
      await alias(app, 'move', '--verify', '--force', 'src/main.js', 'src/app/'),
    ).toMatchObject({ code: 1, stderr: expect.stringContaining('Every file was restored') })
    expect(app.snapshot()).toEqual(before)
  })
})

it.each([
  ['', 'A path is empty'],
  ['src/store/', 'outside node_modules and .git'],
])('refuses the target %j', async (target, cause) => {
  const app = new Project(CLI5, { 'src/main.js': '', 'src/a.js': '', '.git/objects/keep': '' })
  app.link('src/store', '../.git/objects')
  expect((await alias(app, 'move', 'src/a.js', target)).stderr).toContain(cause)
  expect(app.has('src/a.js')).toBe(true)
})

it('says why the config of Vue CLI 4 does not load with webpack 5', async () => {
  const app = new Project(CLI4, { 'src/main.js': "import './a'", 'src/a.js': '' })
  const service = 'node_modules/@vue/cli-service'
  fs.cpSync(app.hostFile('@vue/cli-service'), app.path(service), { recursive: true })
  app.link('node_modules/webpack', path.join(HOSTS_DIR, 'cli5/node_modules/webpack'))
  const args = [`${service}/bin/vue-cli-service.js`, 'alias', 'move', 'src/a.js', 'src/b.js']
  expect((await app.node(...args)).stderr).toMatch(
    /^Error: The app's webpack config does not load: .* needs webpack 4, and webpack 5 .*\n$/,
  )
})
