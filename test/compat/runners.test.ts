import { expect, it } from 'vitest'
import { fixture } from '../support/fixture'
import { PACKAGE } from '../support/places'
import { ok } from '../support/process'
import { Project, sfc } from '../support/project'
import { BABEL } from '../support/sources'

const EXTRAS = { name: 'extras', vue: 3, webpack: 5 }

it('unit-mocha runs a generated spec', async () => {
  const app = new Project(
    EXTRAS,
    { ...BABEL, 'src/components/Ring.vue': sfc('ring') },
    { packages: ['@vue/cli-plugin-babel', '@vue/cli-plugin-unit-mocha'] },
  )
  await ok(app.service('add-component', 'UserCard', '--test'))
  expect(app.read('tests/unit/UserCard.spec.js')).toContain('@components:UserCard')
  expect(await ok(app.service('test:unit'))).toContain('1 passing')
})

it('Jest 29 resolves with babel-jest and ts-jest, in several workers', async () => {
  const app = new Project(EXTRAS, { ...fixture('jest-29'), ...BABEL })
  await ok(app.service('alias', 'sync'))
  expect(await ok(app.node(app.hostFile('jest/bin/jest.js'), '--maxWorkers', '2'))).toMatch(
    /Tests: +2 passed/,
  )
})

it('Jest 23 runs with the resolver', async () => {
  const app = new Project(
    { name: 'cli3', vue: 2, webpack: 4 },
    {
      'jest.config.js': `module.exports = { testEnvironment: 'node', transform: {}, resolver: '${PACKAGE}/jest' }`,
      'src/components/Knob/Knob.js': 'module.exports = 1',
      'a.test.js':
        "it('resolves', () => expect([require('@components:Knob'), require('./src/components/Knob/Knob')]).toEqual([1, 1]))",
    },
  )
  expect(await ok(app.node(app.hostFile('jest/bin/jest.js')))).toContain('1 passed')
})
