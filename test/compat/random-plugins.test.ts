import path from 'node:path'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { withPlugins } from '../cases/plugins'
import { PACKAGE } from '../support/places'
import { ok, run } from '../support/process'
import { expectRefusal } from '../support/refusal'
import { HAS_USUAL_SEEDS, seedOr } from '../support/seed'
import { ViteProject } from '../support/vite-project'

const component = (mark: string, markup = '') =>
  `<template><p id="mark-${mark}">${markup}</p></template>\n`
const FILES = {
  'src/main.js': "import routes from '~pages'\nconsole.log(routes, useClock(), useCart())\n",
  'src/pages/index.vue': component('home', '<Card /><ShopCard /><Knob /><MyKnob />'),
  'src/pages/shop/list.vue': component('list', '<Row /><ShopRow />'),
  'src/pages/shop/parts/Filter.vue': component('filter'),
  'src/components/Knob.vue': component('knob'),
  'src/components/shop/Card.vue': component('card'),
  'src/components/shop/Row.vue': component('row'),
  'src/ui/Card.vue': component('twin'),
  'src/hooks/clock.js': "export const useClock = () => 'mark-clock'\n",
  'src/hooks/shop/cart.js': "export const useCart = () => 'mark-cart'\n",
  'src/checks/a.test.js': '// mark-first\n',
  'src/checks/slow/b.test.js': '// mark-second\n',
}

const OPTIONS = fc.record({
  components: fc.record({
    dirs: fc.constantFrom(
      ['src/components'],
      ['src/components', 'src/ui'],
      ['src/*/shop', 'src/ui'],
    ),
    deep: fc.boolean(),
    directoryAsNamespace: fc.boolean(),
    prefix: fc.constantFrom('', '', 'My'),
  }),
  autoImport: fc.record({
    dirs: fc.constantFrom(['src/hooks'], ['src/hooks/**'], ['src/**/shop']),
  }),
  pages: fc.record({ exclude: fc.constantFrom([], ['**/parts/*']) }),
  test: fc.record({
    dir: fc.constantFrom('src', 'src/checks'),
    exclude: fc.constantFrom([], ['**/slow/**']),
  }),
})
const MOVE = fc.tuple(
  fc.nat(),
  fc.constantFrom(
    'components',
    'components/shop',
    'ui',
    'hooks',
    'hooks/shop',
    'pages/shop/parts',
    'checks/slow',
    'other',
  ),
  fc.constantFrom('', '', 'Other'),
)

/** The modules and the routes of a real build, and the tests that Vitest lists. */
async function behaviourOf(app: ViteProject) {
  const node = (program: string, ...args: string[]) =>
    run(process.execPath, [app.hostFile(program), ...args], app.dir)
  const [, listed] = await Promise.all([
    ok(node('vite/bin/vite.js', 'build')),
    node('vitest/vitest.mjs', 'list', '--filesOnly', '--json'),
  ])
  const bundle = Object.values(app.snapshot('dist')).join('\n')
  return {
    built: bundle.match(/mark-\w+|path:.\/[\w/]*/g)?.sort(),
    tests: JSON.parse(listed.stdout)
      .map(({ file }) => app.read(path.relative(app.dir, file)))
      .sort(),
  }
}

it('whatever the options of the plugins, a move is refused, lists something, or changes no build and no test', async () => {
  const outcomes = { refused: 0, silent: 0 }
  const draws = fc.sample(fc.tuple(OPTIONS, fc.array(MOVE, { minLength: 6, maxLength: 6 })), {
    seed: seedOr(29),
    numRuns: 2,
  })
  for (const [{ components, autoImport, pages, test }, moves] of draws) {
    const calls = Object.entries({
      Components: { ...components, dts: false },
      AutoImport: { ...autoImport, dts: false },
      Pages: pages,
    })
    const plugins = calls.map(([name, options]) => `${name}(${JSON.stringify(options)})`).join(', ')
    const app = new ViteProject(
      'vite8',
      { ...FILES, ...withPlugins(plugins, '', `test: ${JSON.stringify(test)}`) },
      { devDependencies: { vite: '*', vue: '*', vitest: '*', [PACKAGE]: '*' } },
    )
    const before = await behaviourOf(app)
    const made: string[] = []
    for (const [pick, folder, stem] of moves) {
      const names = Object.keys(app.snapshot('src')).filter(name => name.split('/').length > 2)
      const from = names[pick % names.length]
      const to = `src/${folder}/${stem}${path.basename(from)}`
      const saved = app.snapshot()
      const { code, output } = await app.alias('move', '--rename', from, to)
      if (code !== 0) {
        outcomes.refused++
        expectRefusal({ code, output }, `${plugins}: ${from} ${to}`)
        expect(app.snapshot()).toEqual(saved)
      } else if (output.includes('; 0 left alone')) {
        outcomes.silent++
        made.push(`${from} ${to}`)
      } else await ok(app.alias('undo'))
    }
    expect(await behaviourOf(app), [plugins, ...made].join('\n')).toEqual(before)
  }
  if (HAS_USUAL_SEEDS) expect(Math.min(outcomes.refused, outcomes.silent)).toBeGreaterThan(2)
})
