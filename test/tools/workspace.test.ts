import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { findWorkspace } from '../../src/base/workspace'
import { requireReadableList } from '../../src/base/workspace-members'
import { checkProject } from '../../src/operations/check/report'
import { findUses } from '../../src/operations/uses'
import { findReaching } from '../../src/project/workspace/reaching'
import { Journal, openJournal } from '../../src/write/journal/journal'
import { revertRun } from '../../src/write/journal/revert'
import { writeJournalled } from '../../src/write/journal/write'
import { tempFolder } from '../support/folder'
import type { Files, Folder } from '../support/folder'
import {
  asWorkspace,
  deadIn,
  dependsOn,
  importing,
  member,
  move,
  openPlain,
  refusalOf,
} from '../support/workspace'
import { seedOr } from '../support/seed'

const workspaceOf = (files: Files) => asWorkspace(tempFolder(), files)
const web = (requests: string[], files: Files = {}, manifest: object = dependsOn('ui')) =>
  member(
    'web',
    { main: 'dist/main.js', ...manifest },
    { 'src/main.js': importing(...requests), ...files },
  )

describe('finding the packages', () => {
  const PACKAGES = { ...member('a', {}), ...member('b', {}), 'packages/b/dist/package.json': {} }
  const namesIn = (top: Folder, folder = '') =>
    findWorkspace(top.path(folder))?.packages.map(({ name }) => name)

  it.each([
    { 'package.json': { workspaces: ['packages/*'] } },
    { 'lerna.json': { version: '1.0.0' } },
    { 'lerna.json': '// ours\n{ "packages": ["packages/{a,b}",] }' },
    { 'package.json': { workspaces: { packages: ['./packages/a/', 'packages\\b'] } } },
    { 'package.json': `\ufeff${JSON.stringify({ workspaces: ['packages/**'] })}` },
    { 'pnpm-workspace.yaml': "\ufeff# ours\r\npackages:\r\n  - 'packages/*'\r\n  - .\r\n" },
    {
      'pnpm-workspace.yaml': 'packages: ["packages/**", "!**/test/**"]',
      'packages/a/test/x/package.json': {},
    },
  ])('by %j', files => {
    const top = tempFolder({ ...PACKAGES, ...files })
    expect([namesIn(top), namesIn(top, 'packages/b')]).toEqual(
      Array(2).fill([undefined, '@acme/a', '@acme/b']),
    )
  })

  it('takes an app that is not listed, or a list of settings, for no workspace', () => {
    const top = tempFolder({ ...PACKAGES, 'package.json': { workspaces: ['packages/a'] } })
    expect(namesIn(top, 'packages/b')).toBeUndefined()
    expect(
      namesIn(tempFolder({ 'pnpm-workspace.yaml': 'onlyBuiltDependencies: [a]' })),
    ).toBeUndefined()
  })

  it('goes on past the broken package.json of a member', () => {
    expect(namesIn(workspaceOf({ ...PACKAGES, 'packages/a/package.json': '{' }))).toEqual([
      undefined,
      undefined,
      '@acme/b',
    ])
  })

  it.each([
    ['package.json', '{ "workspaces": ["packages/*"], }'],
    ['pnpm-workspace.yaml', 'packages: ['],
    ['pnpm-workspace.yaml', 'packages:\n<<<<<<< HEAD\n  - a\n=======\n  - b\n>>>>>>> b\n'],
    ['lerna.json', '{ "packages": [ }'],
  ])('names a %s that cannot be read', (name, text) => {
    const top = tempFolder({ ...PACKAGES, [name]: text })
    expect(() => requireReadableList(top.path('packages/a'))).toThrow(
      `../../${name} cannot be read`,
    )
  })

  it('takes the projects that share the package.json of the top', () => {
    const top = tempFolder({
      'package.json': {},
      'apps/web/vite.config.ts': '',
      'libs/ui/project.json': {},
    })
    const dirsIn = (folder: string) =>
      findWorkspace(top.path(folder))?.packages.map(({ dir }) => dir)
    expect(dirsIn('apps/web')).toEqual(['', 'apps/web'].map(name => top.path(name)))
    top.write({ 'nx.json': {} })
    expect(dirsIn('')).toEqual(['', 'apps/web', 'libs/ui'].map(name => top.path(name)))
    top.write({ 'package.json': { scripts: { build: 'vite build apps/web' } } })
    expect(dirsIn('apps/web')).toBeUndefined()
  })
})

it.each([
  [true, { 'package.json': dependsOn('ui') }],
  [true, { 'package.json': dependsOn('forms') }],
  [true, { 'a.js': importing('@acme/ui/a.js') }],
  [true, { 'a.scss': "@use '~@acme/ui/a';" }],
  [true, { 'src/a.js': importing('../../ui/src/a.js') }],
  [true, { 'tests/coverage/a.js': importing('@acme/ui/a.js') }],
  [true, { 'vite.config.js': "path.join(__dirname, '..', 'ui', 'src')" }],
  [true, { 'tsconfig.json': { extends: '../../paths.json' } }],
  [false, { 'tsconfig.json': { extends: '../../strict.json' } }],
  [
    false,
    {
      'a.js': importing('@acme/ui-kit', './ui/a.js', '../../package.json'),
      'README.md': "'@acme/ui'",
    },
  ],
])('whether a package may reach another is %s for %j', (reaches, files) => {
  const top = workspaceOf({
    ...member('ui', {}),
    ...member('forms', dependsOn('ui')),
    ...member('web', {}, files),
    'paths.json': { paths: { '@ui/*': ['packages/ui/src/*'] } },
    'strict.json': {},
  })
  const workspace = findWorkspace(top.dir)
  const reaching = findReaching(workspace, [workspace.named('@acme/ui')])
  expect(reaching.includes(workspace.packageAt(top.path('packages/web')))).toBe(reaches)
})

describe('a sibling that imports a file', () => {
  const CHIP = 'packages/ui/src/parts/chip.js'
  const PATHS = { compilerOptions: { paths: { '@ui/*': ['../ui/src/*'] } } }
  it.each([
    ['a deep path', {}, '@acme/ui/src/parts/chip', '@acme/ui/src/bits/pill'],
    ['a relative path', {}, '../../ui/src/parts/chip.js', '../../ui/src/bits/pill.js'],
    ['main', { main: 'src/parts/chip' }, '@acme/ui', '@acme/ui'],
    [
      'an export',
      { exports: { './chip': './src/parts/chip.js' } },
      '@acme/ui/chip',
      '@acme/ui/chip',
    ],
    [
      'a condition',
      { exports: { require: './old.cjs', import: './src/parts/chip.js' } },
      '@acme/ui',
      '@acme/ui',
    ],
    [
      'a pattern',
      { exports: { './*': './src/*.js' } },
      '@acme/ui/parts/chip',
      '@acme/ui/bits/pill',
    ],
    ['paths', {}, '@ui/parts/chip', '@ui/bits/pill'],
  ])('by %s keeps it in use, and follows its move', async (_way, manifest, before, after) => {
    const top = workspaceOf({
      ...member('ui', manifest, { 'src/parts/chip.js': '', 'src/old.js': '' }),
      ...web([before], { 'tsconfig.json': PATHS }),
    })
    expect(await deadIn(top, 'packages/ui')).toMatchObject({ unused: ['src/old.js'], maybe: [] })
    expect((await findUses(await openPlain(top), CHIP)).uses).toMatchObject([
      { file: 'packages/web/src/main.js', request: before },
    ])

    expect((await findUses(await openPlain(top), '@acme/ui')).uses).toHaveLength(1)

    const { leftAlone } = await move(top, 'src/parts/chip.js -> src/bits/pill.js', {
      folder: 'packages/ui',
    })
    expect([top.read('packages/web/src/main.js'), leftAlone]).toEqual([importing(after), []])
    expect(top.read('packages/ui/package.json')).not.toContain('parts/chip')
    expect((await checkProject(await openPlain(top))).problems).toEqual([])
    expect((await deadIn(top)).unused).toEqual(['packages/ui/src/old.js'])
  })

  it('follows the folder of a pattern, and of paths at the top', async () => {
    const top = workspaceOf({
      ...member('ui', { exports: { './*': './src/parts/*.js' } }, { 'src/parts/chip.js': '' }),
      ...web(['@acme/ui/chip', '#parts/chip'], {
        'tsconfig.json': { extends: '../../tsconfig.json' },
      }),
      'tsconfig.json': {
        compilerOptions: { paths: { '#parts/*': ['./packages/ui/src/parts/*'] } },
      },
    })
    await move(top, 'src/parts -> src/bits', { folder: 'packages/ui' })
    expect(top.read('packages/web/src/main.js')).toBe(importing('@acme/ui/chip', '#parts/chip'))
    expect(top.read('packages/ui/package.json')).toContain('./src/bits/*.js')
    expect(top.read('tsconfig.json')).toContain('./packages/ui/src/bits/*')
  })

  it.each([
    '../ui/src/logo.svg',
    '@acme/ui/src/logo.svg',
    'node_modules/@acme/ui/src/logo.svg',
    'packages/ui/src/logo.svg',
  ])('or only has the text %s makes it a doubt', async text => {
    const top = workspaceOf({
      ...member('ui', { main: 'src/index.js' }, { 'src/index.js': '', 'src/logo.svg': '' }),
      ...web(['@acme/ui'], { 'deploy.sh': `upload ${text}\n` }),
    })
    expect(await deadIn(top, 'packages/ui')).toMatchObject({
      unused: [],
      maybe: [{ path: 'src/logo.svg' }],
    })
    const { leftAlone } = await move(top, 'packages/ui/src/logo.svg -> packages/ui/src/img/')
    expect(leftAlone).toMatchObject([{ file: top.path('packages/web/deploy.sh') }])
  })

  it.each([
    ['an alias that is not known', { 'tests/a.test.js': importing('~ui/parts/t.js') }, ''],
    ['its type check', {}, 'declare global { type G = 1 }\nexport {}'],
  ])('by %s makes it a doubt', async (_way, files, text) => {
    const file = `packages/ui/src/parts/t.${text ? 'ts' : 'js'}`
    const top = workspaceOf({
      ...member('ui', {}, { 'src/index.js': '' }),
      ...web(['@acme/ui/src']),
      ...files,
      [file]: text,
    })
    expect(await deadIn(top)).toMatchObject({ unused: [], maybe: [{ path: file }] })
  })

  it('of a package with no src and no main leaves the rest of its folders unused', async () => {
    const others = { 'parts/a.js': '', 'parts/old.js': '', 'scripts/release.js': '' }
    const top = workspaceOf({
      ...member('ui', {}, { 'index.js': "import './parts/a.js'", ...others }),
      ...web(['@acme/ui']),
    })
    expect((await deadIn(top)).unused).toEqual(['packages/ui/parts/old.js'])
    await move(top, 'packages/ui/index.js -> packages/ui/lib/main.js')
    expect(top.read('packages/web/src/main.js')).toBe(importing('@acme/ui/lib/main.js'))
  })

  it('from an installed copy makes it a doubt', async () => {
    const top = workspaceOf({
      ...member('ui', { main: 'dist/index.js' }, { 'src/index.js': '', 'src/chip.js': '' }),
      ...web(['@acme/ui/src/chip'], { 'node_modules/@acme/ui/src/chip.js': '' }),
    })
    expect(await deadIn(top)).toMatchObject({
      unused: [],
      maybe: [{ path: 'packages/ui/src/chip.js' }],
    })
    const { leftAlone } = await move(top, 'packages/ui/src/chip.js -> packages/ui/src/pill.js')
    expect(leftAlone).toMatchObject([{ file: top.path('packages/web/src/main.js') }])
  })

  it('is checked for a path that the package lacks', async () => {
    const top = workspaceOf({
      ...member('ui', {}, { 'src/a.js': '' }),
      ...web(['@acme/ui/src/b.js', '@acme/ui/dist/a.js']),
    })
    expect((await checkProject(await openPlain(top))).problems).toMatchObject([
      { text: expect.stringMatching(/^packages\/web\/src\/main.js:1 .*has no such file/) },
    ])
  })

  it('is a user through a barrel', async () => {
    const top = workspaceOf({
      ...member(
        'ui',
        { main: 'src/index.js' },
        { 'src/index.js': "export { a } from './a'", 'src/a.js': 'export const a = 1' },
      ),
      ...web([], { 'src/main.js': "import { a } from '@acme/ui'\nlog(a)" }),
    })
    expect((await findUses(await openPlain(top, 'packages/ui'), 'src/a.js')).uses).toMatchObject([
      { file: '../web/src/main.js', through: 'src/index.js' },
      { file: 'src/index.js' },
    ])
  })
})

describe('what a package gives out', () => {
  const FILES = {
    'src/index.ts': importing('./inner'),
    'src/inner.ts': '',
    'src/parts/chip.ts': '',
    'src/old.ts': '',
  }
  it.each([
    [{ private: false, exports: { '.': './src/index.ts', './*': './src/parts/*.ts' } }],
    [
      {
        exports: {
          '.': './dist/index.mjs',
          './*': { types: './dist/parts/*.d.ts', import: './dist/esm/parts/*.js' },
        },
      },
    ],
    [{ main: 'dist/acme-ui.umd.js', exports: { './chip': './lib/parts/chip.js' } }],
    [
      {
        private: false,
        main: 'src/index.ts',
        publishConfig: { exports: { './chip': './dist/parts/chip.js' } },
      },
    ],
  ])('is in use, and keeps its name, with %j', async manifest => {
    const top = workspaceOf(member('ui', manifest, FILES))
    expect(await deadIn(top, 'packages/ui')).toMatchObject({ unused: ['src/old.ts'], maybe: [] })
    const plan = 'packages/ui/src/parts/chip.ts -> packages/ui/src/parts/pill.ts'
    expect(await refusalOf(move(top, plan))).toContain('chip.ts is exported as @acme/ui/chip')
    await move(top, 'packages/ui/src/inner.ts -> packages/ui/src/lib/')
    expect((await move(top, plan, { force: true })).warnings.join()).toContain(
      'no longer exported as',
    )
  })

  it('may move where its name stays', async () => {
    const manifest = { private: false, types: 'src/index.ts', exports: { '.': './src/index.ts' } }
    const top = workspaceOf(member('ui', manifest, FILES))
    await move(top, 'packages/ui/src/index.ts -> packages/ui/src/entry/main.ts')
    expect(JSON.parse(top.read('packages/ui/package.json'))).toMatchObject({
      types: 'src/entry/main.ts',
      exports: { '.': './src/entry/main.ts' },
    })
  })

  it('under another condition stays in use', async () => {
    const exports = { './*': { node: './src/node/*.js', default: './src/web/*.js' } }
    const top = workspaceOf({
      ...member('ui', { exports }, { 'src/node/a.js': '', 'src/web/a.js': '', 'src/web/b.js': '' }),
      ...web(['@acme/ui/a']),
    })
    expect((await deadIn(top)).unused).toEqual(['packages/ui/src/web/b.js'])
    expect(
      await refusalOf(move(top, 'packages/ui/src/node/a.js -> packages/ui/src/node/b.js')),
    ).toContain('exported as')
  })

  it('is not judged where nothing tells where it starts', async () => {
    const top = workspaceOf({
      ...member('site', {}, { 'src/pages/a.vue': '' }),
      ...web([], {}, {}),
    })
    expect(await deadIn(top)).toMatchObject({
      unused: [],
      unread: [{ file: 'packages/site/package.json' }],
    })
    await expect(deadIn(top, 'packages/site')).rejects.toThrow('No other package imports this one')
  })
})

describe('a move between packages', () => {
  const PLAN = 'packages/web/src/price.js -> packages/ui/src/price.js'
  const setUp = (price: string[], ui: object = {}, manifest: object = dependsOn('ui')) =>
    workspaceOf({
      ...member('ui', ui, { 'src/round.js': '' }),
      ...member('maths', { main: 'src/index.js' }, { 'src/index.js': '' }),
      ...web(['./price'], { 'src/price.js': importing(...price), 'src/tax.js': '' }, manifest),
      'node_modules/big/index.js': '',
    })

  it('rewrites imports in both directions', async () => {
    const top = setUp(['@acme/ui/src/round.js', 'node:fs', 'path'])
    await move(top, PLAN)
    expect([top.read('packages/web/src/main.js'), top.read('packages/ui/src/price.js')]).toEqual([
      importing('@acme/ui/src/price'),
      importing('./round.js', 'node:fs', 'path'),
    ])
    await move(top, '../ui/src/price.js -> src/', { folder: 'packages/web' })
    expect([top.read('packages/web/src/main.js'), top.read('packages/web/src/price.js')]).toEqual([
      importing('./price'),
      importing('@acme/ui/src/round.js', 'node:fs', 'path'),
    ])
  })

  it('is not held back by the list of packages', async () => {
    const top = workspaceOf({
      ...member('ui', {}),
      'libs/kit/package.json': {},
      'libs/kit/a.js': '',
      'package.json': { workspaces: ['packages/*', 'libs/*'] },
      'pnpm-workspace.yaml': 'packages: [packages/*, libs/*]',
    })
    expect(await move(top, 'libs/kit/a.js -> packages/ui/')).toMatchObject({
      leftAlone: [],
      warnings: [],
    })
  })

  it('goes through the exports', async () => {
    const top = setUp([], { exports: { './money': './src/price.js' } })
    await move(top, PLAN)
    expect(top.read('packages/web/src/main.js')).toBe(importing('@acme/ui/money'))
  })

  it('gathers what only it uses', async () => {
    const top = setUp(['./tax'])
    await move(top, PLAN, { gather: true })
    expect([top.read('packages/ui/src/price.js'), top.has('packages/ui/src/tax.js')]).toEqual([
      importing('./tax'),
      true,
    ])
  })

  it.each([
    [
      [[], {}, {}],
      'Add to "dependencies" in packages/web/package.json, and install: "@acme/ui": "*"',
    ],
    [
      [[], { exports: { '.': './src/round.js' } }],
      'Add to "exports" in packages/ui/package.json: "./price": "./src/price.js"',
    ],
    [
      [['big'], {}, { ...dependsOn('ui'), devDependencies: { big: '^2.1.0' } }],
      '"devDependencies" in packages/ui/package.json, and install: "big": "^2.1.0"',
    ],
    [
      [['@acme/maths'], {}, dependsOn('ui', 'maths')],
      'in packages/ui/package.json, and install: "@acme/maths": "*"',
    ],
    [[['./tax'], dependsOn('web')], 'would depend on each other'],
    [[['@acme/ui/dist/round.js']], "would import its own package's build output"],
    [[['./tax']], 'packages/ui and packages/web would depend on each other'],
  ])('is refused, even by force, for %j', async (setup, message) => {
    const top = setUp(...setup)
    const before = top.snapshot()
    expect(await refusalOf(move(top, PLAN, { force: true }))).toContain(message)
    expect(top.snapshot()).toEqual(before)
  })

  it.each([
    [{}, ['./index', './y']],
    [{ module: 'NodeNext' }, ['./index.js', './y.js']],
  ])('spells a path in full where a name stood, for %j', async (compilerOptions, expected) => {
    const exports = { '.': './src/index.ts', './*': './src/*.ts' }
    const top = workspaceOf({
      ...member(
        'ui',
        { exports },
        { 'src/index.ts': '', 'src/y.ts': '', 'tsconfig.json': { compilerOptions } },
      ),
      ...web([], { 'src/p.ts': importing('@acme/ui', '@acme/ui/y') }),
    })
    await move(top, 'packages/web/src/p.ts -> packages/ui/src/')
    expect(top.read('packages/ui/src/p.ts')).toBe(importing(...expected))
  })

  it.each([
    ['window.ready = true', { sideEffects: ['*.css'] }, 'Add "./src/price.js" to "sideEffects"'],
    ['window.ready = true', { sideEffects: ['./src/price.js'] }, 'moved'],
    ['export const a = 1', { sideEffects: false, type: 'module' }, 'moved'],
    ['module.exports = 1', { type: 'module' }, 'would be an ES module'],
  ])('minds what the package.json makes of %s, with %j', async (text, manifest, outcome) => {
    const top = setUp([], manifest).write({ 'packages/web/src/price.js': text })
    expect(await refusalOf(move(top, PLAN))).toContain(outcome)
  })

  it('keeps what a published package imports within the reach of its users', async () => {
    const top = setUp([], {}, { private: false, main: 'src/main.js', ...dependsOn('ui') })
    expect(await refusalOf(move(top, PLAN))).toContain('missing for users who install @acme/web')
  })

  it('lists the names that a plugin brought in', async () => {
    const top = setUp([]).write({
      'packages/web/src/price.js': 'export const price = ref(window.price)',
      'packages/web/src/auto-imports.d.ts':
        "// Generated by a plugin\ndeclare global { const ref: typeof import('vue')['ref'] }\nexport {}",
    })
    expect((await move(top, PLAN)).leftAlone).toMatchObject([
      {
        file: top.path('packages/ui/src/price.js'),
        message: expect.stringContaining('auto-imports ref,'),
      },
    ])
  })

  it('never points an export out of its package', async () => {
    const top = workspaceOf({
      ...member('ui', { exports: { './a': './src/a.js' } }, { 'src/a.js': '' }),
      ...web(['@acme/ui/a']),
    })
    const { leftAlone } = await move(top, 'packages/ui/src/a.js -> packages/web/src/')
    expect(top.read('packages/web/src/main.js')).toMatch(/'.\/a(.js)?'/)
    expect(leftAlone).toMatchObject([{ file: top.path('packages/ui/package.json') }])
  })

  it.each(['packages/ui', 'packages/ui/package.json', 'packages'])(
    'does not take %s',
    async from => {
      expect(await refusalOf(move(setUp([]), `${from} -> libs/`))).toContain('would move a package')
    },
  )

  it('keeps each import on its file, or is refused, and is undone byte for byte', async () => {
    const NAMES = ['a', 'b', 'c']
    const fsPath = fc.record({
      owner: fc.constantFrom(...NAMES),
      folder: fc.constantFrom('', 'x/', 'x/y/'),
    })
    let movedCount = 0
    const check = async (paths, edges, moves) => {
      const pathOf = ({ owner, folder }, index) => `packages/${owner}/src/${folder}f${index}.js`
      const textOf = (from: number) =>
        importing(
          ...edges
            .filter(
              ([user, used]) =>
                user === from && user !== used && paths[user].owner <= paths[used].owner,
            )
            .map(([, used]) =>
              paths[used].owner === paths[from].owner
                ? `./${'../'.repeat(paths[from].folder.split('/').length - 1)}${paths[used].folder}f${used}.js`
                : `@acme/${paths[used].owner}/${paths[used].folder}f${used}`,
            ),
        )
      const top = workspaceOf({
        ...Object.assign(
          {},
          ...NAMES.map((name, at) =>
            member(
              name,
              { exports: { './*': './src/*.js' }, ...dependsOn(...NAMES.slice(at + 1)) },
              { 'src/keep.js': '' },
            ),
          ),
        ),
        ...Object.fromEntries(paths.map((one, index) => [pathOf(one, index), textOf(index)])),
      })
      const usersOf = async all => {
        const uses = []
        for (const [index, one] of all.entries())
          uses.push(
            (await findUses(await openPlain(top), pathOf(one, index))).uses
              .map(({ file, line }) => `${/f\d/.exec(file)}:${line}`)
              .sort(),
          )
        return uses
      }
      const [snapshot, before] = [top.snapshot(), await usersOf(paths)]
      const after = paths.map((one, index) => moves[index] ?? one)
      const plan = paths.map(
        (one, index) => `${pathOf(one, index)} -> ${pathOf(after[index], index)}`,
      )
      const outcome = await refusalOf(move(top, plan.join('\n')))
      if (outcome === 'moved') {
        movedCount++
        expect(await usersOf(after)).toEqual(before)
        const journal = openJournal({ projectDir: top.path('packages/b') }, true)
        revertRun(journal, journal.read(journal.latest()))
      } else expect(outcome).toContain('would depend on each other')
      expect(top.snapshot()).toEqual(snapshot)
    }
    const five = <T>(item: fc.Arbitrary<T>) => fc.array(item, { minLength: 5, maxLength: 5 })
    const edge = fc.tuple(fc.nat(4), fc.nat(4))
    await fc.assert(
      fc.asyncProperty(
        five(fsPath),
        fc.array(edge, { minLength: 4 }),
        five(fc.option(fsPath, { freq: 2 })),
        check,
      ),
      { seed: seedOr(32), numRuns: 25 },
    )
    expect(movedCount).toBeGreaterThan(8)
  })
})

it('a journal that an earlier release kept in a package is undone after those of the top', async () => {
  const top = workspaceOf(member('ui', {}, { 'src/a.js': '' }))
  const app = { projectDir: top.path('packages/ui') }
  const old = new Journal(app)
  const changes = [
    { path: top.path('packages/ui/src/b.js'), movedFrom: top.path('packages/ui/src/a.js') },
  ]
  old.finish(writeJournalled(old, 'old', { changes, sync: [] }))
  await move(top, 'packages/ui/src/b.js -> packages/ui/src/c.js')
  for (const name of ['b', 'a']) {
    const journal = openJournal(app, true)
    revertRun(journal, journal.read(journal.latest()))
    expect(Object.keys(top.snapshot('packages/ui/src'))).toEqual([`packages/ui/src/${name}.js`])
  }
})
