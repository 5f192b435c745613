import { expect, it } from 'vitest'
import { createMochaMatcher } from '../../src/tools/mocha/index'
import { moves } from '../cases/types'
import { emptyFiles, tempFolder } from '../support/folder'
import { testPlainCases } from '../support/plain-cases'

const PLUGIN = '@vue/cli-plugin-unit-mocha'
const SPECS = [
  'tests/unit/a.spec.js',
  'tests/unit/a.spec.ts',
  'tests/unit/a.spec.jsx',
  'test/a.spec.js',
]

it.each([
  [[PLUGIN], '', SPECS.slice(0, 1)],
  [[PLUGIN, '@vue/cli-plugin-typescript'], '', SPECS.slice(0, 2)],
  [[PLUGIN], '"test/**/*.spec.js"', SPECS],
  [['mocha'], '', SPECS],
])('a new spec goes where Mocha runs it, with %j and the arguments %j', (packages, args, run) => {
  const app = tempFolder({
    'package.json': { scripts: { test: `vue-cli-service test:unit ${args}` } },
  })
  const isRun = createMochaMatcher(app.dir, new Set(packages))
  expect(SPECS.filter(name => isRun(app.path(name)))).toEqual(run)
})

it('the plugin of Vue CLI 4.5 runs one language', () => {
  const app = tempFolder({ [`node_modules/${PLUGIN}/package.json`]: { version: '4.5.19' } })
  const isRun = createMochaMatcher(app.dir, new Set([PLUGIN, '@vue/cli-plugin-typescript']))
  expect(SPECS.filter(name => isRun(app.path(name)))).toEqual(['tests/unit/a.spec.ts'])
})

testPlainCases([
  ...moves(
    'Mocha',
    {
      packages: ['@vue/cli-plugin-unit-mocha'],
      files: emptyFiles('src/main.js', 'tests/unit/a.spec.js', 'tests/unit/b.spec.js'),
    },
    {
      'tests/unit/a.spec.js lib/': 'run as a test by Mocha',
    },
  ),
])
