import { expect, it } from 'vitest'
import { findTypeCheckScript } from '../../src/hosts/script-steps'
import { countingTests } from '../../src/hosts/test-count'

it.each([
  ['Test Suites: 2 passed\nTests:       1 failed, 2 skipped, 3 passed, 6 total', 4, 3],
  [
    ' Test Files  1 passed (1)\n\x1b[2m      Tests \x1b[22m \x1b[1m1 failed | 12 passed (13)',
    13,
    12,
  ],
  ['  5 passing (9ms)\n  1 pending\n  2 failing', 7, 5],
  ['# tests 3\n# pass 2\n# fail 1', 3, 2],
  ['Tests: 1 passed, 1 total\nTests: 2 passed, 2 total', 3, 3],
])('counts the tests in %j', async (output, ran, passed) => {
  const step = { name: '', run: async () => ({ passed: true, stdout: '', output }) }
  expect((await countingTests(step).run()).tests).toEqual({ ran, passed })
})

it.each([
  [{ 'type-check': 'vue-tsc --build' }, 'type-check'],
  [{ tsc: 'tsc', verify: 'tsc --noEmit' }, 'verify'],
  [{ build: 'vue-tsc --noEmit && vite build' }, undefined],
  [{ typecheck: 'tsc --noEmit --watch' }, undefined],
])('finds the type check in %j', (scripts, name) => {
  expect(findTypeCheckScript({ scripts })).toBe(name)
})
