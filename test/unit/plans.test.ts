import path from 'node:path'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { pathAfterMoves } from '../../src/base/moves'
import { relativeRequest } from '../../src/base/paths'
import { parsePlan } from '../../src/operations/move/requests/plan-file'
import { emptyFiles } from '../support/folder'
import { reorganisable } from '../support/planned-move'
import { seedOr } from '../support/seed'
import { treeOf } from '../support/tree'

const under = (...names: string[]) => emptyFiles(...names.map(name => `src/${name}`))
const lines = (...moves: string[]) => moves.map(move => `src/${move.replace(' ', ' -> src/')}`)

describe('the text of a plan', () => {
  it.each([
    'from,to',
    'Old path;New path;',
    'source\ttarget',
    'from -> to',
    '// note\n'.repeat(99),
  ])('may start with %j', header => {
    expect(parsePlan(`${header}\n,,\nold -> new`)).toMatchObject({
      moves: [{ from: 'old', to: 'new' }],
      problems: [],
    })
  })

  it.each([
    ['src/a.js -> src/cart.js;;', '";" (U+003B), a separator'],
    ['src/a.js -> src/cart.js,,', '"," (U+002C), a separator'],
    ['src/a.js -> src/cart.js\u200b', '(U+200B), which is invisible'],
    ['src/a.js -> “src/cart.js”', '(U+201C), a curly quote'],
    ['‘src/a.js’ -> src/cart.js', '(U+2018), a curly quote'],
    ['src/a.js -> src/caf\udce9.js', 'the byte 0xE9, which is not UTF-8'],
    ['src/a.js -> src/x/a.js,shared', '(U+002C), a separator'],
    ['src/a.js -> src/x /a.js.', 'which Windows drops'],
    ['src/{a,b}.js -> src/lib/', '{a,b} is not expanded'],
  ])('is refused for %j', async (plan, cause) => {
    const { problemsOf } = reorganisable(under('a.js', 'b.js'))
    expect(await problemsOf(plan)).toEqual([expect.stringContaining(cause)])
  })

  it('may keep the odd names that files have, and give an apostrophe', async () => {
    const { problemsOf } = reorganisable(under('“a”.js', 'b;/b.js', 'c.js'))
    expect(await problemsOf(lines('“a”.js b;/“a”.js', 'c.js l’été.js').join('\n'))).toEqual([])
  })

  it.each([
    '  a b.js   ->   c.js  ',
    'a b.js->c.js',
    'a b.js\tc.js\t\t',
    'a b.js \t->\t c.js',
    `"a b.js" -> 'c.js'`,
    '\u00a0a b.js -> c.js # why',
    'a b.js,c.js',
    'a b.js → c.js',
    '"a b.js";"c.js";;',
  ])('may be %j', line => {
    expect(parsePlan(`# note\r\n\r\n${line}\r\n`)).toEqual({
      moves: [{ from: 'a b.js', to: 'c.js', line: 3 }],
      problems: [],
    })
  })

  it('keeps in quotes what would part a line', () => {
    expect(parsePlan(`"a -> b" -> "c # d"\nit's.js -> #e`).moves).toMatchObject([
      { from: 'a -> b', to: 'c # d' },
      { from: "it's.js", to: '#e' },
    ])
  })

  it.each([
    'a',
    'a ->',
    'a -> b -> c',
    'a\tb\tc',
    '"a -> b',
    '{ "moves": [{}] }',
    '{ "a": 1 }',
    '{"',
  ])('has a fault in %j', line => expect(parsePlan(line).problems).toMatchObject([{ line: 1 }]))
})

describe('a plan', () => {
  it.each([
    ['a swap', ['a.js b.js', 'b.js a.js'], { 'a.js': 'b.js', 'b.js': 'a.js' }],
    ['a chain', ['a.js b.js', 'b.js C.js'], { 'b.js': 'a.js', 'C.js': 'b.js' }],
    ['a swap of folders', ['x y', 'y x'], { 'y/one.js': 'x/one.js', 'x/three.js': 'y/three.js' }],
    [
      'a file ahead of its folder',
      ['x/one.js y/one.js', 'x z'],
      { 'y/one.js': 'x/one.js', 'z/two.js': 'x/two.js' },
    ],
    [
      'a file that stays',
      ['x z', 'x/one.js x/one.js'],
      { 'x/one.js': 'x/one.js', 'z/two.js': 'x/two.js' },
    ],
    ['a file into a new folder', ['x z', 'a.js z/'], { 'z/a.js': 'a.js', 'z/one.js': 'x/one.js' }],
    [
      'two folders into one',
      ['x z', 'y z'],
      { 'z/one.js': 'x/one.js', 'z/three.js': 'y/three.js' },
    ],
    ['a folder into another', ['x y'], { 'y/x/one.js': 'x/one.js' }],
    ['slashes on both sides', ['x/ z/'], { 'z/one.js': 'x/one.js' }],
    ['backslashes', ['x\\one.js z\\'], { 'z/one.js': 'x/one.js' }],
  ])('makes %s', async (_name, moves, expected) => {
    const names = ['a.js', 'b.js', 'x/one.js', 'x/two.js', 'y/three.js']
    const { app, move, undo } = reorganisable(
      Object.fromEntries(names.map(name => [`src/${name}`, `// ${name}`])),
    )
    const before = treeOf(app)
    await move(lines(...moves).join('\n'))
    for (const [fsPath, origin] of Object.entries(expected))
      expect(app.read(`src/${fsPath}`)).toBe(`// ${origin}`)
    undo()
    expect(treeOf(app)).toEqual(before)
  })

  it('has all of its faults told, by line', async () => {
    const { problemsOf } = reorganisable(
      under('a.js', 'b.js', 'c.js', 'd.js', 'e.js', 'f.js', 'g.js'),
    )
    const plan = [
      ...lines('a.js n/a.js', 'gone.js n/gone.js', 'b.js n/A.js', 'c.js main.js', 'a.js m/a.js'),
      ...lines('*.ts n/', 'd.js ../../d.js', 'e.js main.js/e.js', 'f.js N/f.js', 'g.js n/*.js'),
      'nonsense',
    ]
    expect(await problemsOf(plan.join('\n'))).toEqual([
      ...[
        '2: src/gone.js is not found',
        '3: .* src/a.js goes there too, by line 1',
        '4: .* is taken',
        '5: src/a.js goes to src/n/a.js already, by line 1',
        '6: .* matches nothing',
        '7: .* inside the project',
        '8: .* is a file, not a folder',
        '9: .* another move goes to src/n',
        '10: .* must have the wildcards',
        '11: This line is not a move',
      ].map(problem => expect.stringMatching(`^Plan, line ${problem}`)),
      'Nothing was moved: fix the 10 problems above.',
    ])
  })

  it('has all that it would break told, by line', async () => {
    const { problemsOf } = reorganisable({
      'src/main.js': "import.meta.glob('./pages/*.js')",
      ...under('a.js', 'pages/b.js'),
    })
    expect(
      await problemsOf(lines('a.js c.js', 'pages/b.js b.js', 'main.js app.js').join('\n')),
    ).toEqual([
      expect.stringContaining("src/app.js:1  The folder of './pages' is gone"),
      expect.stringContaining('line 2: src/pages/b.js would leave the glob'),
      expect.stringContaining('line 3: Vite looks for src/main.js'),
      'Nothing was moved: fix the 3 problems above, or pass --force.',
    ])
  })

  it('keeps a line by which a spec stays, so that its moves are the same plan', async () => {
    const plan = lines('a.js x/a.js', 'a.spec.js a.spec.js', 'b.js b.js')
    const { movesOf } = reorganisable(under('a.js', 'a.spec.js', 'b.js'))
    expect(await movesOf(plan.join('\n'))).toEqual(plan.slice(0, 2))
  })

  it('may be run again, as it is or with more lines', async () => {
    const { app, move } = reorganisable({
      'src/main.js': "import './a/one'\nimport '@/a/one.js'\nimport './two'\n",
      'src/a/one.js': "import '../two'\n",
      'src/two.js': "import './a/one'\n",
    })
    const [first, second] = lines('a/one.js b/c/one.js', 'two.js d/two.js')
    await move(first)
    expect(await move(first)).toMatchObject({ changes: [], leftAlone: [], done: { length: 1 } })
    expect((await move(`${first}\n${second}`)).leftAlone).toEqual([])
    expect(app.snapshot('src')).toEqual({
      'src/main.js': "import './b/c/one'\nimport '@/b/c/one.js'\nimport './d/two'\n",
      'src/b/c/one.js': "import '../../d/two'\n",
      'src/d/two.js': "import '../b/c/one'\n",
    })
  })

  it('keeps each import on its file, whatever is drawn, and is undone byte for byte', async () => {
    const FOLDERS = ['a', 'b', 'a/a', 'a/b', 'b/c', 'c/a/b']
    const names = FOLDERS.flatMap(folder =>
      ['x.js', 'index.js'].map(name => `src/${folder}/${name}`),
    )
    const importOf = (from: string, to: string, index: number) => {
      const request = index % 2 ? to.replace('src', '@') : relativeRequest(path.dirname(from), to)
      return `import '${index % 3 ? request.replace(/\.js$/, '') : request}' // ${to}\n`
    }
    const textOf = (file: string, seed: number) =>
      `// I am ${file}\n${[1, 4, 9].map(step => importOf(file, names[(seed + step) % names.length], seed + step)).join('')}`
    const files = Object.fromEntries(
      [...names, 'src/main.js'].map((file, index) => [file, textOf(file, index)]),
    )

    const folder = fc.constantFrom(...FOLDERS.map(name => `src/${name}`))
    const anyFolder = fc.oneof(
      folder,
      fc.constantFrom('src/new', 'src/a/new', 'src/new/b', 'src/B'),
    )
    const file = fc.constantFrom(...names)
    const anyFile = fc
      .tuple(anyFolder, fc.constantFrom('/x.js', '/X.js', '/y.js'))
      .map(parts => parts.join(''))
    const chainOf = (kind, end) =>
      fc
        .tuple(fc.uniqueArray<string>(kind, { minLength: 1, maxLength: 3 }), fc.option<string>(end))
        .map(([paths, last]) =>
          paths.map((from, index) => ({ from, to: paths[index + 1] ?? last ?? paths[0] })),
        )
    const plans = fc.array(fc.oneof(chainOf(folder, anyFolder), chainOf(file, anyFile)), {
      minLength: 1,
      maxLength: 3,
    })

    const { app, move, undo } = reorganisable(files)
    const before = treeOf(app)
    let made = 0
    for (const moves of fc
      .sample(plans, { seed: seedOr(30), numRuns: 150 })
      .map(chains => chains.flat())) {
      const plan = JSON.stringify({ moves })
      const refusal = await move(plan).then(
        () => undefined,
        error => error,
      )
      if (refusal) expect([...refusal.details, refusal.message][0], plan).toMatch(/^Plan, line 1/)
      else {
        made++
        const pathOf = pathAfterMoves(moves)
        expect(Object.keys(app.snapshot('src')).sort(), plan).toEqual(
          Object.keys(files).map(pathOf).sort(),
        )
        for (const origin of Object.keys(files)) {
          const text = app.read(pathOf(origin))
          expect(text, plan).toContain(`I am ${origin}`)
          for (const [, request, meant] of text.matchAll(/import '(.*)' \/\/ (.*)/g)) {
            const fsPath = request.startsWith('@')
              ? request.replace('@', 'src')
              : path.join(path.dirname(pathOf(origin)), request)
            const found = [`${fsPath}.js`, `${fsPath}/index.js`, fsPath].find(one => app.has(one))
            expect(path.normalize(found!), plan).toBe(pathOf(meant))
          }
        }
        undo()
      }
      expect(treeOf(app), plan).toEqual(before)
    }
    expect(made).toBeGreaterThan(40)
  }, 60_000)
})

describe('a pattern', () => {
  const FILES = under(
    'v/a/api.js',
    'v/a/api.spec.js',
    'v/[id]/api.js',
    'v/a/deep/api.js',
    'v/.hid/api.js',
    'v/top.js',
  )
  it.each([
    [
      'v/*/api.js api/*.js',
      ['v/[id]/api.js api/[id].js', 'v/a/api.js api/a.js', 'v/a/api.spec.js api/a.spec.js'],
    ],
    [
      'v/a/**/api.js w/**/x.js',
      ['v/a/api.js w/x.js', 'v/a/deep/api.js w/deep/x.js', 'v/a/api.spec.js w/x.spec.js'],
    ],
    ['v/*/ f/*/views', ['v/[id] f/[id]/views', 'v/a f/a/views']],
    [
      'v/a/** w/',
      ['v/a/api.js w/api.js', 'v/a/api.spec.js w/api.spec.js', 'v/a/deep/api.js w/deep/api.js'],
    ],
    ['v/[id]/* w', ['v/[id]/api.js w/api.js']],
    ['v/a/*.js f/*/index.js', ['v/a/api.js f/api/index.js', 'v/a/api.spec.js f/api/index.spec.js']],
    ['v/a/*.js w/*X.js', ['v/a/api.js w/apiX.js', 'v/a/api.spec.js w/apiX.spec.js']],
    ['v/a/*.js w/*.ts', ['v/a/api.js w/api.ts', 'v/a/api.spec.js w/api.spec.ts']],
  ])('%s', async (pattern, expected) => {
    const args = pattern.split(' ').map(side => `src/${side}`)
    expect(await reorganisable(FILES).movesOf(args)).toEqual(lines(...expected))
  })

  it('may start with an alias, and gives way to a line that names a file', async () => {
    const { movesOf } = reorganisable(under('v/a.js', 'v/b.js'))
    expect(await movesOf('@/v/*.js -> @/w/*.js\nsrc/v/a.js -> src/a.js')).toEqual(
      lines('v/a.js a.js', 'v/b.js w/b.js'),
    )
  })

  it('is none where the path exists', async () => {
    const { movesOf } = reorganisable(under('v/*.js', 'v/b.js'))
    expect(await movesOf(['src/v/*.js', 'src/w/*.js'])).toEqual(lines('v/*.js w/*.js'))
  })
})

describe('an import that would begin to climb', () => {
  it.each([
    ['../lib/b', '../../components/Ring.vue', '../../components/tones'],
    ['@/lib/b', '@/components/Ring.vue', '@/components/tones'],
    ['@lib/b', '@components:Ring', '@components/tones'],
    ['@components/Knob.vue', '@components/Ring.vue', '@components/tones'],
  ])('is spelt as %s is', async (example, ...expected) => {
    const { app, move } = reorganisable({
      ...under('lib/b.js', 'components/Ring.vue', 'components/Knob.vue', 'components/tones.js'),
      'src/main.js': "import './views/a'\nimport './components/all'",
      'src/views/a.js': `import '${example}'`,
      'src/components/all.js': "import './Ring.vue'\nimport './tones'",
    })
    await move(['src/components/all.js', 'src/views/deep/'])
    expect(app.read('src/views/deep/all.js')).toBe(
      expected.map(text => `import '${text}'`).join('\n'),
    )
  })
})

describe.each(['import(`./views/${name}.vue`)', "import.meta.glob('./views/**/*.vue')[name]"])(
  'a page that leaves %s',
  loader => {
    it('has each string listed once that may ask for it, and no other', async () => {
      const { plan } = reorganisable({
        ...under('views/500.vue', 'views/system/dict/index.vue', 'views/Home.vue'),
        'src/main.js': `import './menu'\n${loader}\n${loader}\n`,
        'src/menu.js': [
          'menu = [{ component: "system/dict/index" }]',
          "page('500')",
          "errors = { '500': 'down', weight: '500' }",
          "if (code === '500') router.push('/500')",
          "link = { to: '/system/dict' }",
        ].join('\n'),
      })
      const { leftAlone } = await plan(['src/views/500.vue', 'src/views/system', 'src/other/'], {
        force: true,
      })
      expect(leftAlone.map(({ line }) => line)).toEqual([1, 2])
    })
  },
)

it('moves a page out of a computed import with a warning, where the router imports it by name', async () => {
  const { plan, problemsOf } = reorganisable({
    ...under('views/about.vue', 'views/menu.vue'),
    'src/main.js': "import './router'\nimport(`./views/${name}.vue`)",
    'src/router.js':
      "[{ path: '/about', name: 'about', component: () => import('./views/about.vue') }]",
  })
  expect(await plan(['src/views/about.vue', 'src/pages/'])).toMatchObject({
    warnings: [expect.stringContaining('1 file left')],
    leftAlone: [],
  })
  expect(await problemsOf(['src/views/menu.vue', 'src/pages/'])).toEqual([
    expect.stringContaining('would leave'),
  ])
})

it('empties the folder of a computed import when forced, and lists it and each string once', async () => {
  const { plan } = reorganisable({
    ...under('views/a/index.vue', 'views/b/index.vue'),
    'src/main.js': "import(`./views/${name}`)\nmenu = { component: 'a/index.vue' }",
  })
  expect(
    (await plan(['src/views/*/', 'src/features/*/views'], { force: true })).leftAlone,
  ).toMatchObject([{ line: 1, message: expect.stringContaining('is gone') }, { line: 2 }])
})
