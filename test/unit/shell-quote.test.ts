import { execSync } from 'node:child_process'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { quoteArgument } from '../../src/ui/shell-quote'
import { seedOr } from '../support/seed'

it('hands any text through the real shell as one argument', () => {
  const texts = [
    '',
    '$(echo a)',
    '`echo a`',
    'a\'b"c',
    'a; b',
    '*',
    '~',
    ...fc.sample(fc.string(), { seed: seedOr(6), numRuns: 40 }),
  ]
  const printed = execSync(
    `node -p "JSON.stringify(process.argv.slice(1))" -- ${texts.map(text => quoteArgument(text)).join(' ')}`,
  )
  expect(JSON.parse(String(printed))).toEqual(texts)
})

it('escapes for both passes of cmd.exe', () => {
  expect(quoteArgument('a "b" & %C%\\', 'win32')).toBe(
    '^^^"a^^^ \\^^^"b\\^^^"^^^ ^^^&^^^ ^^^%C^^^%\\\\^^^"',
  )
})
