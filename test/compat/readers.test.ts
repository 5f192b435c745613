import { expect, it } from 'vitest'
import { alias, inProcess } from '../support/in-process'
import { ok, start, until } from '../support/process'
import { freePort, Project, TOOLS, vueConfig } from '../support/project'

it("Electron's main process is bundled before and after a rewrite", async () => {
  const app = new Project(
    TOOLS,
    {
      'src/background.js': "import name from '@/helpers/os'\nconsole.log(name)",
      'src/helpers/os.js': "export { default } from '../utils/name'",
      'src/utils/name.js': "export default 'is-name'",
      'src/main.js': "import '@/helpers/os'",
    },
    { packages: ['vue-cli-plugin-electron-builder', 'electron'] },
  )
  // With --debug, the plugin bundles the main process and does not start Electron.
  const bundleMain = async () => {
    app.write({
      'vue.config.js': vueConfig({}, `devServer: { host: '127.0.0.1', port: ${await freePort()} }`),
    })
    const server = start([app.serviceBin, 'electron:serve', '--debug'], app.dir)
    await until(() => expect(server.output).toContain('Not launching electron'))
    await server.stop()
    const bundle = app.read('dist_electron/index.js')
    app.remove('dist_electron')
    return bundle.includes('is-name')
  }
  expect(await bundleMain()).toBe(true)
  expect(await ok(alias(app, 'rewrite'))).toContain("Electron's main process")
  expect(app.read('src/main.js')).toContain('@helpers/os')
  expect(await bundleMain()).toBe(true)
})

const FLAT_CONFIG =
  "module.exports = [{ rules: { 'no-restricted-imports': ['error', '@utils/a'] } }]"

it.each([
  [
    'eslint',
    {
      '.eslintrc.json': {
        root: true,
        parserOptions: { ecmaVersion: 2020, sourceType: 'module' },
        rules: { 'no-restricted-imports': ['error', '@utils/a'] },
      },
    },
  ],
  ['eslint-8.56', { 'eslint.config.js': FLAT_CONFIG }],
  ['eslint-9', { 'eslint.config.js': FLAT_CONFIG }],
])('%s holds back a file that would gain a problem', async (eslint, config) => {
  const app = new Project(TOOLS, {
    ...config,
    'src/main.js': "import '@/utils/a'",
    'src/utils/a.js': '',
  })
  app.link('node_modules/eslint', app.hostFile(eslint))
  expect(await ok(alias(app, 'rewrite'))).toMatch(/no-restricted-imports[^]*Rewrote 0/)
})

it('says so when ESLint is too old for the flat config', async () => {
  const app = new Project(TOOLS, {
    'eslint.config.cjs': FLAT_CONFIG,
    'src/main.js': "import '@/utils/a'",
    'src/utils/a.js': '',
  })
  app.link('node_modules/eslint', app.hostFile('eslint-8.56'))
  expect(await ok(alias(app, 'rewrite'))).toContain('Nothing was linted')
  expect(await ok(inProcess(app, 'add-component', 'UserCard'))).toContain('did not pass through it')
})

it('sass-loader 8 finds a partial before and after a rewrite', async () => {
  const app = new Project(
    { name: 'cli3', vue: 2, webpack: 4 },
    {
      'src/main.js': "import './main.scss'",
      'src/main.scss': "@import '~@/styles/vars';",
      'src/styles/_vars.scss': '.is-partial { top: 0 }',
    },
  )
  expect(await app.build()).toContain('is-partial')
  await ok(alias(app, 'rewrite'))
  expect(app.read('src/main.scss')).toBe("@import '@styles/_vars';")
  expect(await app.build()).toContain('is-partial')
})

it('rewrite --portable writes a partial so that sass-loader 8 finds it with no ~', async () => {
  const app = new Project(
    { name: 'cli3', vue: 2, webpack: 4 },
    {
      'src/main.js': "import './look.scss'",
      'src/look.scss': "@import '~@/styles/tones';\n@import '~@/styles/plain';\n",
      'src/styles/_tones.scss': '.is-tones { top: 0 }',
      'src/styles/plain.scss': '.is-plain { top: 0 }',
    },
  )
  await ok(alias(app, 'rewrite', '--portable', '--to', 'root'))
  expect(app.read('src/look.scss')).toBe("@import '@/styles/_tones';\n@import '@/styles/plain';\n")
  const build = [app.serviceBin, 'build', '--mode', 'development']
  await ok(app.node('--openssl-legacy-provider', ...build))
  expect(app.emitted()).toMatch(/is-tones[^]*is-plain/)
})
