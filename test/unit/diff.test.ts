import { stripVTControlCharacters } from 'node:util'
import { applyPatch } from 'diff'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { formatDiff } from '../../src/write/diff'
import { seedOr } from '../support/seed'

it('prints a diff that applies', () => {
  const text = fc
    .array(fc.constantFrom('a\n', 'b\n', 'c\n', '\n', 'd', '-e\n'), { maxLength: 30 })
    .map(lines => lines.join(''))
  const patches = fc
    .tuple(text, text, text, text, text)
    .map(([a, b, c, d, e]) => [a + c + d, b + c + e])
  fc.assert(
    fc.property(patches, ([before, after]) => {
      const change = { path: '/app/a.js', before: Buffer.from(before), after: Buffer.from(after) }
      expect(applyPatch(before, `${stripVTControlCharacters(formatDiff(change, '/app'))}\n`)).toBe(
        after,
      )
    }),
    { seed: seedOr(30), numRuns: 500 },
  )
})

it('prints a diff that applies for a file with thousands of edits', () => {
  const before = Array.from({ length: 1500 }, (_, i) => `export * from './a${i}'`).join('\n')
  const after = before.replaceAll('./', '@/')
  const change = { path: '/app/a.js', before: Buffer.from(before), after: Buffer.from(after) }
  const diff = `${stripVTControlCharacters(formatDiff(change, '/app'))}\n`
  expect(applyPatch(before, diff)).toBe(after)
})
