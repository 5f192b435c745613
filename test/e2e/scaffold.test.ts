import { beforeAll, describe, expect, it } from 'vitest'
import { openPage } from '../support/browser'
import { inTerminal, ok } from '../support/process'
import { CLI4, CLI5, HOSTS, Project, sfc, vueConfig } from '../support/project'
import type { Host } from '../support/project'
import { BABEL, typeScriptFiles } from '../support/sources'

const ROUTERS = {
  2: `import Vue from 'vue'\nimport VueRouter from 'vue-router'\n\nVue.use(VueRouter)\n\nexport default new VueRouter({\n  routes: [\n    {\n      path: '*',\n      component: { render: (h: Vue.CreateElement) => h('p', 'Lost') }\n    }\n  ]\n})\n`,
  3: `import { createRouter, createWebHashHistory } from 'vue-router'\n\nexport default createRouter({\n  history: createWebHashHistory(),\n  routes: [\n    {\n      path: '/:pathMatch(.*)*',\n      component: { render: () => 'Lost' }\n    }\n  ]\n})\n`,
}
const MAINS = {
  2: `import Vue from 'vue'\nimport router from './router'\n\nnew Vue({ router, render: (h) => h('router-view') }).$mount('#app')\n`,
  3: `import { createApp } from 'vue'\nimport { RouterView } from 'vue-router'\nimport router from './router'\n\ncreateApp(RouterView).use(router).mount('#app')\n`,
}
const SEEDS = {
  setup:
    '<template>\n  <p>{{ text }}</p>\n</template>\n\n<script setup lang="ts">\nconst text = \'seed\'\n</script>\n',
  options:
    "<template>\n  <p>seed</p>\n</template>\n\n<script>\nexport default {\n  name: 'SeedCard'\n}\n</script>\n",
  extend:
    "<template>\n  <p>seed</p>\n</template>\n\n<script lang=\"ts\">\nimport Vue from 'vue'\nexport default Vue.extend({\n  name: 'SeedCard'\n})\n</script>\n",
}
/** As `vue create` writes them. */
const PRESETS = {
  standard: {
    5: ['@vue/standard', '@vue/typescript/recommended'],
    4: ['@vue/standard', '@vue/typescript/recommended'],
    package: '@vue/eslint-config-standard',
  },
  prettier: {
    5: ['eslint:recommended', '@vue/typescript/recommended', 'plugin:prettier/recommended'],
    4: [
      'eslint:recommended',
      '@vue/typescript/recommended',
      '@vue/prettier',
      '@vue/prettier/@typescript-eslint',
    ],
    package: 'prettier',
  },
}
/** Each type with each layout, and each style both in a component and beside one. */
const ORDERS = [
  ['Ring', 'sfc', 'css', 'flat'],
  ['user/UserCard', 'sfc', 'scss', 'folder'],
  ['side-bar', 'sfc', 'sass', 'index'],
  ['LessCard', 'sfc', 'less', 'flat'],
  ['StylusCard', 'sfc', 'stylus', 'flat'],
  ['BareCard', 'sfc', 'none', 'flat'],
  ['JsxOne', 'jsx', 'css', 'flat'],
  ['JsxTwo', 'jsx', 'sass', 'folder'],
  ['JsxThree', 'jsx', 'none', 'index'],
  ['TsxOne', 'tsx', 'scss', 'flat'],
  ['TsxTwo', 'tsx', 'less', 'folder'],
  ['Knob', 'tsx', 'stylus', 'index'],
]

/** An app in the style of a lint preset, with generated components and pages that pass its lint. */
async function generateInto(host: Host, preset: string, seed: string, orders: string[][]) {
  const app = new Project(
    host,
    {
      ...BABEL,
      ...typeScriptFiles(host.vue, { allowJs: true }),
      '.eslintrc.json': {
        root: true,
        env: { node: true, jest: true },
        extends: [
          host.vue === 3 ? 'plugin:vue/vue3-essential' : 'plugin:vue/essential',
          ...PRESETS[preset][host.webpack],
        ],
      },
      'jest.config.js':
        "module.exports = { preset: '@vue/cli-plugin-unit-jest/presets/typescript-and-babel' }",
      'vue.config.js': 'module.exports = { lintOnSave: false }\n',
      'src/main.ts': MAINS[host.vue],
      'src/router/index.ts': ROUTERS[host.vue],
      'src/components/SeedCard.vue': SEEDS[seed],
    },
    {
      packages: [
        ...['babel', 'typescript', 'eslint', 'unit-jest'].map(name => `@vue/cli-plugin-${name}`),
        'vue-router',
        'eslint-plugin-vue',
        PRESETS[preset].package,
      ],
    },
  )
  await ok(app.vue('invoke', 'auto-alias', '--sync'))
  // This gives the app the style of its preset.
  await ok(app.service('lint'))

  const imports: string[] = []
  for (const [name, type, style, layout] of orders) {
    const output = await ok(
      app.service(
        'add-component',
        '--test',
        name,
        '--type',
        type,
        '--style',
        style,
        '--layout',
        layout,
      ),
    )
    expect(output).not.toContain('[auto-alias]')
    imports.push(/import \w+ from ['"](@components:\w+)/.exec(output)![1])
  }
  await ok(app.service('add-page', '404'))
  await ok(
    app.service('add-page', 'user/AccountNotificationSettings', '--path', '/users/:id', '--test'),
  )
  await ok(app.service('add-page', 'AboutUs', '--type', 'tsx'))
  expect(
    await ok(app.service('lint', '--no-fix', '--max-warnings', '0', 'src', 'tests')),
  ).toContain('No lint errors')
  return { app, imports }
}

describe('generated code', () => {
  // Styles are not linted, so one component of each type will do here.
  it.each([
    { host: CLI5, preset: 'prettier', seed: 'options' },
    { host: CLI4, preset: 'standard', seed: 'options' },
  ])('lints with $host.name and $preset', async ({ host, preset, seed }) => {
    const { imports } = await generateInto(host, preset, seed, [ORDERS[0], ORDERS[6], ORDERS[11]])
    expect(imports).toEqual(['@components:Ring', '@components:JsxOne', '@components:Knob'])
  })

  describe.each([
    { host: CLI5, preset: 'standard', seed: 'setup' },
    { host: CLI4, preset: 'prettier', seed: 'extend' },
  ])('of each type, with $host.name and $preset', ({ host, preset, seed }) => {
    let app: Project, imports: string[]
    beforeAll(async () => {
      ;({ app, imports } = await generateInto(host, preset, seed, ORDERS))
    })

    it('passes alias check', async () => {
      expect(await ok(app.service('alias', 'check'))).toContain('No problems')
    })

    it('passes its specs', async () => {
      expect(await ok(app.service('test:unit', '--runInBand'))).toContain(
        `${ORDERS.length + 1} passed`,
      )
    })

    it('type-checks', async () => {
      app.write({
        'src/main.ts': `${imports.map(request => `import '${request}'\n`).join('')}${app.read('src/main.ts')}`,
      })
      const checker = host.vue === 3 ? 'vue-tsc/bin/vue-tsc.js' : 'typescript/bin/tsc'
      expect(await ok(app.node(app.hostFile(checker), '--noEmit'))).toBe('')
    })

    it('builds, and renders each page', async context => {
      const server = await app.serve()
      expect(server.builds(), server.output).toContain('Compiled successfully')
      const page = await openPage(context)
      for (const [route, title] of [
        ['/users/7', 'Account notification settings'],
        ['/404', '404'],
        ['/about-us', 'About us'],
      ]) {
        await page.goto(`${server.url}/#${route}`)
        await expect.poll(() => page.textContent('h1'), { timeout: 30_000 }).toBe(title)
      }
    })
  })
})

describe.each(HOSTS)('add-page --entry with $name', host => {
  it('turns a single-page app into one with two pages', async () => {
    const app = new Project(host, { 'src/main.js': '"is-main"' })
    await ok(app.service('add-page', 'AdminArea', '--entry'))
    expect(app.read('vue.config.js')).toContain(
      "pages: {\n    index: 'src/main.js',\n    'admin-area': 'src/views/AdminArea/main.js'\n  }",
    )
    await app.build()
    expect([app.read('dist/index.html'), app.read('dist/admin-area.html')]).toEqual([
      expect.stringContaining('js/index.js'),
      expect.stringContaining('js/admin-area.js'),
    ])
    expect([
      app.read('dist/js/index.js').includes('is-main'),
      app.read('dist/js/admin-area.js').includes('Admin area'),
    ]).toEqual([true, true])
  })
})

describe('add-component and add-page', () => {
  const APP = {
    'src/components/charts/Ring.vue': sfc('ring'),
    'src/components/UserCard.vue': sfc('card'),
    'jsconfig.json': '{}',
  }

  it.each([
    [['add-component', 'UserCard'], {}, 'src/components/UserCard.vue exists already'],
    [['add-component', 'Usercard'], {}, 'src/components/UserCard.vue exists already'],
    [
      ['add-component', 'Ring'],
      {},
      '@components:Ring would be ambiguous, since src/components/charts/Ring.vue',
    ],
    [
      ['add-component', '--force', 'A'],
      { 'src/components/A.vue/x': '' },
      'src/components/A.vue is a folder',
    ],
    [['add-component', '--force', '../Out'], {}, 'leads out of the components folder'],
    [
      ['add-component', 'A', '--style', 'css'],
      {
        'vue.config.js': vueConfig({ scaffold: { templates: 't' } }),
        't/style.ejs': '\n<%= nope %>',
      },
      't/style.ejs fails at line 2: nope is not defined',
    ],
    [
      ['add-page', 'A', '--routes', 'r'],
      { 'src/router.js': "import R from 'vue-router'\nconst r = load()\nnew R({ routes: r })" },
      '--no-route',
    ],
    [
      ['add-page', 'A', '--entry'],
      { 'vue.config.js': vueConfig({}, "chainWebpack: c => { c.plugin('html').tap(a => a) }") },
      "calls plugin('html')",
    ],
  ])('%j is refused, and nothing is written', async (args, files, message) => {
    const app = new Project(CLI5, { ...APP, ...files })
    const before = app.snapshot()
    expect(await app.service(...args)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(message),
    })
    expect(app.snapshot()).toEqual(before)
  })

  it('says what --force replaces, and what else to know', async () => {
    const app = new Project(CLI5, APP)
    const before = app.snapshot()
    expect(await ok(app.service('add-component', 'Button', '--dry-run', '--type=tsx'))).toMatch(
      /\+\+\+ b\/src\/components\/Button.tsx[^]*vue add typescript[^]*is an HTML element/,
    )
    expect(app.snapshot()).toEqual(before)
    expect(await ok(app.service('add-component', '--force', 'UserCard'))).toContain(
      '--force replaces src/components/UserCard.vue',
    )
    expect(app.read('src/components/UserCard.vue')).toContain('User card')
    expect(await ok(app.service('add-component', '--force', 'Ring'))).toContain(
      '@components:Ring is now ambiguous',
    )
    expect(await ok(app.service('add-page', 'About'))).toContain('No route was added')
    expect(await ok(app.service('add-page', 'Help', '--no-route'))).toContain("path: '/help'")
  })

  it("takes flags first, then the option, then the project, and the team's templates", async () => {
    const app = new Project(CLI5, {
      'src/components/old-one/index.vue': '<template>\r\n\t<p />\r\n</template>\r\n',
      'vue.config.js': vueConfig({ scaffold: { type: 'jsx', style: 'less', templates: './team' } }),
      'team/style.ejs': '// <%= name %> & co\n',
    })
    await ok(app.service('add-component', 'NewOne', '--style', 'scss'))
    expect(app.read('src/components/new-one/index.scss')).toBe('// NewOne & co\r\n')
    expect(app.read('src/components/new-one/index.jsx')).toContain("\r\n\tname: 'NewOne',\r\n")
  })

  it('asks on a terminal for what was not given', async () => {
    const app = new Project(CLI5, {
      'src/components/Old/Old.vue': '<template><p /></template><style lang="less">p {}</style>',
    })
    const terminal = inTerminal([app.serviceBin, 'add-component', '--type', 'sfc'], app.dir)
    await terminal.answer('Name of the component', '1\r')
    await terminal.answer('cannot start with a digit', '\x7fNewCard\r')
    for (const question of ['Style', 'Layout', 'Write a spec'])
      await terminal.answer(question, '\r')
    expect((await terminal.exited).exitCode).toBe(0)
    expect(terminal.screen()).not.toContain('Type:')
    expect(app.read('src/components/NewCard/NewCard.vue')).toContain('<style lang="less" scoped>')
    expect(
      (await inTerminal([app.serviceBin, 'add-component', 'Other', '--yes'], app.dir).exited)
        .exitCode,
    ).toBe(0)
  })

  it('leaves nothing behind after Ctrl-C', async () => {
    const app = new Project(CLI5, APP)
    const before = app.snapshot()
    const terminal = inTerminal([app.serviceBin, 'add-page', 'About'], app.dir)
    await terminal.answer('Type', '\r')
    await terminal.answer('Style', '\x03')
    await terminal.exited
    expect(app.snapshot()).toEqual(before)
  })
})
