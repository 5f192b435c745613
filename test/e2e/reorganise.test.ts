import { spawnSync } from 'node:child_process'
import { expect, it } from 'vitest'
import { ok, run, userEnv } from '../support/process'
import { CLI5, Project, sfc } from '../support/project'
import { treeOf } from '../support/tree'
import { BIN, ViteProject } from '../support/vite-project'

const NAMES = ['cart', 'user', 'shop', 'news', 'help', 'team']
const APP = {
  'src/main.js': NAMES.map(
    name => `import ${name} from '@/views/${name}/Page.vue'\nconsole.log(${name})\n`,
  ).join(''),
  'src/http.js': 'export default console.log\n',
  'README.md': 'See [the cart](src/api/cart.js).\n',
  ...Object.fromEntries(
    NAMES.flatMap(name => [
      [
        `src/views/${name}/Page.vue`,
        `<script>\nimport load from '../../api/${name}'\nexport default { load }\n</script>\n`,
      ],
      [
        `src/api/${name}.js`,
        `import http from '../http'\nexport default () => http('mark-${name}')\n`,
      ],
    ]),
  ),
}

it('reorganises a Vue CLI app by a plan in UTF-16, with one --verify and one undo', async () => {
  const plan =
    '\ufeff# by feature\r\nsrc\\views\\*\tsrc\\features\\*\r\nsrc\\api\\*.js -> src\\features\\*\\api.js\r\n'
  const app = new Project(CLI5, { ...APP, 'plan.txt': Buffer.from(plan, 'utf16le') })
  await ok(app.service('alias', 'sync'))
  const before = treeOf(app)
  const { stdout } = await app.service('alias', 'move', '--plan', 'plan.txt', '--verify')
  expect(stdout).toMatch(
    /moved 12 files[^]*Verified by build[^]*With --docs, 1 path[^]*; 0 left alone.\n$/,
  )
  expect(stdout.split('\n').length).toBeLessThan(20)
  expect(app.read('src/features/cart/Page.vue')).toContain("'./api'")
  await ok(app.service('alias', 'undo'))
  expect(treeOf(app)).toEqual(before)
})

it('takes the JSON of a dry run back on standard input, and prints nothing but JSON', async () => {
  const app = new ViteProject('vite8', APP)
  const dry = await app.alias(
    'move',
    'src/views/cart',
    'src/features/cart',
    '--gather',
    '--dry-run',
    '--json',
  )
  const { moves } = JSON.parse(dry.stdout)
  expect(moves).toEqual([
    { from: 'src/views/cart', to: 'src/features/cart' },
    { from: 'src/api/cart.js', to: 'src/features/cart/api/cart.js' },
  ])
  const args = [BIN, 'move', '--plan', '-', '--docs', '--verify', '--json']
  const made = spawnSync(process.execPath, args, {
    cwd: app.dir,
    env: userEnv(),
    input: dry.stdout,
    encoding: 'utf8',
  })
  expect(JSON.parse(made.stdout), made.stderr).toMatchObject({
    moves,
    updated: expect.arrayContaining(['README.md', 'src/features/cart/Page.vue', 'src/main.js']),
    leftAlone: [],
    alreadyMoved: [],
  })
  expect(made.stderr).toContain('Verified by build')

  app.write({ 'src/plan.json': dry.stdout })
  expect(
    await ok(run(process.execPath, [BIN, 'move', '--plan', 'plan.json'], app.path('src'))),
  ).toMatch(
    /^Already moved: src\/views\/cart -> src\/features\/cart, and 1 more\nUpdated 0 imports in 0 files; 0 left alone/,
  )
})

it('swaps two components with their names, and undo names a long command in short', async () => {
  const parts = Array.from({ length: 30 }, (_, index) => `src/parts/part${index}.js`)
  const app = new ViteProject('vite8', {
    'src/main.js': "import One from './One.vue'\nconsole.log(One)\n",
    'src/One.vue': sfc('one'),
    'src/Two.vue': sfc('two'),
    'plan.txt': 'src/One.vue -> src/Two.vue\nsrc/Two.vue -> src/One.vue\n',
    ...Object.fromEntries(parts.map(name => [name, ''])),
  })
  await ok(app.alias('move', '--plan', 'plan.txt', '--rename', '--verify'))
  expect(app.read('src/main.js')).toBe("import Two from './Two.vue'\nconsole.log(Two)\n")
  await ok(app.alias('move', ...parts, 'src/p2/'))
  expect(await ok(app.alias('undo'))).toMatch(/^moved 30 files[^]*Undid ".{0,200}"/)
})

it('syncs the config that takes the place of another', async () => {
  const app = new ViteProject('vite8', {
    ...APP,
    'jsconfig.json': { compilerOptions: { target: 'es5' } },
    'next.json': { compilerOptions: { target: 'esnext' } },
    'plan.txt': 'jsconfig.json -> old.json\nnext.json -> jsconfig.json\nsrc/api -> src/services',
  })
  await ok(app.alias('sync'))
  const before = treeOf(app)
  await ok(app.alias('move', '--plan', 'plan.txt', '--force'))
  expect([app.read('jsconfig.json'), app.read('old.json'), app.has('next.json')]).toEqual([
    expect.stringContaining('esnext'),
    expect.stringContaining('es5'),
    false,
  ])
  await ok(app.alias('undo'))
  expect(treeOf(app)).toEqual(before)
})
