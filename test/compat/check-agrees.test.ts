import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import type { Files } from '../support/folder'
import { alias, compile } from '../support/in-process'
import { run } from '../support/process'
import { CLI4, CLI5, Project, vueConfig } from '../support/project'
import { HAS_USUAL_SEEDS, seedOr } from '../support/seed'
import { viteConfig, ViteProject } from '../support/vite-project'

const script = (code: string) => ({ 'index.js': code })
const template = (html: string) => ({
  'index.js': "import Part from './Part.vue'\nconsole.log(Part)",
  'Part.vue': `<template>${html}</template>`,
})
const style = (extension: string, code: string) => ({
  'index.js': `import './a.${extension}'`,
  [`a.${extension}`]: code,
})

/** Each kind of import, with what makes it sound and what breaks it. */
const KINDS: [write: (name: string) => Files, sound: string, broken: string][] = [
  [name => script(`import '../../lib/${name}'`), 'day', 'gone'],
  [name => script(`export * from '@/lib/${name}.js'`), 'day', 'gone'],
  [name => script(`import('@lib/${name}')`), 'day', 'gone'],
  [name => script(`import '${name}/day'`), '@lib', '#lib'],
  [name => script(`import '@components:${name}'`), 'Ring', 'Rign'],
  [name => script(`import '${name}'`), 'vue', 'not-installed'],
  [name => script(`import('${name}')`), 'kit', '@nope/core'],
  [name => script(`import 'vue/${name}'`), 'package.json', 'nope.js'],
  [name => script(`import 'kit/${name}'`), 'more', 'less'],
  [name => script(`import '${name}'`), 'kit', 'path'],
  [name => script(`require('../../lib/${name}')`), 'day', 'gone'],
  [name => script(`require('${name}')`), 'kit', 'not-installed'],
  [name => script(`try { require('${name}') } catch (error) {}`), 'kit', 'not-installed'],
  [name => script(`console.log(new URL('../../lib/${name}.png', import.meta.url))`), 'dot', 'gone'],
  [
    name => script(`if (process.env.NODE_ENV === 'test') require('${name}')`),
    'kit',
    'not-installed',
  ],
  [name => script(`import '${name}'`), 'kit', 'node:path'],
  [name => script(`window.load = key => import(\`../../${name}/\${key}.js\`)`), 'lib', 'gone'],
  [name => script(`import url from '@/lib/${name}.png'\nconsole.log(url)`), 'dot', 'gone'],
  [name => script(`import 'kit/${name}.css'`), 'look', 'gone'],
  [name => template(`<img src="../../lib/${name}.png">`), 'dot', 'gone'],
  [name => template(`<img src="~kit/${name}.png">`), 'dot', 'gone'],
  [name => style('css', `@import '../../lib/${name}.css';`), 'look', 'gone'],
  [name => style('css', `@import 'kit/${name}.css';`), 'look', 'gone'],
  [name => style('css', `a { background: url(../../lib/${name}.png) }`), 'dot', 'gone'],
  [name => style('scss', `@import '../../lib/${name}';`), 'tones', 'gone'],
  [name => style('scss', `@import '${name}/tones';`), 'kit', 'not-installed'],
  [name => style('scss', `@import '~kit/${name}';`), 'tones', 'gone'],
  [name => style('scss', `@import '../node_modules/kit/${name}';`), 'tones', 'gone'],
  [name => style('scss', `a { background: url(../../lib/${name}.png) }`), 'dot', 'gone'],
  [name => style('scss', `@mixin dot { background: url(../../lib/${name}.png) }`), 'dot', 'gone'],
  [name => style('less', `@import '../../lib/${name}';`), 'shades', 'gone'],
]
/** What only Vite's apps have. */
const OF_VITE: typeof KINDS = [
  [name => script(`if (import.meta.env.DEV) import('${name}')`), 'kit', 'not-installed'],
  [name => script(`if (import.meta.env.PROD) import('${name}')`), 'kit', 'not-installed'],
  [name => script(`import(/* @vite-ignore */ '../../lib/${name}.js')`), 'day', 'gone'],
  [
    name => script(`window.load = async () => { try { await import('${name}') } catch {} }`),
    'kit',
    'not-installed',
  ],
  [name => script(`new Worker(new URL('../../lib/${name}.js', import.meta.url))`), 'day', 'gone'],
  [name => template(`<img src="${name}/dot.png">`), '@/lib', 'img'],
]
const TYPED: typeof KINDS = [
  "import type { Day } from '../../lib/NAME'\nexport let a: Day",
  "export { type Day } from '../../lib/NAME'",
  "import { Day } from '../../lib/NAME'\nexport let a: Day",
  "import { day } from '../../lib/NAME'\nconsole.log(day)",
].map(code => [name => ({ 'index.ts': code.replace('NAME', name) }), 'day', 'gone'])

const SHARED = {
  'src/components/Ring.vue': '<template><p /></template>',
  'src/lib/day.js': 'export const day = 1',
  'src/lib/dot.png': 'png',
  'src/lib/look.css': '',
  'src/lib/_tones.scss': '',
  'src/lib/shades.less': '',
  'node_modules/kit/package.json': { name: 'kit' },
  ...Object.fromEntries(
    ['index.js', 'more.js', 'look.css', '_tones.scss', 'dot.png'].map(name => [
      `node_modules/kit/${name}`,
      ' ',
    ]),
  ),
}

type Part = { files: Files; isLive: boolean }

function appWith(parts: Part[]): Files {
  const files = parts.flatMap((part, index) =>
    Object.entries(part.files).map(([name, text]) => [`src/parts/${index}/${name}`, text]),
  )
  const imports = parts.map(({ isLive }, index) => (isLive ? `import './parts/${index}'\n` : ''))
  return { ...SHARED, ...Object.fromEntries(files), 'src/main.js': imports.join('') }
}

async function onVite(host: string, files: Files) {
  const app = new ViteProject(host, {
    ...viteConfig({ plugins: 'autoAlias({ sync: false })' }),
    ...files,
  })
  const build = await run(process.execPath, [app.hostFile('vite/bin/vite.js'), 'build'], app.dir)
  return { builds: build.code === 0, check: await app.alias('check', '--json') }
}

async function onVueCli(host: typeof CLI5, files: Files) {
  const app = new Project(host, { 'vue.config.js': vueConfig({ sync: false }), ...files })
  const builds = await compile(app).then(
    () => true,
    () => false,
  )
  return { builds, check: await alias(app, 'check', '--json') }
}

const HOSTS = [
  {
    name: 'vite8',
    kinds: [...KINDS, ...OF_VITE, ...TYPED],
    tryApp: (files: Files) => onVite('vite8', files),
  },
  {
    name: 'vite5',
    kinds: [...KINDS, ...OF_VITE, ...TYPED],
    tryApp: (files: Files) => onVite('vite5', files),
  },
  { name: 'cli5', kinds: KINDS, tryApp: (files: Files) => onVueCli(CLI5, files) },
  // webpack 4 cannot parse `import.meta`.
  {
    name: 'cli4',
    kinds: KINDS.filter(([write]) => !JSON.stringify(write('')).includes('import.meta')),
    tryApp: (files: Files) => onVueCli(CLI4, files),
  },
]

describe.each(HOSTS)('under $name', ({ name: host, kinds, tryApp }) => {
  it('check fails where the build does, for any app that is drawn', async () => {
    const part = fc.record({ kind: fc.constantFrom(...kinds), isBroken: fc.boolean() })
    // One live part at most is broken, so that it alone decides.
    const app = fc.record({
      live: fc.array(part, { minLength: 3, maxLength: 3 }),
      dead: fc.array(part, { maxLength: 6 }),
    })
    const seed = seedOr(HOSTS.findIndex(({ name }) => name === host))
    // A draw on Vite costs processes, and on Vite 5 twice the time.
    const numRuns = { vite8: 8, vite5: 5 }[host] ?? 12
    const outcomes = new Set<boolean>()
    for (const { live, dead } of fc.sample(app, { seed, numRuns })) {
      const parts = [...live, ...dead].map(({ kind: [write, sound, broken], isBroken }, index) => {
        const isLive = index < live.length
        return { files: write(isBroken && (index === 0 || !isLive) ? broken : sound), isLive }
      })
      const { builds, check } = await tryApp(appWith(parts))
      const { problems } = JSON.parse(check.stdout)
      expect([check.code, problems.length === 0], JSON.stringify({ parts, problems })).toEqual([
        builds ? 0 : 1,
        builds,
      ])
      outcomes.add(builds)
    }
    if (HAS_USUAL_SEEDS) expect(outcomes.size).toBe(2)
  })
})

it.each([CLI5, CLI4])('what a plugin of webpack answers is no problem, under $name', async host => {
  const { builds, check } = await onVueCli(host, {
    'vue.config.js': vueConfig(
      { sync: false },
      `configureWebpack: { externals: [(...args) => args.at(-1)(null, (args[0].request ?? args[1]) === 'map' ? 'Map' : undefined)] }`,
    ),
    'src/main.js': "import 'map'",
  })
  expect([builds, JSON.parse(check.stdout)]).toEqual([true, { problems: [], warnings: [] }])
})

it("Vite's aliases do not hold for its own config", async () => {
  const { builds, check } = await onVite('vite5', {
    ...viteConfig({
      imports:
        "import { createRequire } from 'node:module'\nconst require = createRequire(import.meta.url)",
      plugins: '',
      alias: "{ find: 'vue', replacement: require.resolve('vue/dist/vue.esm-bundler.js') }",
    }),
    'src/main.js': "import 'vue'",
  })
  expect([builds, JSON.parse(check.stdout)]).toEqual([true, { problems: [], warnings: [] }])
})

it.each([
  ["import { day } from './gone'\nconsole.log(day)", false],
  ["import { day } from './day.service'\nconsole.log(day)", false],
  ["import './gone'", true],
  ["// @ts-ignore\nimport { day } from './gone'\nconsole.log(day)", true],
])('a build that checks the types reads a dead file with %j', async (code, builds) => {
  const app = new ViteProject(
    'vite8',
    {
      ...viteConfig({ plugins: '' }),
      'tsconfig.json': { compilerOptions: { noEmit: true, types: [] }, include: ['src'] },
      'src/main.js': '',
      'src/dead.ts': code,
    },
    { scripts: { build: 'tsc && vite build' } },
  )
  const types = await run(process.execPath, [app.hostFile('typescript/bin/tsc')], app.dir)
  expect([types.code === 0, (await app.alias('check')).code === 0]).toEqual([builds, builds])
})

it('what cannot be checked fails, with its whole cause', async () => {
  const { check } = await onVite('vite8', {
    'vite.config.js': "throw new Error('No key.\\nSet KEY.')",
  })
  expect([check.code, JSON.parse(check.stdout).problems]).toEqual([
    1,
    [{ file: 'vite.config.js', line: 1, reason: expect.stringContaining('No key') }],
  ])
})

it.each(['fallback', 'alias'])('a module that the %s sets to false is no problem', async key => {
  const { builds, check } = await onVueCli(CLI5, {
    'vue.config.js': vueConfig(
      { sync: false },
      `configureWebpack: { resolve: { ${key}: { fs: false } } }`,
    ),
    'src/main.js': "import 'fs'",
  })
  expect([builds, check.code]).toEqual([true, 0])
})

it.each([
  [
    'Only the development mode',
    "import 'virtual:own'",
    {
      plugins:
        "{ name: 'own', apply: 'serve', resolveId: id => id === 'virtual:own' ? id : null, load: id => id === 'virtual:own' ? '' : null }",
    },
  ],
  [
    'Only the development mode',
    "import 'mode'",
    { alias: "{ find: 'mode', replacement: path.resolve('src', process.env.NODE_ENV) }" },
  ],
  [
    'lodash-es is not installed',
    "import 'lodash'",
    { alias: "{ find: 'lodash', replacement: 'lodash-es' }" },
  ],
  [
    'comes before each style',
    "import './a.scss'",
    { code: `css: { preprocessorOptions: { scss: { additionalData: '@use "@/gone";' } } }` },
  ],
  ['src/gone', "import './A.vue'", {}],
])('a check fails with "%s" for %s', async (cause, main, config) => {
  const { builds, check } = await onVite('vite8', {
    ...viteConfig({ plugins: '', ...config }),
    'src/main.js': main,
    'src/development.js': '',
    'src/a.scss': '',
    'src/A.vue': `<script setup lang="ts">\nimport type { P } from './gone'\ndefineProps<P>()\n</script>`,
  })
  expect([builds, JSON.parse(check.stdout).problems]).toMatchObject([
    false,
    [{ reason: expect.stringContaining(cause) }],
  ])
})

it.each([
  ['node gen.js && vite build', 0],
  ['vite build', 1],
])(
  'with the script %j, a missing file that git ignores gives the exit code %i',
  async (build, code) => {
    const files = {
      ...viteConfig({ plugins: '' }),
      '.gitignore': 'version.json',
      'gen.js': '',
      'src/main.js': "import './version.json'",
    }
    expect(
      (await new ViteProject('vite8', files, { scripts: { build } }).alias('check')).code,
    ).toBe(code)
  },
)

it.each([
  ['tsc --noEmit', 0],
  ['tsc -b', 1],
  ['tsc -p tsconfig.app.json', 1],
])('a type check by %j reads the configs that tsc does', async (line, code) => {
  const app = new ViteProject(
    'vite8',
    {
      ...viteConfig({ plugins: '' }),
      'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
      'tsconfig.app.json': {
        compilerOptions: { composite: true, outDir: 'dist', types: [] },
        include: ['src'],
      },
      'src/main.js': '',
      'src/dead.ts': "import type { A } from './gone'\nexport let a: A",
    },
    { scripts: { build: `${line} && vite build` } },
  )
  const types = await run(
    process.execPath,
    [app.hostFile('typescript/bin/tsc'), ...line.split(' ').slice(1)],
    app.dir,
  )
  expect([Math.sign(types.code), (await app.alias('check')).code]).toEqual([code, code])
})
