import { describe, expect, it } from 'vitest'
import { PACKAGE } from '../support/places'
import { ok, start, until } from '../support/process'
import { CLI5, HOSTS, Project, sfc } from '../support/project'
import { BABEL, typeScriptFiles } from '../support/sources'

describe.each(HOSTS)('a TypeScript app with $name', host => {
  it('builds, type-checks and runs its tests through aliases', async () => {
    const app = new Project(
      host,
      {
        ...BABEL,
        ...typeScriptFiles(host.vue),
        'jest.config.js': `module.exports = {
        preset: '@vue/cli-plugin-unit-jest/presets/typescript-and-babel',
        moduleNameMapper: { '\\\\.scss$': '<rootDir>/stub.js' },
      }`,
        'stub.js': 'module.exports = "stub"',
        'src/main.ts': `import Ring from '@components:Ring'
        import Knob, { size } from '@components:Knob'
        import Old, { helper } from '@components:Old'
        import { date } from '@utils/date'
        export const all = [Ring, Knob, size.toFixed(), Old, helper, date.length]`,
        'src/components/charts/Ring.vue': sfc('is-ring'),
        'src/components/Knob/Knob.ts': 'export const size = 1\nexport default { name: "is-knob" }',
        'src/components/Old/Old.js': 'export const helper = 1\nexport default { name: "is-old" }',
        'src/utils/date.ts': 'export const date = "today"',
        'src/utils/relative.js': "export { default } from '../components/charts/Ring.vue'",
        'src/styles/a.scss': '',
        'tests/unit/a.spec.ts': `import Knob from '@components:Knob'
        import { date } from '@utils/date'
        it('resolves with ts-jest', () => expect([Knob.name, date]).toEqual(['is-knob', 'today']))`,
        'tests/unit/b.spec.js': `import Ring from '@utils/relative'
        jest.mock('@components:Ring', () => 'mocked')
        it('mocks the file behind an alias', () => expect(Ring).toBe('mocked'))
        it('uses the mapper first', () => expect(require('@styles/a.scss')).toBe('stub'))
        it('rejects a wrong name', () => expect(() => require('@components:Rign')).toThrow())`,
      },
      {
        packages: [
          '@vue/cli-plugin-babel',
          '@vue/cli-plugin-typescript',
          '@vue/cli-plugin-unit-jest',
        ],
      },
    )
    await ok(app.vue('invoke', 'auto-alias', '--sync'))

    const output = await app.build()
    expect(['ring', 'knob', 'old'].filter(marker => !output.includes(`is-${marker}`))).toEqual([])
    expect(await ok(app.service('test:unit'))).toMatch(
      /Did you mean @components:Ring\?[^]*4 passed/,
    )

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
  await ok(app.service('alias', 'sync'))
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
    await ok(app.service('alias', 'sync'))
    const server = start(
      [
        app.hostFile('typescript/lib/tsserver.js'),
        '--disableAutomaticTypingAcquisition',
        '--globalPlugins',
        '@vue/typescript-plugin',
      ],
      app.dir,
    )
    let seq = 0
    const send = (command: string, args: object) =>
      server.child.stdin.write(
        `${JSON.stringify({ seq: ++seq, type: 'request', command, arguments: args })}\n`,
      )
    const ask = (command: string, line: number, offset: number) => {
      send(command, { file: app.path(main), line, offset })
      return until(
        () =>
          JSON.parse(
            server.output.split('\n').find(reply => reply.includes(`"request_seq":${seq},`))!,
          ).body,
      )
    }
    send('configure', {
      extraFileExtensions: [{ extension: 'vue', isMixedContent: true, scriptKind: 7 }],
    })
    send('open', { file: app.path(main) })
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
