import fs from 'node:fs'
import path from 'node:path'
import ts from 'typescript'
import { describe, expect, it } from 'vitest'
import { relativePath } from '../../src/base/paths'
import { checkProject } from '../../src/operations/check/report'
import { planMove } from '../../src/operations/move/plan'
import { planRewrite } from '../../src/operations/rewrite/plan'
import { findDeadCode } from '../../src/operations/unused/report'
import { findUses } from '../../src/operations/uses'
import { REPO } from '../support/places'
import { plainProject } from '../support/plain-project'
import { reorganisable } from '../support/planned-move'

const APP = {
  'src/main.js': "import './views/Home.vue'\n",
  'src/views/Home.vue':
    "<template><Ring /></template>\n<script setup>\nimport Ring from '../components/Ring.vue'\nimport { day } from '../utils/date'\n</script>\n",
  'src/components/Ring.vue': '<template><p /></template>\n',
  'src/utils/date.js': 'export const day = 1\n',
}
const HOME = 'src/views/Home.vue'

const move = (project, from: string, to: string, options = {}) =>
  planMove(project, {
    moves: { from: [from], to },
    force: false,
    rename: false,
    lint: 'check',
    readCommitted: () => undefined,
    ...options,
  })
const findUnused = async (project, options = {}) => (await findDeadCode(project, options)).report
const rewrite = (project, options = {}) =>
  planRewrite(project, { to: 'component', portable: false, paths: [], lint: 'check', ...options })

/** The new text of each edited file, and where each moved one comes from. */
const changesOf = ({ projectDir }, { changes }) =>
  Object.fromEntries(
    changes.map(change => [
      relativePath(projectDir, change.path),
      change.movedFrom
        ? `from ${relativePath(projectDir, change.movedFrom)}`
        : String(change.after),
    ]),
  )

describe('planMove', () => {
  it('gives the changes, and writes none', async () => {
    const { app, project } = plainProject(APP)
    const before = app.snapshot()
    const plan = await move(project, 'src/utils/date.js', 'src/time/')
    expect(changesOf(project, plan)).toEqual({
      [HOME]: APP[HOME].replace('../utils/', '../time/'),
      'src/time/date.js': 'from src/utils/date.js',
    })
    expect(plan).toMatchObject({ imports: { edits: 1, files: 1 }, leftAlone: [], warnings: [] })
    expect(app.snapshot()).toEqual(before)
  })

  it('tells the text that it cannot mend, in code and in documents', async () => {
    const { app, project } = plainProject({
      ...APP,
      'deploy.sh': '\ncp src/utils/date.js out\n',
      'README.md': 'See src/utils/date.js\n',
    })
    const { leftAlone, inDocuments } = await move(project, 'src/utils/date.js', 'src/time/')
    expect(leftAlone).toMatchObject([{ file: app.path('deploy.sh'), line: 2 }])
    expect(inDocuments).toMatchObject([{ file: app.path('README.md'), line: 1 }])
  })

  describe.each([
    ["import.meta.glob('./pages/*.js')", 'get another key in'],
    ["require.context('./pages')", 'the key ./a.js would change to ./b.js'],
  ])('with %s', (code, onRename) => {
    it.each([
      ['src/pages/a.js', 'src/a.js', 'src/pages/a.js would leave'],
      ['src/other.js', 'src/pages/', 'src/pages/other.js would enter'],
      ['src/pages/a.js', 'src/pages/b.js', onRename],
    ])('refuses %s to %s, and warns of it when forced', async (from, to, cause) => {
      const { project } = plainProject({
        'src/main.js': `export default ${code}`,
        'src/pages/a.js': '',
        'src/pages/z.js': '',
        'src/other.js': '',
      })
      await expect(move(project, from, to)).rejects.toThrow(cause)
      expect((await move(project, from, to, { force: true })).warnings).toHaveLength(1)
    })
  })

  it.each([
    [true, 'renamed', '<Donut />'],
    [false, 'declined', '<Ring />'],
  ])('asks whether to rename, and follows the answer %s', async (answer, state, tag) => {
    const { project } = plainProject(APP)
    const asked = []
    const rename = async what => asked.push(what) > 0 && answer
    const plan = await move(project, 'src/components/Ring.vue', 'src/components/Donut.vue', {
      rename,
    })
    expect(asked).toEqual(['Ring to Donut in 1 file'])
    expect(plan.renaming.state).toBe(state)
    expect(changesOf(project, plan)[HOME]).toContain(tag)
  })

  it('only updates the imports of a move that is made already', async () => {
    const { app, project } = plainProject(APP)
    app.move('src/utils/date.js', 'src/utils/day.js')
    const done = [{ from: app.path('src/utils/date.js'), to: app.path('src/utils/day.js') }]
    const plan = await move(project, '', '', { moves: { done } })
    expect(changesOf(project, plan)).toEqual({ [HOME]: APP[HOME].replace('/date', '/day') })
  })
})

describe('planRewrite', () => {
  it.each([
    ['component', '@components:Ring', '@utils/date'],
    ['folder', '@components/Ring.vue', '@utils/date'],
    ['root', '@/components/Ring.vue', '@/utils/date'],
  ])('spells imports by %s', async (to, ring, date) => {
    const { project } = plainProject(APP)
    const plan = await rewrite(project, { to })
    expect(changesOf(project, plan)).toEqual({
      [HOME]: APP[HOME].replace('../components/Ring.vue', ring).replace('../utils/date', date),
    })
    expect(plan).toMatchObject({ imports: { edits: 2, files: 1 }, fileCount: 4, kept: [] })
  })

  it('keeps to the paths that are named', async () => {
    const { project } = plainProject(APP)
    expect(await rewrite(project, { paths: ['src/utils'] })).toMatchObject({
      changes: [],
      fileCount: 1,
    })
  })
})

describe('the questions', () => {
  it('findUses gives each import of a file', async () => {
    const { uses } = await findUses(plainProject(APP).project, '@utils/date')
    expect(uses).toEqual([{ file: HOME, line: 4, request: '../utils/date', certain: true }])
  })

  it('findUnused takes back what a witness has read', async () => {
    const { app, project } = plainProject({ ...APP, 'src/dead.js': '', 'src/hidden.js': '' })
    expect((await findUnused(project)).unused).toEqual(['src/dead.js', 'src/hidden.js'])
    const readByBuild = async () => [app.path('src/hidden.js')]
    expect(await findUnused(project, { readByBuild })).toMatchObject({
      unused: ['src/dead.js'],
      missed: ['src/hidden.js'],
    })
  })

  it('checkProject gives each broken import', async () => {
    const { project } = plainProject({ ...APP, 'src/main.js': "import './gone'" })
    expect(await checkProject(project)).toMatchObject({
      problems: [{ text: expect.stringContaining("src/main.js:1  Cannot resolve './gone'.") }],
      hasMissingFiles: true,
    })
  })
})

describe('the tool of docs/architecture.md', () => {
  const [, source] = /```ts\n([^]*?)```/.exec(
    fs.readFileSync(path.join(REPO, 'docs/architecture.md'), 'utf8'),
  )
  const code = ts.transpile(source, { module: ts.ModuleKind.CommonJS, esModuleInterop: true })
  const example = {}
  new Function('exports', 'require', code)(example, () => path)
  const open = () =>
    plainProject(
      {
        ...APP,
        'package.json': { devDependencies: { demos: '*' } },
        'demos.config.js': "export default { cover: './src/utils/date.js' }",
        'demos/site/page.js': "import '../../src/dead.js'",
        'src/dead.js': '',
        'src/views/a.demo.js': "import '../utils/sample'",
        'src/utils/sample.js': '',
      },
      [example.demos],
    ).project

  it('keeps its files off the list of the unused, and its output out of the graph', async () => {
    const { unused, maybe } = await findUnused(open())
    expect(unused).toEqual(['src/dead.js'])
    expect(maybe).toContainEqual({
      path: 'src/utils/sample.js',
      reason: 'Only a demo may load it.',
    })
  })

  it('holds back a spelling', async () => {
    expect((await rewrite(open())).kept).toMatchObject([
      { line: 1, objection: { reason: 'Demos follow no alias.' } },
    ])
  })

  it('refuses a move out of its places, and has its config updated', async () => {
    const project = open()
    await expect(move(project, 'src/views/a.demo.js', 'src/views/a.js')).rejects.toThrow(
      'is run as a demo',
    )
    const plan = await move(project, 'src/utils/date.js', 'src/time/')
    expect(changesOf(project, plan)['demos.config.js']).toContain('./src/time/date.js')
  })
})

describe('a tool', () => {
  const linting = (refuses: RegExp) => ({
    openLinter: () => ({
      lint: async revisions =>
        revisions.map(revision =>
          refuses.test(revision.after) ? { linter: 'Fuss', rules: ['no-such'] } : { revision },
        ),
    }),
  })

  it('that lints gets the plainer form of a rewrite, or keeps the file', async () => {
    const picky = plainProject(APP, [linting(/@components:/)]).project
    expect(changesOf(picky, await rewrite(picky))[HOME]).toContain('@components/Ring.vue')

    const { project } = plainProject(APP, [linting(/@/)])
    const { changes, kept } = await rewrite(project)
    expect(changes).toEqual([])
    expect(kept.map(({ line }) => line)).toEqual([3, 4])
    expect((await rewrite(project, { lint: 'skip' })).changes).toHaveLength(1)
  })

  it('that lints stops a move, and names the files', async () => {
    const { project } = plainProject(APP, [linting(/time/)])
    await expect(move(project, 'src/utils', 'src/time')).rejects.toMatchObject({
      details: [`${HOME}  no-such`],
    })
  })

  it('that formats has the last word on an edited file', async () => {
    const format = async (_setup, { after }) => after.replaceAll("'", '"')
    const { project } = plainProject(APP, [{ format }])
    expect(changesOf(project, await move(project, 'src/utils', 'src/time'))[HOME]).toContain(
      '"../time/date"',
    )
  })

  it('is asked again once its config is updated, and a lost place fails the check', async () => {
    let fsPath = 'src/utils/date.js'
    const runner = {
      configKindOf: file => (file.endsWith('runner.json') ? 'asked' : undefined),
      ask: async ({ projectDir }) => ({
        name: 'Runner',
        configCount: 1,
        readers: () => [],
        resolvers: [],
        paths: [path.join(projectDir, fsPath)],
        setupFiles: [],
        rootDirs: [],
      }),
    }
    const { project } = plainProject({ ...APP, 'runner.json': { setup: `./${fsPath}` } }, [runner])
    const plan = await move(project, fsPath, 'src/time/')
    const check = await plan.startCheck()
    await expect(check()).rejects.toThrow("Runner's config does not give src/time/date.js")
    fsPath = 'src/time/date.js'
    expect(await check()).toEqual([])
  })
})

describe('a guess needs evidence', () => {
  const SHARED = {
    'src/main.js': "import './plugins/index.js'\n",
    'src/plugins/index.js': "import '../utils/date'\n",
    'src/utils/date.js': '',
    'src/dead.js': '',
  }

  it('a glob for all code hides no dead file', async () => {
    const config = {
      'text.config.js': "module.exports = { files: 'src/**/!(vendors)/*.{vue,js}' }",
    }
    const { project } = plainProject({ ...SHARED, ...config, 'src/utils/old.js': '' })
    expect((await findUnused(project)).unused).toEqual(['src/dead.js', 'src/utils/old.js'])
  })

  it('text in a generated file, or in an unused one, is no doubt', async () => {
    const mention = "export default 'utils/date.js'\n"
    const { app, project } = plainProject({
      ...SHARED,
      'src/main.js': "import './made.js'\nimport './kept.js'\n",
      'src/made.js': `// Generated by a tool.\n${mention}`,
      'src/dead.js': mention,
      'src/kept.js': `// Its ids are generated by the server.\n${mention}`,
    })
    const { leftAlone } = await move(project, 'src/utils/date.js', 'src/time/')
    expect(leftAlone.map(({ file }) => file)).toEqual([app.path('src/kept.js')])
  })
})

describe('under Vite', () => {
  it('check fails on a bare import in CSS, and on a URL in a template, that lead nowhere', async () => {
    const { project } = plainProject({
      'src/main.js': "import './a.css'\nimport './A.vue'\n",
      'src/a.css': "@import 'gone.css';\n",
      'src/A.vue': '<template><img src="/nope.png"><img src="/here.png"></template>\n',
      'public/here.png': '',
    })
    const { problems } = await checkProject(project)
    expect(problems.map(({ text }) => text.replace(/\. .*/, ''))).toEqual([
      "src/A.vue:1  Cannot resolve '/nope.png'",
      "src/a.css:1  Cannot resolve 'gone.css'",
    ])
  })
})

it.each([
  'path="env.d.ts"',
  "path='./env.d.ts'",
  'types="./env"',
  'preserve="true" path="env.d.ts"',
])('a move updates <reference %s>', async attribute => {
  const { app, move } = reorganisable({
    'src/main.js': "import './app.ts'",
    'src/app.ts': `/// <reference ${attribute} />\n/// <reference types="node" />\n`,
    'src/env.d.ts': '',
  })
  expect((await move('src/env.d.ts -> src/types/')).leftAlone).toEqual([])
  expect(app.read('src/app.ts')).toContain(attribute.replace('env', 'types/env'))
  await move('src/app.ts -> src/shell/')
  expect(app.read('src/shell/app.ts')).toMatch(/=["']\.\.\/types\/env/)
})

it.each([
  {
    'src/pages/Guide.vue': `<template>
  <pre>cd ../shop; ./configure</pre><CodeBlock code="./run.sh">cp ./package.json ../out</CodeBlock>
</template>
<script>export default { steps: ['cd ./my-app && ./node_modules/.bin/x', 'ls ../'] }</script>`,
  },
  {
    'src/pages/Guide.vue': '',
    'tailwind.config.js':
      "module.exports = { content: all.map(one => path.join(one.dir, 'src/**/*')) }",
  },
  { 'src/pages/Guide.vue': '', 'de.po': '#: src/pages/Guide.vue:3\nmsgid "Hello"' },
])('a move lists no text that stays true, in %j', async files => {
  const { plan } = reorganisable({ 'src/main.js': "import './pages/Guide.vue'", ...files })
  expect((await plan('src/pages/Guide.vue -> src/docs/start/')).leftAlone).toEqual([])
})

it("a component's text may be the name of a picture, with spaces", async () => {
  const { project } = plainProject({
    'src/main.js': "import './A.vue'",
    'src/A.vue': '<template><Icon>my new logo.png</Icon></template>',
    'src/my new logo.png': '',
  })
  expect((await findUnused(project)).unused).toEqual([])
})
