import { expect, it } from 'vitest'
import { classifyLine, classifyProgram } from '../../src/hosts/guard/classify'
import { argumentsOf, findTypeChecks } from '../../src/hosts/script-steps'
import { withTestCount, withTypeErrors } from '../../src/hosts/test-count'
import { requireNoWorse } from '../../src/operations/compare-steps'
import { allScriptCommands, commandsOfLine } from '../../src/syntax/shell/commands'
import { tempFolder } from '../support/folder'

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
])('counts the tests in %j', (output, ran, passed) => {
  expect(withTestCount({ passed: true, stdout: '', output }).tests).toMatchObject({ ran, passed })
})

it.each([
  ['FAIL a.spec.js\nFAIL b.spec.js\nTests: 1 failed', 'fails in b.spec.js'],
  [' FAIL  |unit| b.spec.ts [ b.spec.ts ]\n Tests  1 failed', 'fails in b.spec.ts'],
  ['Error: Cannot find module', 'none after it'],
])('refuses a deletion beside a red test, where the runner then says %j', (later, cause) => {
  const resultOf = (output: string) => withTestCount({ passed: false, stdout: '', output })
  const [before, after] = [resultOf('FAIL a.spec.js\nTests: 1 failed'), resultOf(later)]
  const plan = { changes: [], sync: [], mayLeaveBundle: () => true }
  expect(() => requireNoWorse({ name: 'test', before, after }, plan, '')).toThrow(cause)
  requireNoWorse({ name: 'test', before, after: before }, plan, '')
})

it.each([
  [{ 'type-check': 'vue-tsc --build', build: 'tsc' }, ['type-check']],
  [{ build: 'tsc -b && vite build' }, ['tsc']],
  [{ build: 'run-s types pack', types: 'vue-tsc --noEmit', dev: 'vue-tsc -w' }, ['vue-tsc']],
  [{ a: 'tsc -p a.json', b: 'npx tsc -p b.json' }, ['tsc -p a.json', 'tsc -p b.json']],
  [{ build: 'vite build' }, []],
])('finds the type checks in %j', (scripts, names) => {
  expect(findTypeChecks(allScriptCommands({ scripts })).map(({ name }) => name)).toEqual(names)
})

it.each([
  [
    'jest --reporters default --coverageDirectory out',
    '--reporters default --coverageDirectory out',
  ],
  ['jest --coverage true -w 2 --watchAll=false -u src', 'src'],
  ['eslint --fix --fix-type layout --cache --cache-location a .', '--cache-location a .'],
  ['mocha -u tdd --watch a', '-u tdd a'],
  ['vitest watch --coverage --ui a', 'run a'],
])('keeps of "%s" the arguments "%s"', (line, kept) => {
  expect(argumentsOf(commandsOfLine(line, {})[0]).join(' ')).toBe(kept)
})

it.each([
  ['harmless', 'git rev-parse --short HEAD 2>/dev/null'],
  ['harmless', 'git -C . log -1 --format="%an <%ae>" | cut -c1-9'],
  ['harmless', 'git describe $(git rev-list --tags -n 1)'],
  ['harmless', 'git config user.name && git branch --show-current'],
  ['harmless', 'yarn --version'],
  ['harmless', 'find src -iname a.js -o -iname b.js'],
  ['node', 'node gen-sass-vars.cjs'],
  ['node', 'npm run gen'],
  ['node', 'npx tool --all'],
  ['node', 'node_modules/.bin/tool'],
  ['other', 'node_modules/tool-linux/bin/tool'],
  ['other', 'git init'],
  ['other', 'git config --unset a'],
  ['other', 'sort -o a b'],
  ['other', 'uniq a b'],
  ['other', `awk '{ print > "b" }' a`],
  ['other', 'optipng src/a.png'],
  ['other', 'git config user.name x'],
  ['other', 'git log > version.txt'],
  ['other', 'echo $(touch a)'],
  ['other', 'sed -i s/a/b/ src/a.js'],
  ['other', 'python3 sass.py'],
  ['other', 'esbuild a.ts --outdir=src'],
  ['other', 'NODE_OPTIONS= node a.js'],
  ['other', 'npm run copy'],
  ['other', 'npm install'],
  ['other', 'npx not-installed'],
])('takes for %s the line %s', (kind, line) => {
  const { dir } = tempFolder({
    'package.json': { scripts: { gen: 'node a.js', copy: 'node a.js && cp a b' } },
    'node_modules/tool/package.json': { bin: 'cli.js' },
    'node_modules/tool/cli.js': '',
  })
  expect([classifyLine(dir, line), classifyProgram(dir, ['/bin/sh', '-c', line])]).toEqual([
    kind,
    kind,
  ])
})

it('lets a program fail that is not installed', () => {
  expect(classifyProgram('.', ['no-such-program', 'status'])).toBe('harmless')
  expect(classifyProgram('.', ['touch', 'a'])).toBe('other')
})

it('refuses a deletion that adds an error to a red type check', () => {
  const resultOf = (output: string) => withTypeErrors({ passed: false, stdout: '', output })
  const before = resultOf('a.ts(1,1): error TS1: old\nb.ts(1,1): error TS1: gone')
  const plan = { changes: [], sync: [], mayLeaveBundle: () => true }
  const judge = (output: string) =>
    requireNoWorse({ name: 'tsc', before, after: resultOf(output) }, plan, '')
  judge('a.ts(7,1): error TS1: old')
  expect(() => judge('a.ts(1,1): error TS1: old\nc.ts:2:1 - error TS2307: no module')).toThrow(
    'error TS2307',
  )
})
