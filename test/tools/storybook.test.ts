import { describe, expect, it } from 'vitest'
import { HARMLESS, moves } from '../cases/types'
import { emptyFiles } from '../support/folder'
import { testPlainCases } from '../support/plain-cases'
import { plainAlias, plainApp } from '../support/plain-commands'
import { ok } from '../support/process'
import { sfc } from '../support/project'

testPlainCases([
  ...moves(
    "Storybook's glob",
    {
      files: {
        '.storybook/main.js': "module.exports = { stories: ['../src/demos/**/*.@(js|ts)'] }",
        'src/demos/a.js': "import '../Ring.vue'",
        ...emptyFiles('src/main.js', 'src/Ring.vue', 'src/demos/dead.css'),
      },
      unused: ['src/demos/dead.css'],
    },
    {
      'src/demos/a.js src/': 'at .storybook/main.js:1',
      'src/demos/a.js src/demos/more/': HARMLESS,
    },
  ),
])

describe("Storybook's preview", () => {
  const BORROWED = "const cli = require('@vue/cli-service/webpack.config')\n"
  const rewrite = async (main: string, packages: string[] = []) => {
    const files = {
      '.storybook/main.js': main,
      '.storybook/preview.js': "import '../src/setup'",
      'src/main.js': "import './setup'",
      'src/setup.js': "import '@/utils/day'\nimport '@/components/Ring.vue'",
      'src/utils/day.js': '',
      'src/components/Ring.vue': sfc('ring'),
    }
    const app = plainApp(files, packages)
    return { output: await ok(plainAlias(app, 'rewrite')), code: app.read('src/setup.js') }
  }

  it('holds imports back, and is named with the cure', async () => {
    const { output, code } = await rewrite('module.exports = {}')
    expect(output).toMatch(
      /\.storybook\/preview\.js loads the file.*\n.*webpackFinal of \.storybook\/main\.js/,
    )
    expect(code).toContain('@/utils/day')
  })

  it.each([
    ['the plugin', 'module.exports = {}', ['vue-cli-plugin-storybook'], '@components:Ring'],
    [
      'all look-ups',
      `${BORROWED}exports.webpackFinal = it => ({ ...it, resolve: cli.resolve })`,
      [],
      '@components:Ring',
    ],
    [
      'the aliases alone',
      `${BORROWED}exports.webpackFinal = it => ({ ...it, resolve: { alias: cli.resolve.alias } })`,
      [],
      '@components/Ring.vue',
    ],
  ])(
    "lets them be rewritten where it has Vue CLI's config by %s",
    async (_how, main, packages, ring) => {
      expect((await rewrite(main, packages)).code).toBe(`import '@utils/day'\nimport '${ring}'`)
    },
  )
})
