import { describe, expect, it } from 'vitest'
import { planRewrite } from '../../src/operations/rewrite/plan'
import { findDeadCode } from '../../src/operations/unused/report'
import { emptyFiles, tempFolder } from '../support/folder'
import { reorganisable } from '../support/planned-move'
import {
  asWorkspace,
  deadIn,
  dependsOn,
  importing,
  member,
  move,
  refusalOf,
} from '../support/workspace'

const web = (manifest: object, ...requests: string[]) =>
  member('web', { main: 'dist/main.js', ...manifest }, { 'src/main.js': importing(...requests) })

it.each(['workspace:@acme/ui@*', 'workspace:../ui', 'npm:@acme/ui@^1.0.0', 'link:../ui'])(
  'a package that is declared as %s is followed under its other name',
  async range => {
    const top = asWorkspace(tempFolder(), {
      ...member('ui', { exports: { './*': './src/*' } }, emptyFiles('src/a.js', 'src/old.js')),
      ...web({ dependencies: { kit: range } }, 'kit/a.js'),
    })
    top.link('packages/web/node_modules/kit', top.path('packages/ui'))
    expect((await deadIn(top, 'packages/ui')).unused).toEqual(['src/old.js'])
    await move(top, 'src/a.js -> src/b.js', { folder: 'packages/ui' })
    expect(top.read('packages/web/src/main.js')).toBe(importing('kit/b.js'))
  },
)

describe('a published package that stands alone', () => {
  const libraryWith = (manifest: object) =>
    reorganisable({
      'package.json': { name: 'kit', version: '1.0.0', ...manifest },
      'src/locale/de.js': importing('../utils/plural.js'),
      'src/utils/plural.js': '',
    })
  it.each([
    [{ exports: { './*': './src/*' } }, 'exported as kit/locale/de.js'],
    [{ main: 'dist/kit.js', files: ['dist', 'src'] }, 'published as kit/src/locale/de.js'],
    [{ main: 'src/main.js' }, 'published as kit/src/locale/de.js'],
  ])('keeps its public paths, and their imports, with %j', async (manifest, cause) => {
    const { project, problemsOf } = libraryWith(manifest)
    expect((await findDeadCode(project)).report.unused).toEqual([])
    const plan = 'src/locale/de.js -> src/i18n/'
    expect((await problemsOf(plan)).join()).toContain(cause)
    expect(await problemsOf(plan, { force: true })).toEqual([])
    const rewrite = await planRewrite(project, {
      to: 'folder',
      portable: false,
      paths: ['src/locale'],
      lint: 'skip',
    })
    expect(rewrite.changes).toEqual([])
  })

  it.each([{ main: 'dist/kit.js' }, { files: ['dist'] }, { files: ['src'], private: true }])(
    'moves freely with %j',
    async manifest => {
      expect(await libraryWith(manifest).problemsOf('src/locale/de.js -> src/i18n/')).toEqual([])
    },
  )
})

it.each([true, false])(
  'a path into what tsc writes counts for its source; built: %s',
  async isBuilt => {
    const manifest = {
      scripts: { build: 'tsc' },
      imports: { '#lib/*': './dist/*.js' },
      exports: { '.': './dist/index.js', './*': { types: './dist/*.d.ts', import: './dist/*.js' } },
    }
    const top = asWorkspace(tempFolder(), {
      ...member('ui', manifest, {
        'tsconfig.json': { compilerOptions: { outDir: 'dist', rootDir: 'src' } },
        'src/index.ts': importing('#lib/a'),
        ...emptyFiles('src/a.ts', 'src/b.ts', 'src/old.ts'),
        ...(isBuilt && emptyFiles('dist/index.js', 'dist/a.js', 'dist/b.js', 'dist/old.js')),
      }),
      ...web(dependsOn('ui'), '@acme/ui/b'),
    })
    expect(await deadIn(top, 'packages/ui')).toMatchObject({ unused: ['src/old.ts'], maybe: [] })
    const plan = await move(top, 'src/a.ts -> src/x/c.ts\nsrc/b.ts -> src/d.ts', {
      folder: 'packages/ui',
    })
    expect(
      ['ui/src/index.ts', 'web/src/main.js'].map(name => top.read(`packages/${name}`)),
    ).toEqual([importing('#lib/x/c'), importing('@acme/ui/d')])
    expect(plan).toMatchObject({
      leftAlone: [],
      warnings: [expect.stringContaining('Build that package again')],
    })
    expect(await refusalOf(move(top, 'packages/ui/src/index.ts -> packages/ui/src/x/'))).toContain(
      'exported as',
    )
  },
)

it('an import with conditions keeps the file of each', async () => {
  const { app, project, problemsOf, move } = reorganisable({
    'package.json': {
      imports: { '#api/*': { node: './src/server/*.js', default: './src/client/*.js' } },
    },
    'src/main.js': importing('#api/cart'),
    ...emptyFiles('src/server/cart.js', 'src/client/cart.js', 'src/server/old.js'),
  })
  expect((await findDeadCode(project)).report).toMatchObject({
    unused: ['src/server/old.js'],
    maybe: [],
  })
  for (const side of ['server', 'client'])
    expect((await problemsOf(`src/${side}/cart.js -> src/${side}/basket.js`)).join()).toContain(
      'would break',
    )
  await move('src/*/cart.js -> src/*/basket.js')
  expect(app.read('src/main.js')).toBe(importing('#api/basket'))
})

it("a relative import of one package says nothing of another's folder of that name", async () => {
  const top = asWorkspace(tempFolder(), {
    ...member(
      'core',
      { exports: './src/index.js' },
      { 'src/index.js': "export * from './parts'", 'src/parts/index.js': '' },
    ),
    ...member(
      'ui',
      { exports: './src/index.js', ...dependsOn('core') },
      {
        'src/index.js': importing('@acme/core'),
        ...emptyFiles('src/parts/a.js', 'src/parts/index.js'),
      },
    ),
    ...web(dependsOn('ui'), '@acme/ui'),
  })
  expect(await deadIn(top, 'packages/ui')).toMatchObject({
    unused: ['src/parts/a.js', 'src/parts/index.js'],
    maybe: [],
  })
})
