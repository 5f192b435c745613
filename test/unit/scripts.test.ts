import { describe, expect, it } from 'vitest'
import { allScriptCommands } from '../../src/syntax/shell/commands'
import { findUnreadScripts } from '../../src/syntax/shell/unread'
import { describeVariables, readVariables } from '../../src/syntax/shell/variables'
import { modesOf, nameOfMode } from '../../src/hosts/vue-cli/modes'
import { nameOfRun, runsOf } from '../../src/hosts/vite/runs'
import { emptyFiles, tempFolder } from '../support/folder'

const OTHERS = { app: 'vite build', 'dev:web': 'vite', 'dev:api': 'node api.js', loop: 'npm run x' }

/** Each command of the line, with `|` between its words. */
function read(line: string) {
  return allScriptCommands({ scripts: { x: line, ...OTHERS } })
    .filter(({ script }) => script === 'x')
    .map(({ folder, variables, program, args }) =>
      [
        ...(folder === '.' ? [] : [`${folder}/`]),
        ...describeVariables(variables),
        program,
        ...args,
      ].join('|'),
    )
}

it.each<[string, ...string[]]>([
  ['vite build > build.log 2>&1', 'vite|build'],
  [
    'vite build 2> errors | tee "a b" && echo \'a && b\' # vite',
    'vite|build',
    'tee|a b',
    'echo|a && b',
  ],
  ['A=1 B="x y" vite; vite', 'A=1|B=x y|vite', 'vite'],
  ['export A=acme && vite build', 'A=acme|vite|build'],
  ['set A=acme&& vite build --mode %A%', 'A=acme|vite|build|--mode|acme'],
  ['SET "A=a b" & vite', 'A=a b|vite'],
  ['M=acme; vite --mode $M ${N:-web} $OTHER', 'vite|--mode|acme|web|$OTHER'],
  ['(export A=1 && cd web && vite) && vite', 'web/|A=1|vite', 'vite'],
  ['cd $INIT_CWD && vite; cd / && vite', 'vite', '//|vite'],
  ['if [ -f a ]; then vite build; fi', '[|-f|a|]', 'vite|build', 'fi'],
  ['V=$(git describe | cut -c1) vite build', 'V=$OUTPUT|vite|build'],
  ['cross-env NODE_OPTIONS=--trace A=#fff vite', 'A=#fff|vite'],
  ['env - A=1 vite', 'A=1|vite'],
  ['cross-env-shell A=1 "vite && vite build"', 'A=1|vite', 'A=1|vite|build'],
  ['env-cmd -f .env.acme vite', '.env.acme|vite'],
  ['env-cmd -e acme vite', 'acme of .env-cmdrc|vite'],
  ['dotenv -e .env.acme -v A=1 -- vite -m x', 'A=1|.env.acme|vite|-m|x'],
  ['export $(grep -v ^# a.env | xargs) && env $(cat b.env) vite', 'a.env|b.env|vite'],
  ['timeout 60 nodemon --exec "A=1 vite"', 'A=1|vite'],
  ['op run -- vite', 'op|run|--|vite', 'vite'],
  ['node --max-old-space-size=4096 node_modules/vite/bin/vite.js build', 'vite|build'],
  ['node_modules\\.bin\\vite.cmd && node tools\\a.js', 'vite', 'node|tools\\a.js'],
  ['npx -y vite@5 build && pnpm exec vite && yarn vite', 'vite|build', 'vite', 'vite'],
  ['concurrently -n vite,api "vite" "node server.js"', 'vite', 'node|server.js'],
  ['concurrently npm:dev:*', 'vite', 'node|api.js'],
  ['run-p dev:* "app --mode {1}" -- acme', 'vite', 'node|api.js', 'vite|build|--mode|acme'],
  ['A=1 npm run app -- --mode acme', 'A=1|vite|build|--mode|acme'],
  ['yarn app --mode acme', 'vite|build|--mode|acme'],
  ['bash -c "A=1 pnpm run app"', 'A=1|vite|build'],
  ['npm update vite vue', 'npm|update|vite|vue'],
  ['npm run app --prefix docs', 'npm|run|app|--prefix|docs'],
  ['run-p vite api'],
  ['npm run loop'],
  ['vite ${'],
])('reads %s', (line, ...commands) => {
  expect(read(line)).toEqual(commands)
})

it.each([
  ['A=set env-cmd -f a.env vite', { A: 'a', B: 'x y' }],
  ['A=set dotenv -e a.env -e missing vite', { A: 'set', B: 'x y' }],
  ['env-cmd -e acme vite', { C: '1' }],
])('reads the files of variables in %s', (line, values) => {
  const { dir } = tempFolder({
    'a.env': '\uFEFF# note\r\nA=a\r\nexport B="x y"\r\n',
    '.env-cmdrc.json': { acme: { C: 1 } },
  })
  const [{ variables }] = allScriptCommands({ scripts: { line } })
  expect(readVariables(dir, variables)).toEqual(values)
})

describe('the modes', () => {
  const ENV_FILES = emptyFiles('.env', '.env.local', '.env.example', '.env.acme', '.env.own.local')
  const projectWith = (line: string, files = {}) =>
    tempFolder({ 'package.json': { scripts: { x: line } }, 'vite.config.js': '', ...files }).dir

  it.each<[string, ...string[]]>([
    ['vite build --assetsInlineLimit 0 --emptyOutDir'],
    ['vite --host --port 80 $@'],
    ['rimraf vite dist'],
    ['cd docs && vite build --mode docs'],
    ['vite build --force web', 'production with the root web'],
    ['cd web && vite build', 'production with cd web'],
  ])('of Vite in %s', (line, ...modes) => {
    const dir = projectWith(line, emptyFiles('web/index.html', 'docs/package.json'))
    expect(runsOf(dir).all.map(nameOfRun)).toEqual(['development', 'production', ...modes])
  })

  it('include each that has an .env file, on both hosts', () => {
    const dir = projectWith('', ENV_FILES)
    const modes = ['development', 'production', 'acme', 'own']
    expect([modesOf(dir).map(nameOfMode), runsOf(dir).all.map(nameOfRun)]).toEqual([modes, modes])
  })

  it.each([
    ['vite build --mode $1', 'its mode comes from a variable'],
    ['vite build -m $1', 'its mode comes from a variable'],
    ['cd $APP && vite build', 'its folder comes from a variable'],
    ['retry vue-cli-service build --mode a', 'it is not known how retry starts vue-cli-service'],
    ['A=1 retry vite build', 'it is not known how retry starts vite'],
    ['retry vite build', undefined],
    ['op run -- vite build --mode a', undefined],
  ])('are a doubt in %s', (line, cause) => {
    expect(findUnreadScripts(projectWith(line))[0]?.cause).toBe(cause)
  })
})
