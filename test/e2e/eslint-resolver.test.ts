import path from 'node:path'
import { describe, expect, it } from 'vitest'
import type { Files, Folder } from '../support/folder'
import { HOSTS_DIR, PACKAGE } from '../support/places'
import { ok, run } from '../support/process'
import { CLI5, HOSTS, Project, sfc, vueConfig } from '../support/project'
import { viteConfig, ViteProject } from '../support/vite-project'

const SOURCES = {
  'src/main.js': "import './pages/home'\n",
  'src/pages/home.js':
    "import Ring from '../components/Ring.vue'\nimport day from '../utils/time/day'\n\nday(Ring)\n",
  'src/components/Ring.vue': sfc('ring'),
  'src/utils/time/day.js': "import zone from '../../zone'\n\nexport default () => zone\n",
  'src/zone.js': 'export default 1\n',
}
const UNRESOLVED = { 'import/no-unresolved': 'error' }
const SETTINGS = { 'import/resolver': { [`${PACKAGE}/eslint`]: {}, node: {} } }

const eslintrc = (rules: object, settings = {}) => ({
  '.eslintrc.json': {
    root: true,
    parserOptions: { ecmaVersion: 2018, sourceType: 'module' },
    plugins: ['import'],
    rules,
    settings,
  },
})
const flat = (rules: object, settings = {}) => ({
  'eslint.config.js': `import plugin from 'eslint-plugin-import'
export default [{ plugins: { import: plugin }, ...${JSON.stringify({ rules, settings })} }]\n`,
})

/** What a user would paste from the output. */
const settingsIn = (output: string) => JSON.parse(`{${/"import\/resolver".*/.exec(output)?.[0]}}`)

const lint = (app: Folder, eslint = app.path('node_modules/eslint')) =>
  run(process.execPath, [path.join(eslint, 'bin/eslint.js'), 'src'], app.dir, {
    ESLINT_USE_FLAT_CONFIG: String(app.has('eslint.config.js')),
  })

function viteApp(files: Files, eslint = 'eslint') {
  const app = new ViteProject('vite8', { ...SOURCES, ...files })
  const tools = path.join(HOSTS_DIR, 'tools/node_modules')
  app.link('node_modules/eslint', path.join(tools, eslint))
  app.link('node_modules/eslint-plugin-import', path.join(tools, 'eslint-plugin-import'))
  return app
}

describe('under Vite', () => {
  it.each([
    ['eslint', eslintrc],
    ['eslint-9', flat],
  ])('init and rewrite give %s the setting that it needs', async (eslint, config) => {
    const app = viteApp({ ...config(UNRESOLVED), ...viteConfig({ plugins: '' }) }, eslint)
    const settings = settingsIn(await ok(app.alias('init')))
    const held = await ok(app.alias('rewrite'))
    expect(settingsIn(held)).toEqual(settings)
    expect(held).not.toContain('--lint-fix')

    app.write(config(UNRESOLVED, settings))
    expect(await ok(app.alias('init'))).not.toContain('ESLint')
    expect(await ok(app.alias('rewrite'))).toContain('; 0 left alone')
    expect(app.read('src/pages/home.js')).toContain("'@components:Ring'")
    expect(app.read('src/utils/time/day.js')).toContain("'@/zone'")
    await ok(lint(app))
  })

  it.each<[string, Files]>([
    ['the rule is off', eslintrc({ 'import/first': 'error' })],
    ['ESLint fails', { '.eslintrc.json': { root: true, plugins: ['missing'] } }],
  ])('init says nothing of it where %s', async (_, files) => {
    const app = viteApp({ ...files, ...viteConfig({ plugins: '' }) })
    expect(await ok(app.alias('init'))).not.toContain('ESLint')
  })

  it('rewrite gives it for another rule that fails for lack of it', async () => {
    const rules = { 'import/extensions': ['error', 'always', { js: 'never' }] }
    const app = viteApp(eslintrc(rules))
    const held = await ok(app.alias('rewrite', '--lint-fix'))
    expect(held).toContain('import/extensions')
    app.write(eslintrc(rules, settingsIn(held)))
    expect(await ok(app.alias('rewrite'))).toContain('; 0 left alone')
    await ok(lint(app))
  })

  it('rewrite gives neither it nor --lint-fix where they would not help', async () => {
    const rules = { ...UNRESOLVED, 'no-restricted-imports': ['error', { patterns: ['@*'] }] }
    const held = await ok(viteApp(eslintrc(rules, SETTINGS)).alias('rewrite'))
    expect(held).toMatch(/no-restricted-imports, which ESLint cannot fix.\s+Pass --no-lint/)
    expect(held).not.toMatch(/--lint-fix|import\/resolver/)
  })

  it("the resolver follows the plugin's options, and a move of what they name", async () => {
    const withPrefix = (prefix: string) =>
      viteConfig({
        plugins: `autoAlias({ prefix: '${prefix}', alias: { clock: './src/utils/time', view: 'vue' } })`,
      })
    const app = viteApp({
      ...eslintrc(UNRESOLVED, SETTINGS),
      ...withPrefix('#'),
      'src/package.json': { type: 'module' },
      'src/utils/time/now.js':
        "import 'clock/day'\nimport '#components:Ring'\nimport '#pages/home.js?raw'\nimport 'view'\n",
    })
    await ok(lint(app))
    app.remove('src/package.json')
    await ok(app.alias('move', 'src/utils/time', 'src/dates'))
    await ok(app.alias('move', 'src/pages', 'src/views'))
    await ok(lint(app))
    app.write(withPrefix('@'))
    expect((await lint(app)).output).toContain(
      "Unable to resolve path to module '#components:Ring'",
    )
  })

  it('the resolver names a config that does not load, once', async () => {
    const app = viteApp({
      ...eslintrc(UNRESOLVED, SETTINGS),
      'vite.config.js': "throw new Error('broken')",
      'src/main.js': "import '@pages/home'\nimport '@components:Ring'\n",
    })
    expect((await lint(app)).output.match(/Aliases are off in ESLint.*broken/g)).toHaveLength(1)
  })
})

describe('under Vue CLI', () => {
  it.each(HOSTS)('the generator of $name gives the setting that ESLint needs', async host => {
    const app = new Project(host, { ...SOURCES, ...eslintrc(UNRESOLVED) })
    const invoke = () => ok(app.vue('invoke', 'auto-alias', '--prefix', '#'))
    app.write(eslintrc(UNRESOLVED, settingsIn(await invoke())))
    expect(await invoke()).not.toContain('ESLint')
    await ok(app.service('alias', 'rewrite'))
    expect(app.read('src/pages/home.js')).toContain("'#components:Ring'")
    await ok(lint(app, app.hostFile('eslint')))
  })

  it.each<[string, string]>([
    ['fails', "throw new Error('broken')"],
    [
      'has the webpack resolver',
      `module.exports = ${JSON.stringify(eslintrc(UNRESOLVED)['.eslintrc.json'])}
module.exports.settings['import/resolver'] = { webpack: { config: require.resolve('@vue/cli-service/webpack.config.js') } }`,
    ],
  ])('the generator says nothing of it where ESLint %s', async (_, config) => {
    const app = new Project(CLI5, { ...SOURCES, '.eslintrc.js': config })
    const output = await ok(app.vue('invoke', 'auto-alias', '--prefix', '@'))
    expect(output).toContain('alias rewrite')
    expect(output).not.toContain('ESLint')
  })

  it('the resolver works in a build that lints', async () => {
    const files = {
      ...SOURCES,
      ...eslintrc(UNRESOLVED, SETTINGS),
      'vue.config.js': vueConfig({}, "lintOnSave: 'error'"),
      'src/main.js': "import '@utils/time/day'\n",
    }
    const app = new Project(CLI5, files, { packages: ['@vue/cli-plugin-eslint', 'eslint'] })
    await ok(app.tryBuild())
    app.write(eslintrc(UNRESOLVED))
    app.remove('node_modules/.cache')
    expect((await app.tryBuild()).output).toContain('import/no-unresolved')
  })

  it('the resolver reads a vue.config.mjs, and refuses a wrong alias', async () => {
    const app = new Project(CLI5, {
      ...SOURCES,
      ...eslintrc(UNRESOLVED, SETTINGS),
      'vue.config.mjs': vueConfig({ prefix: '#' }).replace(
        /^[^]*module.exports =/,
        'export default',
      ),
      'src/main.js': "import '#components:Ring'\nimport '#components:Rign'\n",
    })
    const { output } = await lint(app, app.hostFile('eslint'))
    expect(output.match(/#components:\w+/g)).toEqual(['#components:Rign'])
  })
})
