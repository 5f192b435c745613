import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { planDeletion } from '../../src/operations/unused/delete/plan'
import { findDeadCode } from '../../src/operations/unused/report'
import { Journal } from '../../src/write/journal/journal'
import { explainingObstacle, revertRun } from '../../src/write/journal/revert'
import { writeJournalled } from '../../src/write/journal/write'
import { component, deletionOf, PART, reportOf } from '../support/dead-code'
import { emptyFiles } from '../support/folder'
import { plainProject } from '../support/plain-project'
import { seedOr } from '../support/seed'

const PARTS = {
  'src/A.vue': PART,
  'src/B.vue': PART,
  'src/lib.js':
    "export { default as A } from './A.vue'\nexport { default as B } from './B.vue'\nexport const c = 1\nexport { default } from './A.vue'\n",
}
const [A, B] = ["import A from './A.vue'", "import B from './B.vue'"]

describe('an idle import is taken out', () => {
  it.each([
    [`${A}\n${B}\n\ngo(B)\n`, `${B}\n\ngo(B)\n`],
    [`${A};\r\n\r\ngo();\r\n`, 'go();\r\n'],
    [`${A}; go()`, 'go()'],
    [`const a = 1\n${A};\n[a].map(go)`, 'const a = 1\n;[a].map(go)'],
    [`go(); ${A}\nstop()`, 'go();\nstop()'],
    [`// Parts\n${A} // old\ngo()`, '// Parts\n// old\ngo()'],
    [`go()\n// eslint-disable-next-line no-unused-vars\n${A}\nstop()`, 'go()\nstop()'],
    [`${B}\n${A}\n;[B].map(go)`, `${B}\n;[B].map(go)`],
    ["import { A, c } from './lib'\ngo(c)", "import { c } from './lib'\ngo(c)"],
    ["import {A, B, c} from './lib'\ngo(c)", "import {c} from './lib'\ngo(c)"],
    ["import { c, A, B } from './lib'\ngo(c)", "import { c } from './lib'\ngo(c)"],
    ["import {\n  c,\n  A as X,\n} from './lib'\ngo(c)", "import {\n  c,\n} from './lib'\ngo(c)"],
    ["import X, { c } from './lib'\ngo(c)", "import { c } from './lib'\ngo(c)"],
    ["import X, { B } from './lib'\ngo(X)", "import X from './lib'\ngo(X)"],
  ])('of %j', async (before, after) => {
    const { texts } = await deletionOf({ ...PARTS, 'src/main.js': before })
    expect(texts['src/main.js']).toBe(after)
  })

  it.each([
    [`import Vue from 'vue'\n${A}\n\nVue.component('a-a', A)\n\ngo()\n`, 'go()\n'],
    [`${A}\napp.use(a).component('a-a', A).mount()`, 'app.use(a).mount()'],
    [
      `${A}\n${B}\napp\n  .component('a-a', A)\n  .component('b-b', B)\nh('b-b')`,
      `${B}\napp\n  .component('b-b', B)\nh('b-b')`,
    ],
    [`${A}\ncreate().component('a-a', A)`, 'create()'],
    ["go()\nVue.component('a-a', () => import('./A.vue'))\n", 'go()\n'],
  ])('with its global registration, where the file is named, of %j', async (before, after) => {
    const files = { 'src/A.vue': PART, 'src/B.vue': PART, 'src/main.js': before }
    const { texts } = await deletionOf(files, { paths: ['src/A.vue'], idle: false })
    expect(texts['src/main.js']).toBe(after)
  })

  it.each([
    [
      `${A}\n${B}\nexport default { components: { A, B } }`,
      `${B}\nexport default { components: { B } }`,
    ],
    [
      `${A}\n\nexport default {\n  components: {\n    A\n  },\n  data\n}`,
      'export default {\n  data\n}',
    ],
    [
      "export default { data, components: { X: () => import('./A.vue') } }",
      'export default { data }',
    ],
  ])('with its registration, of %j', async (before, after) => {
    const files = {
      ...PARTS,
      'src/main.js': "import './App.vue'",
      'src/App.vue': component('<B />', before),
    }
    expect((await deletionOf(files)).texts['src/App.vue']).toBe(component('<B />', after))
  })

  it('of TypeScript, which stays a module', async () => {
    const files = {
      ...PARTS,
      'src/main.js': "import './a'",
      'src/a.ts': `${A}\ndeclare module 'vue' {}\n`,
    }
    expect((await deletionOf(files)).texts['src/a.ts']).toBe("declare module 'vue' {}\nexport {}\n")
  })

  it('of each barrel on the way, and one that is left empty goes', async () => {
    const { deleted, texts } = await deletionOf({
      ...PARTS,
      'src/main.js': "import './globals'\nimport { c } from './outer'\ngo(c)\n",
      'src/outer.js': "import { A, c } from './lib'\nexport { A, c }\nexport * from './empty'\n",
      'src/empty.js': "export { B } from './lib'\n",
      'src/globals.js': `${B}\n`,
    })
    expect(deleted).toEqual(['src/A.vue', 'src/B.vue', 'src/empty.js', 'src/globals.js'])
    expect(texts).toEqual({
      'src/main.js': "import { c } from './outer'\ngo(c)\n",
      'src/outer.js': "import { c } from './lib'\nexport { c }\n",
      'src/lib.js': 'export const c = 1\n',
    })
  })

  it('so that any web of barrels still gives what is used, and has nothing idle left', async () => {
    const edge = fc.record({ to: fc.nat(6), form: fc.nat(2) })
    const web = fc.tuple(
      fc.array(fc.array(edge, { maxLength: 3 }), { minLength: 7, maxLength: 7 }),
      fc.infiniteStream(fc.boolean()),
    )
    const check = async ([edges, coins]) => {
      const names: string[][] = []
      const files = { 'package.json': { type: 'module' } }
      for (const [index, own] of edges.entries()) {
        names[index] = [`own${index}`]
        const lines = own
          .filter(({ to }) => to < index)
          .map(({ to, form }, count) => {
            const [name, alias, from] = [
              names[to][count % names[to].length],
              `as${index}_${count}`,
              `from './m${to}.js'`,
            ]
            names[index].push(...(form === 0 ? names[to] : [alias]))
            return [
              `export * ${from}`,
              `export { ${name} as ${alias} } ${from}`,
              `import { ${name} as ${alias} } ${from}\nexport { ${alias} }`,
            ][form]
          })
        files[`src/m${index}.js`] = [...lines, `export const own${index} = ${index}\n`].join('\n')
      }
      const all = [...new Set(names[6])]
      files['src/main.js'] =
        `import { ${all.join(', ')} } from './m6.js'\nconsole.log(${all.filter(() => coins.next().value).join(', ')})\n`
      const { app, project, plan } = await deletionOf(files)
      const output = () => String(execFileSync(process.execPath, [app.path('src/main.js')]))
      const before = output()
      writeJournalled(new Journal(project.host), 'delete', plan)
      expect(output()).toBe(before)
      expect((await findDeadCode(project)).report).toMatchObject({ unused: [], idle: [] })
    }
    await fc.assert(fc.asyncProperty(web, check), { seed: seedOr(31), numRuns: 15 })
  })
})

describe('what goes', () => {
  const FILES = {
    'src/main.js': `${A}\nimport(\`./pages/\${name}.vue\`)`,
    'src/A.vue': PART,
    'src/A.spec.js': `${A}\nmount(A)`,
    'src/A.stories.js': `${A}\nexport default { component: A }`,
    'tests/unit/A.spec.js': "import A from '@/A.vue'\nmount(A)",
    'src/old/a.js': "import './b'",
    'src/pages/Spare.vue': PART,
    ...emptyFiles('src/old/b.js', 'src/old/b.d.ts', 'src/__snapshots__/A.spec.js.snap'),
  }
  const OLD = ['src/old/a.js', 'src/old/b.d.ts', 'src/old/b.js']
  const OF_A = [
    'src/A.spec.js',
    'src/A.stories.js',
    'src/A.vue',
    'src/__snapshots__/A.spec.js.snap',
  ]

  it.each([
    [{ idle: false }, OLD],
    [{}, [...OF_A, ...OLD, 'tests/unit/A.spec.js']],
    [{ paths: ['src/old'] }, OLD],
    [{ paths: ['@/old/a'] }, ['src/old/a.js']],
    [{ paths: ['src/pages/Spare.vue'] }, ['src/pages/Spare.vue']],
  ])('with %j', async (options, deleted) => {
    expect((await deletionOf(FILES, options)).deleted).toEqual(deleted)
  })

  it.each([
    ['src/old/b.js', 'files that stay would break'],
    ['src/A.vue', 'Add --idle'],
    ['src/main.js', 'is in use'],
    ['src/pages', 'name a "maybe" file'],
    ['src/none.js', 'is not found'],
  ])('is not %s', async (named, cause) => {
    await expect(deletionOf(FILES, { paths: [named], idle: false })).rejects.toThrow(cause)
  })

  it('is no declaration of globals, and no spec that another imports', async () => {
    const others = {
      'src/old/b.d.ts': 'type Id = 1',
      'src/old/a.spec.js': '',
      'tests/b.spec.js': "import '../src/old/a.spec'",
    }
    expect((await deletionOf({ ...FILES, ...others }, { idle: false })).deleted).toEqual([
      'src/old/a.js',
      'src/old/b.js',
    ])
  })

  it('is no spec that also tests a live file, unless it is named', async () => {
    const files = {
      'src/main.js': "import cart from './cart'\nimport price from './price'\ngo(price)",
      'src/cart.js': 'export default 1',
      'src/price.js': 'export default 2',
      'src/cart.spec.js': "import cart from './cart'\nimport price from './price'\ngo(cart, price)",
    }
    expect(await reportOf(files)).toMatchObject({
      idle: [],
      maybe: [{ path: 'src/cart.js', reason: expect.stringContaining('also tests src/price.js') }],
    })
    await expect(deletionOf(files, { paths: ['src/cart.js'] })).rejects.toThrow('Name those files')
    const paths = ['src/cart.js', 'src/cart.spec.js']
    expect((await deletionOf(files, { paths })).deleted).toEqual(paths)
  })

  it('leaves the dependencies that only it has imported to be named', async () => {
    const { plan } = await deletionOf({
      'package.json': {
        dependencies: {
          gone: '1',
          '@a/gone': '1',
          shared: '1',
          plugin: '1',
          tool: '1',
          other: '1',
        },
        scripts: { make: 'tool --all' },
      },
      'a.config.js': "use('plugin')",
      'src/main.js': "import 'shared/a'",
      'src/old.js': ['gone/deep', '@a/gone', 'shared', 'plugin', 'tool']
        .map(id => `import '${id}'`)
        .join('\n'),
    })
    expect(plan.unusedDependencies).toEqual(['@a/gone', 'gone'])
  })

  it('is told to be in the journal, where it cannot come back', async () => {
    const { app, project, plan } = await deletionOf({ 'src/main.js': '', 'src/old.js': 'old' })
    const journal = new Journal(project.host)
    journal.finish(writeJournalled(journal, 'delete', plan))
    app.write({ 'src/old.js': 'new' })
    const recorded = journal.read(journal.latest())
    expect(() =>
      explainingObstacle(journal, recorded, '', () => revertRun(journal, recorded)),
    ).toThrow(
      /move \S+ to another folder and keep it: it contains the 1 file that the command deleted/,
    )
  })

  it('is no file too large to keep', async () => {
    const { app, project } = plainProject(emptyFiles('src/main.js', 'src/film.mp4'))
    fs.truncateSync(app.path('src/film.mp4'), 51 * 1024 * 1024)
    const planning = planDeletion(await findDeadCode(project), {
      paths: [],
      idle: false,
      lint: 'skip',
    })
    await expect(planning).rejects.toThrow(/larger than 50 MB.*src\/film\.mp4/)
  })

  it('takes its emptied folder along, and comes back with every byte and mode', async () => {
    const picture = Buffer.from(Array.from({ length: 512 }, (_, index) => index % 256))
    const { app, project, plan } = await deletionOf({ ...FILES, 'src/old/deep/a.png': picture })
    fs.chmodSync(app.path('src/old/deep'), 0o750)
    const before = app.snapshot()
    const journal = new Journal(project.host)
    journal.finish(writeJournalled(journal, 'delete', plan))
    expect(fs.readdirSync(app.path('src')).sort()).toEqual(['main.js', 'pages'])
    revertRun(journal, journal.read(journal.latest()))
    expect(app.snapshot()).toEqual(before)
    expect(fs.readFileSync(app.path('src/old/deep/a.png'))).toEqual(picture)
    expect(fs.statSync(app.path('src/old/deep')).mode & 0o777).toBe(0o750)
  })
})
