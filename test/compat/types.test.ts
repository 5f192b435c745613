import { beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { fixture } from '../support/fixture'
import { alias } from '../support/in-process'
import { PACKAGE } from '../support/places'
import { ok } from '../support/process'
import { CLI5, HOSTS, Project } from '../support/project'
import { BABEL, typeScriptFiles } from '../support/sources'
import { launchTsServer } from '../support/tsserver'

describe.each(HOSTS)('a TypeScript app with $name', host => {
  let app: Project
  beforeAll(async () => {
    app = new Project(
      host,
      { ...fixture('typescript-app'), ...BABEL, ...typeScriptFiles(host.vue) },
      {
        packages: [
          '@vue/cli-plugin-babel',
          '@vue/cli-plugin-typescript',
          '@vue/cli-plugin-unit-jest',
        ],
      },
    )
    await ok(app.vue('invoke', 'auto-alias', '--sync'))
  })

  it('builds through aliases', async () => {
    const output = await app.build()
    expect(['ring', 'knob', 'old'].filter(marker => !output.includes(`is-${marker}`))).toEqual([])
  })

  it('runs its specs with ts-jest and babel-jest', async () => {
    expect(await ok(app.service('test:unit'))).toMatch(
      /Did you mean @components:Ring\?[^]*4 passed/,
    )
  })

  it('has tsc reject a wrong name and a wrong use', async () => {
    app.write({
      'src/bad.ts':
        "import Ring from '@components:Rign'\nimport { size } from '@components:Knob'\nsize.trim(Ring)",
    })
    const { output: errors } = await app.node(app.hostFile('typescript/bin/tsc'), '--noEmit')
    expect(errors.match(/^\S+ error TS\d+/gm)).toEqual([
      'src/bad.ts(1,18): error TS2307',
      'src/bad.ts(3,6): error TS2339',
    ])
  })
})

const RING =
  '<script setup lang="ts">\ndefineProps<{ share: number }>()\n</script>\n<template><p /></template>'

it('vue-tsc checks props through an alias', async () => {
  const app = new Project(CLI5, {
    ...typeScriptFiles(3),
    'src/components/charts/Ring.vue': RING,
    'src/App.vue':
      '<script setup lang="ts">\nimport Ring from \'@components:Ring\'\n</script>\n<template>\n<Ring :share="1" />\n<Ring share="all" /></template>',
  })
  await ok(alias(app, 'sync'))
  const { output } = await app.node(app.hostFile('vue-tsc/bin/vue-tsc.js'), '--noEmit')
  expect(output.trim().split('\n')).toEqual([
    expect.stringMatching(/App.vue\(6,7\).*'string' is not assignable to type 'number'/),
  ])
})

it.each([
  ['js', {}],
  ['ts', typeScriptFiles(3)],
])(
  'the language service completes aliases and goes to their files in a %s project',
  async (extension, files) => {
    const main = `src/main.${extension}`
    const app = new Project(CLI5, {
      ...files,
      [main]:
        "import Ring from '@components:Ring'\nimport { date } from '@utils/date'\nRing\ndate\nimport ''\nimport '@utils/'\n",
      'src/components/charts/Ring.vue': RING,
      [`src/utils/date.${extension}`]: 'export const date = 1',
    })
    await ok(alias(app, 'sync'))
    const editor = launchTsServer(app)
    onTestFinished(editor.stop)
    editor.open(main)
    const ask = (command: string, line: number, offset: number) =>
      editor.ask(command, { file: app.path(main), line, offset })
    const offered = async (line: number, offset: number) =>
      (await ask('completionInfo', line, offset)).entries.map(({ name }) => name)
    expect(await offered(5, 9)).toEqual(expect.arrayContaining(['@components:Ring', '@utils']))
    expect(await offered(6, 16)).toContain('date')
    expect((await ask('definition', 3, 1))[0].file).toBe(app.path('src/components/charts/Ring.vue'))
    expect((await ask('definition', 4, 1))[0].file).toBe(app.path(`src/utils/date.${extension}`))
  },
)

it('ships types that check', async () => {
  const app = new Project(CLI5, {
    'use.mts': `import type { Options } from '${PACKAGE}'
      import { loadAliases } from '${PACKAGE}/api'
      import autoAlias from '${PACKAGE}/vite'
      import type { Plugin } from 'vite'
      const options: Options = { case: 'pascalCase' }
      // @ts-expect-error
      const wrong: Options = { case: 'kebab' }
      export const used: [Plugin, string | undefined, Options] = [autoAlias(options), loadAliases(options).resolve('a'), wrong]`,
    'tsconfig.json': {
      compilerOptions: {
        strict: true,
        module: 'nodenext',
        noEmit: true,
        skipLibCheck: true,
        types: [],
      },
    },
  })
  expect(await ok(app.node(app.hostFile('typescript/bin/tsc')))).toBe('')
})
