import path from 'node:path'
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { emptyFiles } from '../support/folder'
import { PACKAGE } from '../support/places'
import { ok, run } from '../support/process'
import { CLI5, HOSTS, Project, vueConfig } from '../support/project'

const JEST_CONFIG = {
  'jest.config.js': `module.exports = { testEnvironment: 'node', transform: {}, moduleFileExtensions: ['js', 'json', 'vue'], resolver: '${PACKAGE}/jest' }`,
}

describe("the cache of Jest's resolver", () => {
  let app: Project
  const CONFIG = `require('fs').appendFileSync(__dirname + '/node_modules/loads', 'x')
    let local
    try { local = require('./local') } catch (error) {}
    const name = local || process.env.FROM_SHELL || process.env.FROM_FILE || require('./target')
    module.exports = { pluginOptions: { autoAlias: { alias: { it: './src/' + name + '.js' } } } }`
  const ASK = `console.log(require('${PACKAGE}/jest')('it', { rootDir: process.cwd(), basedir: process.cwd(), defaultResolver: file => file }))`
  const answer = async (env = {}) =>
    path.basename((await ok(run(process.execPath, ['-e', ASK], app.dir, env))).trim(), '.js')
  beforeAll(() => {
    const targets = [
      'first',
      'required',
      'shell',
      'env',
      'local',
      'edited',
      'plugin',
      'module',
      'imported',
      'left',
      'right',
      'walked',
    ].map(name => `src/${name}.js`)
    app = new Project(CLI5, {
      'vue.config.js': CONFIG,
      'target.js': "module.exports = 'first'",
      'node_modules/loads': '',
      ...emptyFiles(...targets),
    })
  })

  it('saves the second load, whichever worker asks', async () => {
    expect([
      await answer(),
      await answer({ JEST_WORKER_ID: '2' }),
      app.read('node_modules/loads'),
    ]).toEqual(['first', 'first', 'x'])
  })

  it('follows a variable', async () => {
    expect(await answer({ FROM_SHELL: 'shell' })).toBe('shell')
  })

  // Each starts from the cache that the one before it left.
  it.each([
    ['a file that the config requires', { 'target.js': "module.exports = 'required'" }, 'required'],
    ['a new .env file', { '.env.test': 'FROM_FILE=env' }, 'env'],
    [
      'a file that an optional require now finds',
      { 'local.js': "module.exports = 'local'" },
      'local',
    ],
    ['the config', { 'vue.config.js': vueConfig({ alias: { it: './src/edited.js' } }) }, 'edited'],
  ])('follows %s', async (_what, files, expected) => {
    app.write(files)
    expect(await answer()).toBe(expected)
  })

  it('follows a newly installed plugin', async () => {
    const manifest = JSON.parse(app.read('package.json'))
    app.write({
      'package.json': { ...manifest, dependencies: { 'vue-cli-plugin-mine': '*' } },
      'node_modules/vue-cli-plugin-mine/index.js':
        "module.exports = api => api.configureWebpack({ resolve: { alias: { it: api.resolve('src/plugin.js') } } })",
    })
    expect(await answer()).toBe('plugin')
    app.write({ 'package.json': manifest })
  })

  const point = (link: string, target: string) => {
    if (app.has(link)) app.remove(link)
    app.link(link, app.path(target))
  }
  const configWith = (code: string) => ({
    'vue.config.js': `module.exports = { pluginOptions: { autoAlias: { alias: { it: './src/' + ${code} + '.js' } } } }`,
  })

  it.each([
    ['a file', "require('./now')", 'now.js', side => `${side}/name.js`],
    ['a folder', "require('./now/name')", 'now', side => side],
    ['a real path', "require('fs').realpathSync('now').split('/').pop()", 'now', side => side],
  ])('follows the link to %s once it is pointed elsewhere', async (_what, code, link, targetOf) => {
    app.write({
      ...configWith(code),
      'left/name.js': "module.exports = 'left'",
      'right/name.js': "module.exports = 'right'",
    })
    for (const side of ['left', 'right']) {
      point(link, targetOf(side))
      expect(await answer()).toBe(side)
    }
    app.remove(link)
  })

  it('follows a folder that is walked', async () => {
    app.write({
      ...configWith(
        "(require('fs').readdirSync('tree', { recursive: true }).length > 2 ? 'walked' : 'first')",
      ),
      'tree/deep/a': '',
    })
    expect(await answer()).toBe('first')
    app.write({ 'tree/deep/b': '' })
    expect(await answer()).toBe('walked')
  })

  it('follows what a config that is an ES module imports', async () => {
    app.remove('vue.config.js')
    app.write({
      'vue.config.mjs':
        "import it from './target.mjs'\nexport default { pluginOptions: { autoAlias: { alias: { it } } } }",
      'target.mjs': "export default './src/module.js'",
    })
    expect(await answer()).toBe('module')
    app.write({ 'target.mjs': "export default './src/imported.js'" })
    expect(await answer()).toBe('imported')
    for (const side of ['left', 'right']) {
      app.write({ [`${side}.mjs`]: `export default './src/${side}.js'` })
      point('target.mjs', `${side}.mjs`)
      expect(await answer()).toBe(side)
    }
  })
})

it('does not wait for a program that the config leaves running', async () => {
  const app = new Project(CLI5, {
    ...JEST_CONFIG,
    // It ends once the test has seen it alive, or after a minute.
    'linger.js':
      "const fs = require('fs')\nsetInterval(() => fs.existsSync('done') && process.exit(), 100)\nsetTimeout(() => process.exit(fs.writeFileSync('waited', '')), 60000)",
    'vue.config.js':
      "require('child_process').spawn(process.execPath, ['linger.js'], { stdio: 'inherit' })\nmodule.exports = {}",
    'src/utils/a.js': 'module.exports = 1',
    'a.test.js': "it('resolves', () => expect(require('@utils/a')).toBe(1))",
  })
  onTestFinished(() => void app.write({ done: '' }))
  expect(await ok(app.node(app.hostFile('jest/bin/jest.js')))).toContain('1 passed')
  expect(app.has('waited')).toBe(false)
})

it.each(HOSTS)(
  'says nothing of a virtual mock, or of a style import under --findRelatedTests, with $name',
  async host => {
    const app = new Project(host, {
      ...JEST_CONFIG,
      'src/components/Ring.vue': '<style lang="scss">@import "@styles/v";</style>',
      'src/styles/_v.scss': '',
      'a.test.js': `jest.mock('@components:Ghost', () => 1, { virtual: true })
      jest.mock('@styles/ghost', () => 2, { virtual: true })
      const never = () => require('@components:Ring')
      it('is mocked', () => expect([require('@components:Ghost'), require('@styles/ghost')]).toEqual([1, 2]))`,
    })
    const output = await ok(
      app.node(app.hostFile('jest/bin/jest.js'), '--findRelatedTests', 'src/components/Ring.vue'),
    )
    expect([output.includes('1 passed'), output.match(/.*auto-alias.*/g)]).toEqual([true, null])
  },
)
