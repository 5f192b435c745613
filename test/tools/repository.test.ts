import { describe, expect, it } from 'vitest'
import { planRewrite } from '../../src/operations/rewrite/plan'
import { findDeadCode } from '../../src/operations/unused/report'
import { findUses } from '../../src/operations/uses'
import { emptyFiles, Folder, tempFolder } from '../support/folder'
import type { Files } from '../support/folder'
import { commitAll } from '../support/git'
import { plainProject } from '../support/plain-project'
import { reorganisable } from '../support/planned-move'
import { asWorkspace, member, move } from '../support/workspace'

const DATA = 'src/data/texts.json'

/** The app is the folder `app` of a repository. */
function inRepository(outside: Files, files: Files = emptyFiles(DATA)) {
  const made = reorganisable(files)
  const top = new Folder(made.app.path('..')).write(outside)
  commitAll(top)
  return { ...made, top }
}

const stalePaths = async ({ plan }, moves = `${DATA} -> src/lib/words.json`) =>
  (await plan(moves)).leftAlone.map(({ file, line }) => `${file.replace(/.*[\\/]/, '')}:${line}`)

describe('a path outside the app', () => {
  const alias = (config: Files) => ({ ...config, 'admin/src/a.js': "\nimport '@shop/data/texts'" })
  it.each<[string, Files]>([
    ['Makefile:2', { Makefile: `texts:\n\tpython3 gen.py app/${DATA}` }],
    ['Makefile:2', { Makefile: `WEB := app\ntexts: $(WEB)/${DATA}` }],
    ['Makefile:1', { Makefile: `texts: $(CURDIR)/app/${DATA}` }],
    ['Makefile:1', { Makefile: `texts: ; cd app && gen ${DATA}`, [DATA]: '' }],
    ['ci.yml:1', { '.github/workflows/ci.yml': '- run: cp -r app/src/data out' }],
    ['ci.yml:1', { '.github/workflows/ci.yml': `- run: gen ${DATA}\n  working-directory: ./app` }],
    ['main.go:1', { 'server/cmd/main.go': `os.Open("../app/${DATA}")` }],
    ['main.go:1', { 'main.go': '//go:embed app/src/data/*.json' }],
    ['main.go:1', { 'server/main.go': 'filepath.Join("..", "app", "src", "data", "texts.json")' }],
    ['main.go:2', { 'main.go': `import "example.com/shop/app"\napp.Files.Open("${DATA}")` }],
    ['gen.py:1', { 'tools/gen.py': "BASE / 'app' / 'src' / 'data' / 'texts.json'" }],
    ['gen.py:1', { 'gen.py': "open(f'app/src/data/{name}.json')" }],
    ['gen.sh:1', { 'tools/gen.sh': `cat "$(dirname "$0")/../app/${DATA}"` }],
    ['gen.ps1:1', { 'gen.ps1': Buffer.from('\ufeffcat .\\app\\src\\data\\texts.json', 'utf16le') }],
    ['gen.sh:2', { 'tools/gen.sh': `cd "$(dirname "$0")/../app"\ncat ${DATA}` }],
    ['gen.sh:2', { 'gen.sh': `WEB=\${WEB:-app}\ncat $WEB/${DATA}` }],
    ['gen.sh:3', { 'gen.sh': 'pushd "$ROOT/app"\ncd src\ncat data/texts.json' }],
    ['gen.py:2', { 'gen.py': 'join(\n  "app",\n  "src",\n  "data",\n  "texts.json",\n)' }],
    ['gen.py:2', { 'tools/gen.py': `WEB = Path(__file__).parent.parent / "app"\nWEB / "${DATA}"` }],
    ['gen.bat:1', { 'tools/gen.bat': 'type %~dp0..\\app\\src\\data\\texts.json' }],
    [
      'a.csproj:2',
      { 'api/a.csproj': '<Spa>..\\app\\</Spa>\n<A Include="$(Spa)src\\data\\texts.json" />' },
    ],
    ['ci.yml:2', { 'ci.yml': `apps: [admin, app]\nrun: gen \${{ matrix.app }}/${DATA}` }],
    ['Dockerfile:2', { Dockerfile: `COPY app/ .\nCOPY --from=ui /code/${DATA} .` }],
    [
      'a.js:2',
      alias({
        'admin/vite.config.js':
          "const shop = resolve('..', 'app')\nalias({ '@shop': join(shop, 'src') })",
      }),
    ],
    [
      'a.js:2',
      alias({
        'admin/vite.config.js': "{ find: /^@shop\\/(.*)/, replacement: resolve('../app/src/$1') }",
      }),
    ],
    ['Dockerfile:1', { Dockerfile: `COPY --from=build /code/app/${DATA} .` }],
    ['compose.yml:1', { 'compose.yml': `- ./app/${DATA}:/etc/texts.json:ro` }],
    ['a.js:1', { 'admin/src/a.js': "import '../../app/src/data/texts'" }],
    ['a.js:2', alias({ 'admin/vite.config.js': "{ '@': './src', '@shop': at('../app/src') }" })],
    ['a.js:2', alias({ 'admin/tsconfig.json': { paths: { '@shop/*': ['../app/src/*'] } } })],
    [
      'a.js:1',
      {
        'admin/package.json': { dependencies: { shop: 'file:../app' } },
        'admin/a.js': `import 'shop/${DATA}'`,
      },
    ],
  ])('is a doubt at %s in %j', async (position, outside) => {
    const app = inRepository(outside)
    expect((await findDeadCode(app.project)).report).toMatchObject({
      unused: [],
      maybe: [{ path: DATA, reason: expect.stringContaining(`${position} may refer to it`) }],
    })
    expect(await stalePaths(app)).toEqual([position])
    expect((await findUses(app.project, DATA)).doubts).toHaveLength(1)
  })

  it.each<Files>([
    { 'admin/main.js': `load('${DATA}', 'texts.json')`, [`admin/${DATA}`]: '' },
    { 'old/Makefile': `gen app/${DATA}`, [`old/app/${DATA}`]: '' },
    { Makefile: `a: ; cd app && make\n\nb: ; cd admin && gen ${DATA}`, [`admin/${DATA}`]: '' },
    { Makefile: `# app/${DATA}\nall: ; find app/src; cp -r my-app/${DATA} app .` },
    { 'main.go': `// See app/${DATA}.\nget("https://example.com/app/${DATA}")` },
    {
      'package.json': { scripts: { a: 'npm --prefix app run build', b: `gen ${DATA}` } },
      [DATA]: '',
    },
    { 'CHANGELOG.md': `app/${DATA}`, 'package-lock.json': `"app/${DATA}"` },
    { '.github/workflows/ci.yml': "paths: ['app/**', 'app/src/**']" },
    { '.gitignore': 'notes.txt', 'notes.txt': `app/${DATA}` },
  ])('is none in %j', async outside => {
    const app = inRepository(outside)
    expect((await findDeadCode(app.project)).report.unused).toEqual([DATA])
    expect(await stalePaths(app)).toEqual([])
  })

  it('may be a link', async () => {
    const app = reorganisable(emptyFiles(DATA))
    const top = new Folder(app.app.path('..'))
    top.link('server/texts', '../app/src/data')
    commitAll(top)
    expect((await findDeadCode(app.project)).report.unused).toEqual([])
    expect(await stalePaths(app)).toEqual(['texts:1'])
  })

  it('is listed after a move by hand too, and in a document', async () => {
    const app = inRepository({ Makefile: `gen app/${DATA}`, 'README.md': `See app/${DATA}.` })
    app.app.move(DATA, 'src/texts.json')
    const { leftAlone, inDocuments, changes } = await app.plan([DATA, 'src/texts.json'], {
      docs: true,
    })
    expect([...leftAlone, ...inDocuments].map(({ file }) => file)).toEqual(
      ['Makefile', 'README.md'].map(name => app.top.path(name)),
    )
    expect(changes).toEqual([])
  })

  it.each([
    [0, { 'admin/a.js': "import '../app/src/shop/money.js'" }],
    [0, { 'admin/a.js': "import.meta.glob('../app/src/shop/*.js')" }],
    [0, { Makefile: 'node app/src/shop/money.js' }],
    [1, { 'server/page.html': "{% vite_asset 'app/src/main.js' %}" }],
  ])('lets a rewrite change %i imports, for %j', async (edits, outside) => {
    const { project } = inRepository(outside, {
      'src/main.js': "import './shop/money.js'",
      'src/shop/money.js': "import '../utils/round.js'",
      'src/utils/round.js': '',
    })
    const plan = await planRewrite(project, {
      to: 'folder',
      portable: false,
      paths: ['src/shop'],
      lint: 'skip',
    })
    expect(plan.imports.edits).toBe(edits)
  })
})

describe('a folder with the name of an output', () => {
  const unusedWith = async (folder: string, isTracked: boolean, ignored = '') => {
    const up = '../'.repeat(folder.split('/').length)
    const { app, project } = plainProject({
      ...emptyFiles('src/main.js', 'src/a.js'),
      [`${folder}/x.spec.js`]: `import '${up}src/a.js'`,
      '.gitignore': ignored,
    })
    if (isTracked) commitAll(app)
    return (await findDeadCode(project)).report.unused
  }

  it.each(['tests/coverage', 'server/dist-tools', 'dist-tools'])('is read: %s', async folder => {
    expect([await unusedWith(folder, true), await unusedWith(folder, false)]).toEqual([[], []])
    expect(await unusedWith(folder, true, folder)).toEqual(['src/a.js'])
  })

  it('is read at the top only where git tracks it', async () => {
    expect(await unusedWith('coverage', true)).toEqual([])
    expect(await unusedWith('coverage', false)).toEqual(['src/a.js'])
  })
})

it("an editor's settings at the top of a workspace may start from a package", async () => {
  const top = asWorkspace(tempFolder(), {
    ...member('ui', {}, emptyFiles(DATA)),
    '.vscode/settings.json': { texts: { root: 'packages/ui', basePath: 'src/data' } },
  })
  commitAll(top)
  const { leftAlone } = await move(top, 'packages/ui/src/data -> packages/ui/src/texts')
  expect(leftAlone).toMatchObject([{ file: top.path('.vscode/settings.json') }])
})
