// A path that is updated keeps its form. Each table shares one project and one move.
import { describe, expect, it } from 'vitest'
import { config, styled } from '../cases/types'
import { emptyFiles } from '../support/folder'
import { alias, build, compile } from '../support/in-process'
import { ok } from '../support/process'
import { CLI5, Project } from '../support/project'

const HELPERS = `const path = require('path')
const SRC = path.resolve(__dirname, 'src')
function resolve(dir) { return path.join(__dirname, dir) }
const inRoot = (...names) => path.join(SRC, ...names)
const unknownPath = name => [SRC, name].reduce((a, b) => path.join(a, b))
`

describe('an entry', () => {
  it.each<[string, string[][]]>([
    [
      'src/apps/office',
      [
        ["'src/admin/main.js'", "'src/apps/office/main.js'"],
        ['"./src/admin/main"', '"./src/apps/office/main"'],
        ["resolve('src/admin/main.js')", "resolve('src/apps/office/main.js')"],
        ["inRoot('admin', 'main.js')", "inRoot('apps', 'office', 'main.js')"],
        ["path.resolve('src', 'admin/main.js')", "path.resolve('src', 'apps/office/main.js')"],
        ["__dirname + '/src/admin/main.js'", "__dirname + '/src/apps/office/main.js'"],
        ['`${SRC}/admin/main.js`', '`${SRC}/apps/office/main.js`'],
        ["`src/admin/${'main'}.js`", "`src/apps/office/${'main'}.js`"],
        ["require.resolve('./src/admin/main')", "require.resolve('./src/apps/office/main')"],
      ],
    ],
    ['src/office', [["unknownPath('admin/main.js')", "unknownPath('office/main.js')"]]],
    [
      "bob's (old) app",
      [
        ["'src/admin/main.js'", "'bob\\'s (old) app/main.js'"],
        ['path.join(SRC, "admin/main.js")', 'path.join(SRC, "../bob\'s (old) app/main.js")'],
        [
          "path.join(__dirname, 'src', 'admin', 'main.js')",
          "path.join(__dirname, 'bob\\'s (old) app', 'main.js')",
        ],
      ],
    ],
  ])('follows its folder to %s', async (to, forms) => {
    const configWith = (side: number) =>
      `${HELPERS}module.exports = { pages: {\n${forms.map((form, index) => `p${index}: ${form[side]},\n`).join('')}} }\n`
    const app = new Project(CLI5, {
      'vue.config.js': configWith(0),
      'src/admin/main.js': '',
      'src/a.js': '',
    })
    expect(await ok(alias(app, 'move', 'src/admin', to))).toContain('; 0 left alone')
    expect(app.read('vue.config.js')).toBe(configWith(1))
    await compile(app)
  })
})

it('an import in additionalData follows its file', async () => {
  const forms = [
    ['\'@use "@/styles/vars";\'', '\'@use "@/look/tokens" as vars;\''],
    ['\'@use "@/styles/vars" as *;\'', '\'@use "@/look/tokens" as *;\''],
    ['`@import "~@/styles/_vars.scss";`', '`@import "~@/look/_tokens.scss";`'],
    [
      '"@import \\"@styles/other\\", \\"@styles/vars\\";"',
      '"@import \\"@styles/other\\", \\"@look/tokens\\";"',
    ],
    ['\'@import "./src/styles/vars";\'', '\'@import "./src/look/tokens";\''],
  ]
  const configWith = (side: number) =>
    config(
      `css: { loaderOptions: { scss: { additionalData: [${forms.map(form => form[side])}].join('') } } }`,
    )
  const app = new Project(CLI5, {
    ...configWith(0),
    'src/main.js': "import './App.vue'",
    'src/App.vue': styled('scss', 'p { top: vars.$top }'),
    'src/styles/_vars.scss': '$top: 17px;',
    'src/styles/_other.scss': '',
  })
  expect(await ok(alias(app, 'move', 'src/styles/_vars.scss', 'src/look/_tokens.scss'))).toContain(
    '; 0 left alone',
  )
  expect(app.read('vue.config.js')).toBe(configWith(1)['vue.config.js'])
  expect(await build(app)).toContain('17px')
})

it('a word of a script follows its file, and a word that may be no path is listed', async () => {
  const forms = [
    [
      'vue-cli-service build --target lib mock/lib.js',
      'vue-cli-service build --target lib "my mock/lib.js"',
    ],
    ['prettier --check "mock/*.{js,vue}" src', 'prettier --check "my mock/*.{js,vue}" src'],
    [
      'eslint --ext .js src mock && node --require=./mock/a',
      'eslint --ext .js src "my mock" && node --require="./my mock/a"',
    ],
    ['serve --mode mock', 'serve --mode mock'],
    ['cd ../other && node mock/a.js', 'cd ../other && node mock/a.js'],
  ]
  const scriptsWith = (side: number) =>
    Object.fromEntries(forms.map((form, index) => [`s${index}`, form[side]]))
  const app = new Project(CLI5, emptyFiles('src/main.js', 'mock/lib.js', 'mock/a.js'), {
    manifest: { scripts: scriptsWith(0) },
  })
  const output = await ok(alias(app, 'move', 'mock', 'my mock'))
  expect(output.match(/package\.json:\d+/g)).toEqual(['package.json:8', 'package.json:9'])
  expect(JSON.parse(app.read('package.json')).scripts).toEqual(scriptsWith(1))
  await ok(
    app.service(
      'build',
      '--mode',
      'development',
      '--target',
      'lib',
      '--formats',
      'commonjs',
      'my mock/lib.js',
    ),
  )
})
