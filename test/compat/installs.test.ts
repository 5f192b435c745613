import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, it } from 'vitest'
import { Folder, tempFolder } from '../support/folder'
import { ASK_USES, CHAIN, USES_ANSWER, WATCHER } from '../support/large-app'
import { HOSTS_DIR, PACKAGE, PLUGIN_DIR, REPO, TARBALL } from '../support/places'
import { ok, PLAIN_START, run as runQuickly } from '../support/process'
import { CLI4, CLI5, Project, sfc, vueConfig } from '../support/project'
import { PAGE, viteConfig } from '../support/vite-project'
import { member } from '../support/workspace'

// These install from the registry into a folder outside the repository, as a user does.

const VUE = path.join(HOSTS_DIR, 'cli5/node_modules/@vue/cli/bin/vue.js')
const tool = (name: string) => path.join(HOSTS_DIR, 'extras/node_modules', name)
const SOURCES = {
  'src/main.js':
    "import Ring from '@components:Ring'\nimport { date } from '@utils/date'\nimport { createApp } from 'vue'\ncreateApp(Ring, { date })\n",
  'src/components/charts/Ring.vue': sfc('is-ring'),
  'src/utils/date.js': "export const date = 'is-date'\n",
  // The compiled templates import @vue/..., which pnpm keeps out of sight.
  'src/vue/shared.js': "throw new Error('is-captured')",
}
const MANIFEST = {
  name: 'app',
  version: '1.0.0',
  private: true,
  browserslist: ['chrome 79'],
  dependencies: { vue: '^3.5.0' },
}
const WITH_PLUGIN = {
  ...MANIFEST,
  devDependencies: { '@vue/cli-service': '5.0.9', [PACKAGE]: `file:${TARBALL}` },
}

/** No test reads npm's reports, and each takes it one more round to the registry. */
const NO_REPORTS = {
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
}

const run: typeof runQuickly = (command, args, cwd, env) =>
  runQuickly(command, args, cwd, { ...PLAIN_START, ...NO_REPORTS, ...env })

const vueIn = (folder: Folder, ...args: string[]) =>
  ok(run(process.execPath, [VUE, ...args], folder.dir, new Project(CLI5).vueEnv))

/** Runs each command, so that each of the plugin's dependencies is loaded from this install. */
async function expectToWork(app: Folder, service: (...args: string[]) => ReturnType<typeof run>) {
  for (const command of [
    'add-component UserCard',
    'alias sync',
    'alias rewrite --to folder --dry-run',
    'alias check',
    'build --mode development',
  ])
    await ok(service(...command.split(' ')))
  expect(
    [
      ...new Set(
        Object.values(app.snapshot('dist'))
          .join()
          .match(/is-(ring|date|captured)/g),
      ),
    ].sort(),
  ).toEqual(['is-date', 'is-ring'])
}

const serviceIn =
  (app: Folder, modules = app.path('node_modules')) =>
  (...args: string[]) =>
    run(
      process.execPath,
      [path.join(modules, '@vue/cli-service/bin/vue-cli-service.js'), ...args],
      app.dir,
    )

async function registryFor(folder: Folder) {
  return (await ok(run('npm', ['config', 'get', 'registry'], folder.dir))).trim()
}

async function yarnInstall(folder: Folder, node: string, ...flags: string[]) {
  const registry = await registryFor(folder)
  // Yarn caches a tarball by its name and version, so it gets a cache of its own.
  const usual = [
    '--ignore-scripts',
    '--registry',
    registry,
    '--cache-folder',
    folder.path('../cache'),
  ]
  await ok(
    run(node, [tool('yarn/bin/yarn.js'), 'install', ...usual, ...flags], folder.dir, {
      YARN_DISABLE_SELF_UPDATE_CHECK: 'true',
    }),
  )
}

/** Yarn 4, with Plug'n'Play. */
async function newYarnIn(folder: Folder) {
  const berry = tempFolder({ 'package.json': { dependencies: { '@yarnpkg/cli-dist': '4.5.3' } } })
  await ok(run('npm', ['install', '--ignore-scripts'], berry.dir))
  const registry = await registryFor(folder)
  const env = {
    YARN_NPM_REGISTRY_SERVER: registry,
    YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
    YARN_GLOBAL_FOLDER: berry.path('global'),
    YARN_ENABLE_SCRIPTS: 'false',
    YARN_ENABLE_TELEMETRY: 'false',
    YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
  }
  const program = berry.path('node_modules/@yarnpkg/cli-dist/bin/yarn.js')
  return (place: Folder, ...args: string[]) =>
    ok(run(process.execPath, [program, ...args], place.dir, env))
}

async function installNode(version: string) {
  const folder = tempFolder({ 'package.json': { dependencies: { node: version } } })
  await ok(run('npm', ['install'], folder.dir))
  const node = folder.path('node_modules/node/bin/node')
  expect(await ok(run(node, ['--version'], folder.dir))).toBe(`v${version}\n`)
  return node
}

describe('installing', () => {
  it('with vue create, then vue add of the tarball', async () => {
    const parent = tempFolder()
    await vueIn(
      parent,
      'create',
      'app',
      '--no-git',
      '--inlinePreset',
      JSON.stringify({ vueVersion: '3', plugins: { '@vue/cli-plugin-babel': {} } }),
    )
    const app = new Folder(parent.path('app')).write(SOURCES)
    await vueIn(app, 'add', `auto-alias@file:${TARBALL}`, '--sync')
    expect(app.read('jsconfig.json')).toContain('"@utils/*"')
    await expectToWork(app, serviceIn(app))
  })

  it('from a vue create preset, after the other plugins have written their files', async () => {
    const parent = tempFolder()
    const plugins = {
      [PACKAGE]: { version: `file:${TARBALL}`, prefix: '#' },
      '@vue/cli-plugin-babel': {},
      '@vue/cli-plugin-router': {},
      '@vue/cli-plugin-unit-jest': {},
    }
    await vueIn(
      parent,
      'create',
      'app',
      '--no-git',
      '--inlinePreset',
      JSON.stringify({ vueVersion: '2', useConfigFiles: true, plugins }),
    )
    const app = new Folder(parent.path('app'))
    expect([app.read('jsconfig.json'), app.read('jest.config.js')]).toEqual([
      expect.stringContaining('"#views/*"'),
      expect.stringContaining(`${PACKAGE}/jest`),
    ])
    for (const command of [
      'alias rewrite',
      'add-page Contact --test',
      'alias check',
      'build --mode development',
    ])
      await ok(serviceIn(app)(...command.split(' ')))
    expect(app.read('src/views/HomeView.vue')).toContain("from '#components:HelloWorld'")
    expect(await ok(serviceIn(app)('test:unit'))).toMatch(/Tests: +2 passed/)
  })

  it('from a git URL, which gives the files of the tarball', async () => {
    const clone = tempFolder()
    const tracked = (
      await ok(run('git', ['ls-files', '--cached', '--others', '--exclude-standard'], REPO))
    )
      .trim()
      .split('\n')
    clone.write(
      Object.fromEntries(
        tracked
          .filter(name => fs.existsSync(path.join(REPO, name)))
          .map(name => [name, fs.readFileSync(path.join(REPO, name))]),
      ),
    )
    for (const command of [
      'init -q',
      'add .',
      '-c user.name=test -c user.email=test commit -qm copy',
    ])
      await ok(run('git', command.split(' '), clone.dir))
    const app = tempFolder({ ...SOURCES, 'package.json': MANIFEST })
    await vueIn(app, 'add', `${PACKAGE}@git+${pathToFileURL(clone.dir)}`, '--sync')
    expect(app.read('jsconfig.json')).toContain('"@utils/*"')
    const filesOf = (plugin: Folder) => ({ ...plugin.snapshot(), ...plugin.snapshot('dist') })
    expect(filesOf(new Folder(app.path(`node_modules/${PACKAGE}`)))).toEqual(
      filesOf(new Folder(PLUGIN_DIR)),
    )
  })
})

describe('a workspace with an app on each host, and a package that both use', () => {
  const bin =
    (top: Folder) =>
    (...args: string[]) =>
      ok(run(process.execPath, [top.path(`node_modules/${PACKAGE}/dist/cli.js`), ...args], top.dir))
  /** An install takes half a minute, so it also serves `expectInApp`, for the app of Vue CLI. */
  const INSTALLERS = {
    async npm(top: Folder) {
      await ok(run('npm', ['install', '--ignore-scripts'], top.dir))
      return { alias: bin(top) }
    },
    async 'Yarn 1'(top: Folder) {
      await yarnInstall(top, process.execPath, '--ignore-engines')
      return {
        alias: bin(top),
        // Its packages are hoisted.
        expectInApp: (app: Folder) => expectToWork(app, serviceIn(app, top.path('node_modules'))),
      }
    },
    async pnpm(top: Folder) {
      top.write({ 'pnpm-workspace.yaml': 'packages: [packages/*]' })
      const pnpm = (place: Folder, ...args: string[]) =>
        run(process.execPath, [tool('pnpm/bin/pnpm.cjs'), ...args], place.dir)
      await ok(pnpm(top, 'install', '--ignore-scripts'))
      return {
        alias: bin(top),
        expectInApp: (app: Folder) =>
          expectToWork(app, (...args) => pnpm(app, 'exec', 'vue-cli-service', ...args)),
      }
    },
    async "Plug'n'Play"(top: Folder) {
      const yarn = await newYarnIn(top)
      await yarn(top, 'install')
      expect(top.has('.pnp.cjs')).toBe(true)
      return {
        alias: (...args: string[]) => yarn(top, 'auto-alias', ...args),
        // Jest's resolver reads the project's options.
        async expectInApp(app: Folder) {
          const options =
            '{ rootDir: __dirname, basedir: __dirname, defaultResolver: file => file }'
          const script = `require('${PACKAGE}/jest')('#components:Ring', ${options})`
          app.write({
            'vue.config.js': vueConfig({ prefix: '#' }),
            'ask.js': `console.log(${script})`,
          })
          expect(await yarn(app, 'node', 'ask.js')).toContain(
            app.path('src/components/charts/Ring.vue'),
          )
        },
      }
    },
  }

  it.each(Object.keys(INSTALLERS))(
    'is one graph with %s, and the plugin works there',
    async manager => {
      const ours = { [PACKAGE]: `file:${TARBALL}` }
      const dependencies = {
        ...MANIFEST.dependencies,
        '@acme/ui': manager === 'pnpm' ? 'workspace:*' : '*',
      }
      const main = "import Chip from '@acme/ui/Chip'\nimport '@shop/price.js'\nconsole.log(Chip)\n"
      const sources = {
        'src/main.js': main,
        'src/shop/price.js': "import 'vue'\nimport '@acme/ui/Chip'\n",
      }
      const top = tempFolder({
        // Under Plug'n'Play, vue-loader finds Vue only at the top.
        'package.json': {
          private: true,
          workspaces: ['packages/*'],
          devDependencies: { ...ours, ...MANIFEST.dependencies },
        },
        ...member(
          'ui',
          {
            peerDependencies: MANIFEST.dependencies,
            devDependencies: MANIFEST.dependencies,
            exports: { './*.js': './src/*.js', './*': './src/*.vue' },
          },
          { 'src/Chip.vue': sfc('is-chip'), 'src/Old.vue': sfc('is-old') },
        ),
        ...member(
          'admin',
          {
            dependencies,
            devDependencies: WITH_PLUGIN.devDependencies,
            browserslist: ['chrome 79'],
          },
          sources,
        ),
        ...member(
          'web',
          {
            type: 'module',
            dependencies,
            devDependencies: { ...ours, vite: '5.4.21', '@vitejs/plugin-vue': '5.2.4' },
          },
          { ...sources, ...viteConfig(), 'index.html': PAGE },
        ),
        'plan.txt':
          'packages/ui/src/Chip.vue -> packages/ui/src/small/\npackages/admin/src/shop/price.js -> packages/ui/src/\n',
      })
      const { alias, expectInApp } = await INSTALLERS[manager](top)
      expect(await alias('unused', '--json')).toMatch(
        /"unused": \[\s*"packages\/ui\/src\/Old.vue"\s*\],\s*"idle": \[\],\s*"maybe": \[\]/,
      )
      // Yarn 1 lays the packages out as npm does, and `expectInApp` builds there.
      if (manager === 'Yarn 1') await alias('move', '--plan', 'plan.txt')
      else
        expect(await alias('move', '--plan', 'plan.txt', '--verify')).toContain(
          'Verified by build of packages/admin, build of packages/web.',
        )
      expect(top.read('packages/admin/src/main.js')).toContain(
        "'@acme/ui/small/Chip'\nimport '@acme/ui/price.js'",
      )
      expect(top.read('packages/web/src/main.js')).toContain("'@acme/ui/small/Chip'")
      await alias('undo')
      expect(top.read('packages/admin/src/main.js')).toBe(main)

      await expectInApp?.(new Folder(top.path('packages/admin')).write(SOURCES))
    },
  )
})

const PLAIN_SOURCES = {
  ...SOURCES,
  'src/main.js': SOURCES['src/main.js'].replace(
    /import \{ createApp[^]*/,
    'console.log(Ring, date)',
  ),
}

it('installs with Yarn 1 and no lockfile on Node 14.21, and runs each command there', async () => {
  const node = await installNode('14.21.3')
  // Yarn refuses any package whose `engines` leave this Node out.
  const installed = tempFolder({
    'package.json': { private: true, dependencies: { [PACKAGE]: `file:${TARBALL}` } },
  })
  await yarnInstall(installed, node)

  const app = new Project(
    CLI4,
    {
      ...PLAIN_SOURCES,
      '.eslintrc.json': { root: true, parserOptions: { ecmaVersion: 2018, sourceType: 'module' } },
    },
    { packages: ['vue-router'] },
  )
  app.link(`node_modules/${PACKAGE}`, installed.path(`node_modules/${PACKAGE}`))
  app.write({
    'src/router.js': "import Router from 'vue-router'\nnew Router({ routes: [] })",
    'jest.config.js': 'module.exports = { transform: {} }',
    'yarn.lock': '',
  })
  // Vue CLI asks the package manager for its version, and a current npm does not start on this Node.
  const withYarn = { ...app.vueEnv, PATH: tool('.bin') + path.delimiter + process.env.PATH }
  await ok(
    run(
      node,
      [app.hostFile('@vue/cli/bin/vue.js'), 'invoke', 'auto-alias', '--example'],
      app.dir,
      withYarn,
    ),
  )
  // Vue CLI 4.5 looks for plugins from its own folder, and `vuePlugins` from the project's.
  const manifest = JSON.parse(app.read('package.json'))
  delete manifest.devDependencies[PACKAGE]
  app.write({
    'package.json': {
      ...manifest,
      vuePlugins: { service: [`node_modules/${PACKAGE}/dist/index.js`] },
    },
  })

  const service = (...args: string[]) => run(node, [app.serviceBin, ...args], app.dir)
  await expectToWork(app, service)
  for (const command of [
    'add-page About',
    'alias move --verify @utils/date src/time/',
    'alias unused',
    'alias uses src/time',
  ]) {
    await ok(service(...command.split(' ')))
  }
  const program = installed.path('node_modules/.bin/auto-alias')
  await ok(run(node, [program, 'move', 'src/time/date.js', 'src/time/day.js'], app.dir))
  expect(await ok(run(node, [program, 'undo'], app.dir))).toMatch(/^updated[^]*Undid .*\n$/)
  app.write({
    'src/time/a.js': 'module.exports = 1',
    'a.test.js': "it('resolves', () => expect(require('@time/a')).toBe(1))",
  })
  expect(
    await ok(run(node, [app.hostFile('jest/bin/jest.js'), '--testEnvironment', 'node'], app.dir)),
  ).toContain('1 passed')
  app.write({ ...CHAIN, ...WATCHER })
  expect(
    await ok(run(node, ['../watcher.js', app.serviceBin, 'alias', ...ASK_USES], app.dir)),
  ).toBe(USES_ANSWER)
  expect(await ok(run(node, ['-p', "typeof require('inquirer').prompt"], installed.dir))).toBe(
    'function\n',
  )
})

it.each([
  { version: '16.8.0', hosts: [CLI4] },
  { version: '16.20.2', hosts: [CLI5] },
  { version: '26.10.0', hosts: [CLI4, CLI5] },
])('runs on Node $version', async ({ version, hosts }) => {
  const node = await installNode(version)
  for (const host of hosts) {
    const app = new Project(host, PLAIN_SOURCES)
    const invoke = [app.hostFile('@vue/cli/bin/vue.js'), 'invoke', 'auto-alias', '--example']
    await ok(run(node, invoke, app.dir, app.vueEnv))
    expect(app.has('jsconfig.json'), host.name).toBe(true)
    await expectToWork(app, (...args) => run(node, [app.serviceBin, ...args], app.dir))
  }
})
