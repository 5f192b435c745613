import path from 'node:path'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { isInside, relativePath, toPosix } from '../../src/base/paths'
import { seedOr } from '../support/seed'

it.each([
  ['/', path.posix],
  ['C:\\', path.win32],
])("the short cuts give the answers of Node's own path.relative, under %s", (top, system) => {
  const piece = fc.constantFrom('a', 'B', '.a', '..a', '.', '..', '/', '\\', system.sep)
  const text = fc.array(piece, { maxLength: 6 }).map(pieces => pieces.join(''))
  fc.assert(
    fc.property(text, text, (start, rest) => {
      const folder = `${top}app${system.sep}${start}`
      const fsPath = folder + system.sep + rest
      const expected = toPosix(system.relative(folder, fsPath), system.sep) || '.'
      expect(relativePath(folder, fsPath, system)).toBe(expected)
      expect(isInside(folder, fsPath, system)).toBe(!/^\.\.(\/|$)/.test(expected))
    }),
    { seed: seedOr(1), numRuns: 3000 },
  )
})
