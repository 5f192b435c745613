import { beforeAll, describe, expect, it } from 'vitest'
import { openPage } from '../support/browser'
import { alias, inProcess } from '../support/in-process'
import { ok } from '../support/process'
import { CLI4, CLI5, Project } from '../support/project'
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
      inProcess(
        app,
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
  await ok(inProcess(app, 'add-page', '404'))
  await ok(
    inProcess(
      app,
      'add-page',
      'user/AccountNotificationSettings',
      '--path',
      '/users/:id',
      '--test',
    ),
  )
  await ok(inProcess(app, 'add-page', 'AboutUs', '--type', 'tsx'))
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
    { host: CLI5, preset: 'standard', seed: 'setup', orders: ORDERS },
    // The types differ by the version of Vue, and the styles and layouts do not.
    { host: CLI4, preset: 'prettier', seed: 'extend', orders: [ORDERS[1], ORDERS[6], ORDERS[11]] },
  ])('of each type, with $host.name and $preset', ({ host, preset, seed, orders }) => {
    let app: Project, imports: string[]
    beforeAll(async () => {
      ;({ app, imports } = await generateInto(host, preset, seed, orders))
    })

    it('passes alias check', async () => {
      expect(await ok(alias(app, 'check'))).toContain('No problems')
    })

    it('passes its specs', async () => {
      expect(await ok(app.service('test:unit', '--runInBand'))).toContain(
        `${orders.length + 1} passed`,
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
