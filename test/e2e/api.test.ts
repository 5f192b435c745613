import { createRequire } from 'node:module'
import path from 'node:path'
import { build } from 'vite'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { fixture } from '../support/fixture'
import { tempFolder } from '../support/folder'
import { PACKAGE, PLUGIN_DIR } from '../support/places'
import { ok } from '../support/process'
import { CLI5, Project } from '../support/project'

const load = createRequire(path.join(PLUGIN_DIR, 'package.json'))

describe('with no Vue CLI', () => {
  it('the API follows the files', () => {
    const folder = tempFolder({ 'app/components/Ring.vue': '' })
    const aliases = load(`${PACKAGE}/api`).loadAliases({ cwd: folder.dir, root: 'app' })
    expect(aliases.resolve('@components:Ring?raw')).toBe(folder.path('app/components/Ring.vue'))
    folder.write({ 'app/components/a/Ring.vue': '' })
    expect([aliases.resolve('@components:Ring'), aliases.explain('@components:Ring')]).toEqual([
      undefined,
      expect.stringContaining('2 components'),
    ])
    expect(aliases.list().aliases).toEqual([
      { name: '@components', kind: 'folder', path: 'app/components' },
    ])
    expect(() => load(`${PACKAGE}/api`).loadAliases({ cwd: folder.dir, case: 'x' })).toThrow(
      /options.case must be one of/,
    )
  })

  it('the API says so when a Vue CLI config is there and cannot be loaded', () => {
    const folder = tempFolder({
      'package.json': { devDependencies: { '@vue/cli-service': '*' } },
      'vue.config.js': '',
    })
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    onTestFinished(() => warn.mockRestore())
    load(`${PACKAGE}/api`).loadAliases({ cwd: folder.dir })
    expect(warn).toHaveBeenCalledWith(
      expect.stringContaining('options in its config are not in use'),
    )
  })

  it('Vite builds scripts and styles, and leaves dependencies alone', async () => {
    const folder = tempFolder(fixture('vite-app'))
    const bundle = () =>
      build({
        root: folder.dir,
        configFile: false,
        logLevel: 'silent',
        plugins: [load(`${PACKAGE}/vite`)({ case: 'pascalCase' })],
      })
    await bundle()
    expect(
      [
        ...new Set(
          Object.values(folder.snapshot('dist'))
            .join()
            .match(/is-(bare|ring|css|svg|nested|captured)/g),
        ),
      ].sort(),
    ).toEqual(['is-bare', 'is-css', 'is-nested', 'is-ring', 'is-svg'])
    folder.write({ 'src/main.js': "import '@Components:Rign'" })
    await expect(bundle()).rejects.toThrow('Did you mean @Components:Ring?')
  })
})

it('the API loads with import, and reads a config that is an ES module', async () => {
  const app = new Project(CLI5, {
    'vue.config.mjs': "export default { pluginOptions: { autoAlias: { prefix: '#' } } }",
    'src/utils/a.js': '',
  })
  const script = `import { loadAliases } from '${PACKAGE}/api'; console.log(loadAliases().list().aliases[0].name)`
  expect(await ok(app.node('--input-type=module', '-e', script))).toBe('#utils\n')
})

it('the chained Jest resolver that the generator prints works', async () => {
  const app = new Project(CLI5, {
    'jest.config.js': "module.exports = { resolver: '<rootDir>/mine.js' }",
    'mine.js':
      "module.exports = (request, options) => options.defaultResolver(request === 'mine' ? __dirname + '/src/utils/a.js' : request, options)",
    'src/utils/a.js': 'module.exports = 1',
    'a.test.js':
      "it('chains', () => expect([require('mine'), require('@utils/a')]).toEqual([1, 1]))",
  })
  const advice = await ok(app.vue('invoke', 'auto-alias', '--sync'))
  app.write({
    'chain.js': /const autoAlias[^]*options\) \}\)/.exec(advice)![0],
    'jest.config.js': "module.exports = { resolver: '<rootDir>/chain.js' }",
  })
  expect(await ok(app.node(app.hostFile('jest/bin/jest.js')))).toContain('1 passed')
})
