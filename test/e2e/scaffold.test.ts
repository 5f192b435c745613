import { describe, expect, it } from 'vitest'
import { compile, inProcess } from '../support/in-process'
import { inTerminal, ok } from '../support/process'
import { CLI5, HOSTS, Project, sfc, vueConfig } from '../support/project'

describe.each(HOSTS)('add-page --entry with $name', host => {
  it('turns a single-page app into one with two pages', async () => {
    const app = new Project(host, { 'src/main.js': '"is-main"' })
    await ok(inProcess(app, 'add-page', 'AdminArea', '--entry'))
    expect(app.read('vue.config.js')).toContain(
      "pages: {\n    index: 'src/main.js',\n    'admin-area': 'src/views/AdminArea/main.js'\n  }",
    )
    await compile(app)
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
      '@components:Ring would be ambiguous, because src/components/charts/Ring.vue',
    ],
    [
      ['add-component', '--force', 'A'],
      { 'src/components/A.vue/x': '' },
      'src/components/A.vue is a folder',
    ],
    [['add-component', '--force', '../Out'], {}, 'points outside the components folder'],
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
    expect(await inProcess(app, ...args)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(message),
    })
    expect(app.snapshot()).toEqual(before)
  })

  it('says what --force replaces, and what else to know', async () => {
    const app = new Project(CLI5, APP)
    const before = app.snapshot()
    expect(await ok(inProcess(app, 'add-component', 'Button', '--dry-run', '--type=tsx'))).toMatch(
      /\+\+\+ b\/src\/components\/Button.tsx[^]*vue add typescript[^]*is an HTML element/,
    )
    expect(app.snapshot()).toEqual(before)
    expect(await ok(inProcess(app, 'add-component', '--force', 'UserCard'))).toContain(
      '--force replaces src/components/UserCard.vue',
    )
    expect(app.read('src/components/UserCard.vue')).toContain('User card')
    expect(await ok(inProcess(app, 'add-component', '--force', 'Ring'))).toContain(
      '@components:Ring is now ambiguous',
    )
    expect(await ok(inProcess(app, 'add-page', 'About'))).toContain('No route was added')
    expect(await ok(inProcess(app, 'add-page', 'Help', '--no-route'))).toContain("path: '/help'")
  })

  it("takes flags first, then the option, then the project, and the team's templates", async () => {
    const app = new Project(CLI5, {
      'src/components/old-one/index.vue': '<template>\r\n\t<p />\r\n</template>\r\n',
      'vue.config.js': vueConfig({ scaffold: { type: 'jsx', style: 'less', templates: './team' } }),
      'team/style.ejs': '// <%= name %> & co\n',
    })
    await ok(inProcess(app, 'add-component', 'NewOne', '--style', 'scss'))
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
