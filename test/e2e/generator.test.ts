import { beforeAll, describe, expect, it } from 'vitest'
import { ENCODINGS, onlyAdds } from '../support/edits'
import { emptyFiles } from '../support/folder'
import { alias, inProcess } from '../support/in-process'
import { inTerminal, ok } from '../support/process'
import { CLI5, HOSTS, Project, sfc } from '../support/project'

const APP = { 'src/main.js': '', 'src/utils/a.js': '', 'src/components/Ring.vue': sfc('ring') }
const CONFIG = `const path = require('path')
// Keep me.
module.exports = {
  pluginOptions: {
    other: { token: process.env.HOME, folder: path.resolve('x') } // and me
  }
}
`.replaceAll('\n', '\r\n')

describe.each(HOSTS)('the generator with $name', host => {
  describe('with flags', () => {
    const flags = [
      'invoke',
      'auto-alias',
      '--prefix',
      '#',
      '--case',
      'preserve',
      '--sync=true',
      '--example',
    ]
    let app: Project, output: string
    let before: Record<string, string>, after: Record<string, string>
    beforeAll(async () => {
      app = new Project(host, {
        ...APP,
        'vue.config.js': CONFIG,
        'jest.config.js': "module.exports = {\n  preset: 'x'\n}\n",
        'src/assets/.gitkeep': '',
        '.git/HEAD': '',
        'src/old.js': ENCODINGS.GBK('// §\n'),
      })
      const manifest = JSON.parse(app.read('package.json'))
      app.write({
        'package.json': JSON.stringify(
          { ...manifest, scripts: { zip: 'z', 'add-page': 'mine' } },
          null,
          '\t',
        ).replaceAll('\n', '\r\n'),
      })
      before = app.snapshot()
      output = await ok(app.vue(...flags))
      after = app.snapshot()
    })

    it('prints the next steps, within 80 columns', () => {
      expect(output).toContain('npx auto-alias list')
      expect(output.slice(output.indexOf(' DONE '))).not.toMatch(/.{81}/)
    })

    it('changes only the files that it came for', () => {
      expect(
        Object.keys(after)
          .filter(name => after[name] !== before[name])
          .sort(),
      ).toEqual([
        '.gitattributes',
        'jest.config.js',
        'jsconfig.json',
        'package.json',
        'src/auto-alias.d.ts',
        'src/auto-alias.d.ts.map',
        'src/components/AliasExample.vue',
        'src/components/AliasExampleNote.vue',
        'vue.config.js',
      ])
    })

    it('loses no byte', () => {
      for (const name of Object.keys(before))
        expect(onlyAdds(before[name], after[name]), name).toBe(true)
    })

    it('writes only the options that differ', () => {
      expect(after['vue.config.js']).toBe(
        CONFIG.replace(
          ' // and me',
          ", // and me\r\n    autoAlias: {\r\n      prefix: '#'\r\n    }",
        ),
      )
    })

    it("adds its scripts and keeps the user's", () => {
      expect(JSON.parse(after['package.json']).scripts).toEqual({
        zip: 'z',
        'add-page': 'mine',
        'add-component': 'vue-cli-service add-component',
      })
    })

    it('changes nothing the second time', async () => {
      await ok(app.vue(...flags))
      expect(app.snapshot()).toEqual(after)
    })

    it('adds an example that builds', async () => {
      expect(
        await app.write({ 'src/main.js': "import '#components:AliasExample'" }).build(),
      ).toContain('imported through an alias')
    })
  })

  it('runs no lint --fix, and prints its advice despite lint errors', async () => {
    const app = new Project(
      host,
      {
        '.eslintrc.json': { root: true, rules: { semi: 'error', 'no-undef': 'error' } },
        'jest.config.js': 'module.exports = Object.assign({}, {})\n',
        'src/main.js': 'missing()\n',
      },
      { packages: ['@vue/cli-plugin-eslint'] },
    )
    const before = app.snapshot()
    const output = await ok(app.vue('invoke', 'auto-alias', '--sync'))
    for (const advice of ['Cannot edit jest.config.js safely', 'alias list'])
      expect(output).toContain(advice)
    expect(app.snapshot()).toMatchObject({ ...before, 'package.json': expect.any(String) })
  })

  it('asks on a terminal, with the options in force preselected', async () => {
    const app = new Project(host, APP)
    const answer = async (keys: string[]) => {
      const terminal = inTerminal(
        [app.hostFile('@vue/cli/bin/vue.js'), 'invoke', 'auto-alias'],
        app.dir,
        app.vueEnv,
      )
      for (const [index, question] of [
        'Which prefix',
        'Which alias',
        'alias of its own',
        'files up to date',
        'example component',
      ].entries())
        await terminal.answer(question, `${keys[index] ?? ''}\r`)
      expect((await terminal.exited).exitCode, terminal.screen()).toBe(0)
    }
    await answer([])
    expect(app.has('vue.config.js')).toBe(false)
    await answer(['\x1b[B', '', '\x1b[B\x1b[B'])
    expect(app.read('vue.config.js')).toBe(
      "module.exports = {\n  pluginOptions: {\n    autoAlias: {\n      prefix: '#',\n      components: []\n    }\n  }\n}\n",
    )
    const before = app.snapshot()
    await answer([])
    expect(app.snapshot()).toEqual(before)
  })
})

describe('the generator', () => {
  it.each([
    ['vue.config.mjs', 'export default () => ({ lintOnSave: false })\n', {}],
    ['vue.config.js', 'export default {}\n', { type: 'module' }],
  ])('edits the ES module %s, and syncs by the new options', async (name, text, manifest) => {
    const app = new Project(CLI5, { [name]: text, 'app/lib/a.js': '' }, { manifest })
    await ok(
      app.vue(
        'invoke',
        'auto-alias',
        '--root',
        'app',
        '--prefix',
        '',
        '--ignore',
        'a',
        '--ignore',
        'b',
      ),
    )
    expect(app.read(name)).toContain("ignore: ['a', 'b']")
    expect(JSON.parse(app.read('jsconfig.json')).compilerOptions.paths.lib).toEqual(['./app/lib'])
  })

  it.each([
    ['module.exports = Object.assign({}, {})', "prefix: '#'"],
    ['throw new Error("needs a token")', 'needs a token'],
  ])('leaves %j alone and says what to do', async (text, advice) => {
    const app = new Project(CLI5, { ...APP, 'vue.config.js': text })
    expect(await ok(app.vue('invoke', 'auto-alias', '--prefix', '#'))).toContain(advice)
    expect(app.read('vue.config.js')).toBe(text)
  })

  it.each([
    [['--case', 'nope'], 'case must be one of'],
    [['--root', 'nope'], 'not a folder'],
  ])('refuses %j before anything is written', async (flags, message) => {
    const app = new Project(CLI5, APP)
    const before = app.snapshot()
    expect(await app.vue('invoke', 'auto-alias', ...flags)).toMatchObject({
      code: 1,
      output: expect.stringContaining(message),
    })
    expect(app.snapshot()).toEqual(before)
  })

  it("shows the counts, and suggests '*' where most components lie elsewhere", async () => {
    const app = new Project(CLI5, {
      ...APP,
      ...emptyFiles('src/views/A.vue', 'src/views/B.vue', 'src/layout/C.vue'),
    })
    expect(await ok(alias(app, 'list'))).toContain('3 of 4 .vue files are outside')
    const terminal = inTerminal(
      [app.hostFile('@vue/cli/bin/vue.js'), 'invoke', 'auto-alias'],
      app.dir,
      app.vueEnv,
    )
    for (const question of [
      'Which prefix',
      'Which alias',
      'every folder (4 .vue files)',
      'files up to date',
      'example component',
    ])
      await terminal.answer(question, '\r')
    await terminal.exited
    expect(app.read('vue.config.js')).toContain("components: ['*']")
    expect(await ok(inProcess(app, 'add-component', 'UserCard'))).toContain(
      'created src/components/UserCard.vue',
    )
  })

  it('writes no editor files with --no-sync', async () => {
    const app = new Project(CLI5, APP)
    await ok(app.vue('invoke', 'auto-alias', '--no-sync'))
    expect([app.read('vue.config.js'), app.has('jsconfig.json')]).toEqual([
      expect.stringContaining('sync: false'),
      false,
    ])
    await ok(alias(app, 'check'))
  })
})
