import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { openPage } from '../support/browser'
import { onlyAdds } from '../support/edits'
import { fixture } from '../support/fixture'
import { inProcess } from '../support/in-process'
import { inTerminal, ok } from '../support/process'
import { CLI4, CLI5, Project, sfc } from '../support/project'
import type { Server } from '../support/project'
import { BABEL, typeScriptFiles } from '../support/sources'

describe('a new page in an admin app', () => {
  let app: Project, server: Server
  beforeAll(async () => {
    app = new Project(CLI4, fixture('admin'), { packages: ['vue-router'] })
    await ok(inProcess(app, 'add-page', 'OrderList', '--parent', '/shop', '--title', 'All orders'))

    server = await app.serveShared()
  })
  afterAll(() => server?.stop())

  it('shows inside the layout, and in its menu', async context => {
    const page = await openPage(context)
    await page.goto(`${server.url}/#/shop/order-list`)
    expect([await page.textContent('main h1'), await page.textContent('nav')]).toEqual([
      'Order list',
      expect.stringContaining('All orders'),
    ])
  })

  it('is placed by a question on a terminal, with the likeliest place preselected', async () => {
    const terminal = inTerminal(
      [
        app.serviceBin,
        'add-page',
        'Faq',
        '--type=sfc',
        '--style=none',
        '--layout=index',
        '--no-test',
      ],
      app.dir,
    )
    await terminal.answer('In a new section, like /guide', '\r')
    expect((await terminal.exited).exitCode).toBe(0)
    expect(terminal.screen()).toContain('The page is at /faq/index')
  })
})

describe("the project's formatter", () => {
  const ROUTER = `import { createRouter } from "vue-router";

export default createRouter({
  routes: [
    {
      path: "/",
      name: "home",
      component: () => import(/* webpackChunkName: "home" */ "@/views/HomeView.vue"),
    },
  ],
});
`
  const NAME = 'AccountNotificationSettingsOverview'

  it("wraps the route at Prettier's own width", async () => {
    const app = new Project(
      CLI5,
      { 'src/router/index.js': ROUTER, '.prettierrc': '{ "printWidth": 100 }' },
      { packages: ['vue-router', 'prettier'] },
    )
    await ok(inProcess(app, 'add-page', NAME))
    expect(app.read('src/router/index.js')).toContain('component: () =>\n        import(\n')
    expect(
      await ok(app.node(app.hostFile('prettier/bin-prettier.js'), '--check', 'src')),
    ).toContain('All matched files')
  })

  it("applies ESLint's fixes to the new lines alone, and prints what remains", async () => {
    const app = new Project(
      CLI5,
      {
        'src/router/index.js': ROUTER,
        '.eslintrc.json': {
          root: true,
          parserOptions: { ecmaVersion: 2020, sourceType: 'module' },
          plugins: ['import'],
          extends: 'plugin:vue/base',
          rules: { 'comma-dangle': 'error', 'max-len': ['error', 100] },
        },
      },
      { packages: ['vue-router'] },
    )
    expect(await ok(inProcess(app, 'add-page', NAME))).toMatch(
      /src\/router\/index.js:13 .*\(max-len\)/,
    )
    expect(onlyAdds(ROUTER, app.read('src/router/index.js'))).toBe(true)
    expect(app.read('src/router/index.js')).toContain(`${NAME}.vue")\n`)
  })
})

describe('a new component', () => {
  it('is a class with a style module where its neighbours are, and builds', async () => {
    const app = new Project(
      CLI4,
      {
        ...typeScriptFiles(2, { experimentalDecorators: true }),
        'src/main.ts': "import '@components:UserCard'\n",
        'src/components/OldCard.vue': `<template><p /></template>
<script lang="ts">
import { Component, Vue } from 'vue-property-decorator'
@Component
export default class OldCard extends Vue {}
</script>
<style module>.a { top: 0 }</style>`,
      },
      { packages: ['@vue/cli-plugin-typescript'] },
    )
    await ok(inProcess(app, 'add-component', 'UserCard'))
    expect(app.read('src/components/UserCard.vue')).toMatch(
      /:class="\$style\['user-card'\]"[^]*class UserCard extends Vue[^]*<style module>/,
    )
    expect(await app.build()).toContain('User card')
  })

  it('gets its spec where and as the others are, and Jest runs it', async () => {
    const app = new Project(
      CLI5,
      {
        ...BABEL,
        'jest.config.js':
          "module.exports = { preset: '@vue/cli-plugin-unit-jest', testMatch: ['**/*.test.js'], transformIgnorePatterns: ['node_modules'] }",
        'src/components/Ring.vue': sfc('ring'),
        'src/components/Ring.test.js': "it('runs', () => {})",
      },
      { packages: ['@vue/cli-plugin-babel', '@vue/cli-plugin-unit-jest'] },
    )
    expect(await ok(inProcess(app, 'add-component', 'UserCard', '--test'))).toContain(
      'created src/components/UserCard.test.js',
    )
    expect(app.read('src/components/UserCard.vue')).not.toContain('<style')
    expect(await ok(app.service('test:unit', '--runInBand'))).toMatch(/Tests: +2 passed/)
  })

  it('gets no spec that would fail the type check for want of a runner', async () => {
    const app = new Project(CLI5, typeScriptFiles(3), { packages: ['@vue/cli-plugin-typescript'] })
    const before = app.snapshot()
    expect(await inProcess(app, 'add-component', 'UserCard', '--test')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('vue add unit-jest'),
    })
    expect(app.snapshot()).toEqual(before)
  })
})
