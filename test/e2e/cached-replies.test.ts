// What an edit asks of Vite's plugins. Every answer must be that of a run with no cache.
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { alias, countLoads, unused } from '../support/cached-runs'
import { Folder } from '../support/folder'
import { ok } from '../support/process'
import { sfc } from '../support/project'
import { HAS_USUAL_SEEDS, seedOr } from '../support/seed'
import { PAGE, VITE_HOSTS, viteConfig, ViteProject } from '../support/vite-project'
import { asWorkspace, dependsOn, importing, member } from '../support/workspace'

const IMPORTS = `import fs from 'node:fs'
import { Worker } from 'node:worker_threads'
import components from 'unplugin-vue-components/vite'
import autoImport from 'unplugin-auto-import/vite'
`
const COMPONENTS = 'components({ dts: false })'
/** Its module has the text of a picture, which it reads only when the module is loaded. */
const SPRITE = `{
  name: 'sprite',
  resolveId: id => (id === 'virtual:sprite' ? '\\0sprite' : null),
  load: id => (id === '\\0sprite' ? 'export default ' + JSON.stringify(fs.readFileSync(atob('${btoa('src/pics/dot.svg')}'), 'utf8')) : null),
}`
const view = (markup = '', script = '') =>
  `<template><p>${markup}</p></template>\n<script setup>\n${script}\nconsole.log()\n</script>\n`
const FILES = {
  'src/main.js': importing('./a/One.vue', './b/Two.vue'),
  'src/a/One.vue': view('<Ring />'),
  'src/b/Two.vue': view(),
  'src/components/Ring.vue': sfc('ring'),
  'src/components/Chip.vue': sfc('chip'),
  'src/lib/date.js': '',
}

function appWith(host: string, plugins: string, files = {}) {
  const loads = countLoads()
  const config = viteConfig({ imports: IMPORTS + loads.code, plugins })
  const app = new ViteProject(host, { ...FILES, ...config, ...files })
  /** The unused files after an edit, and whether Vite was started for them. */
  const after = async (edit = {}) => {
    const report = await unused(app.write(edit))
    return [report.unused.map(file => /\w+(?=\.)/.exec(file)?.[0]).join(), loads.sinceLast() > 0]
  }
  return { app, after }
}

describe.each(VITE_HOSTS)('under %s', host => {
  it('a new import and a known tag start no Vite, and a new tag does', async () => {
    const { app, after } = appWith(host, COMPONENTS)
    expect(await after()).toEqual(['Chip,date', true])
    const edit = { 'src/b/Two.vue': view('<Ring />', "import '@/lib/date'") }
    expect(await after(edit)).toEqual(['Chip', false])
    expect(await ok(alias(app, ['uses', 'src/components/Ring.vue']))).toContain('src/b/Two.vue:1')
    expect(await after({ 'src/b/Two.vue': view('<Chip />') })).toEqual(['date', true])
    expect(await after({ 'src/a/One.vue': view() })).toEqual(['Ring,date', false])
  })

  it('a known tag is asked for again where other plugins apply', async () => {
    const { after } = appWith(host, 'components({ dts: false, include: [/\\/a\\//] })')
    await after()
    const edit = { 'src/a/One.vue': view(), 'src/b/Two.vue': view('<Ring />') }
    expect(await after(edit)).toEqual(['Chip,Ring,date', true])
  })
})

it('asks about a new import where a plugin may send it elsewhere', async () => {
  const theme = `{ name: 'theme', enforce: 'pre', resolveId: id => (id.endsWith('date') ? path.resolve('src/components/Ch' + 'ip.vue') : null) }`
  const { after } = appWith('vite8', `${COMPONENTS}, ${theme}`)
  await after()
  expect(await after({ 'src/b/Two.vue': view('', "import '../lib/date'") })).toEqual(['', true])
})

it('forgets what a virtual module has read once nothing imports it', async () => {
  const { after } = appWith('vite8', SPRITE, {
    'src/main.js': importing('./a/One.vue', './b/Two.vue', './lib/date.js'),
    'src/b/Two.vue': view('', "import 'virtual:sprite'"),
    'src/pics/dot.svg': '<svg/>',
  })
  expect(await after()).toEqual(['Chip,Ring', true])
  expect(await after({ 'src/b/Two.vue': view() })).toEqual(['Chip,Ring,dot', true])
})

it.each([
  [
    'by a relative path',
    `components({ dts: false, resolvers: [name => name === 'Head' && \`./\${name}.vue\`] })`,
  ],
  [
    'by a filter of its own',
    `{ name: 'their-' + 'auto-import', enforce: 'post', transform: (code, id) => code.includes('"Head"') ? \`import '\${path.dirname(id)}/Head.vue';\${code}\` : null }`,
  ],
])('asks again for a known tag that a plugin finds %s', async (_how, plugin) => {
  const { app } = appWith('vite8', plugin, {
    'src/a/One.vue': view('<Head />'),
    'src/a/Head.vue': sfc('a'),
    'src/b/Head.vue': sfc('b'),
  })
  await unused(app)
  app.write({ 'src/b/Two.vue': view('<Head />') })
  expect(await ok(alias(app, ['uses', 'src/b/Head.vue']))).toContain('1 import of')
})

it('asks about all files again if a plugin has added an import to the edited one', async () => {
  const once = `{ name: 'mine', transform(code) { if (code.includes('NEEDS') && !globalThis.isDone) return (globalThis.isDone = "import '/src/lib/date.js';") + code } }`
  const { app } = appWith('vite8', once, { 'src/x.js': 'NEEDS\n', 'src/y.js': 'NEEDS\n' })
  expect(await ok(alias(app, ['uses', 'src/lib/date.js']))).toContain('src/x.js:1')
  app.write({ 'src/x.js': '' })
  expect(await ok(alias(app, ['uses', 'src/lib/date.js']))).toContain('src/y.js:1')
})

it('takes no file that Vite once compiled for one that a plugin reads', async () => {
  const { after } = appWith('vite8', COMPONENTS, {
    'src/lib/date.js': "import.meta.glob('./none/*.js')\n",
  })
  await after()
  expect(await after({ 'src/lib/date.js': '' })).toEqual(['Chip,date', false])
})

it('asks a plugin that may transform any file only about the edited one', async () => {
  const calls = countLoads()
  const plugin = `{ name: 'mine', transform(code, id) { if (id.includes('/lib/')) { ${calls.code} } } }`
  const { after } = appWith('vite8', plugin, { 'src/lib/time.js': '' })
  await after()
  expect(calls.sinceLast()).toBe(4)
  await after({ 'src/lib/time.js': 'export {}\n' })
  expect(calls.sinceLast()).toBe(2)
})

it('keeps the replies from before a plugin started a thread', async () => {
  const calls = countLoads()
  const plugin = `{ name: 'mine', async transform(code, id) {
    if (id.endsWith('/lib/date.js')) { ${calls.code} }
    if (id.endsWith('/lib/time.js')) await new Promise(done => new Worker('', { eval: true }).on('exit', done))
  } }`
  const { app, after } = appWith('vite8', plugin, { 'src/lib/time.js': '' })
  await after()
  calls.sinceLast()
  expect((await alias(app, ['unused', '--timing'])).stderr).toContain('it starts a thread')
  expect(calls.sinceLast()).toBe(0)
})

it('follows a tsconfig base outside the project, and a link to a twin', async () => {
  const base = (name: string) => ({
    compilerOptions: { paths: { side: [`./app/src/${name}.js`] } },
  })
  const app = new ViteProject('vite8', {
    'vite.config.js': `${IMPORTS}export default { plugins: [${COMPONENTS}], resolve: { tsconfigPaths: true } }\n`,
    'tsconfig.json': { extends: '../base.json', compilerOptions: { allowJs: true } },
    '../base.json': base('left'),
    'src/main.js': importing('side', './link.js'),
    ...Object.fromEntries(['left', 'right', 'x', 'y'].map(name => [`src/${name}.js`, ''])),
  })
  app.link('src/link.js', 'x.js')
  expect((await unused(app)).unused).toEqual(['src/right.js', 'src/y.js'])
  app.write({ '../base.json': base('right') })
  expect((await unused(app)).unused).toEqual(['src/left.js', 'src/y.js'])
  app.remove('src/link.js')
  app.link('src/link.js', 'y.js')
  expect((await unused(app)).unused).toEqual(['src/left.js', 'src/x.js'])
})

it('commands that read different packages of a workspace share their replies', async () => {
  const loads = countLoads()
  const config = viteConfig({ imports: IMPORTS + loads.code, plugins: COMPONENTS })
  const manifest = { type: 'module', scripts: { build: 'vite build' }, ...dependsOn('ui') }
  const files = { ...config, 'index.html': PAGE, 'src/main.js': importing('@acme/ui') }
  const top = asWorkspace(new Folder(new ViteProject('vite8').path('../top')), {
    ...member('web', manifest, files),
    ...member('ui', { exports: './src/main.js' }, FILES),
  })
  await unused(top)
  loads.sinceLast()
  await ok(alias(top, ['uses', 'packages/web/src/main.js']))
  expect(loads.sinceLast()).toBe(0)
  top.write({ 'packages/ui/src/new.js': '' })
  await ok(alias(top, ['uses', 'packages/web/src/main.js']))
  expect(loads.sinceLast()).toBeGreaterThan(0)
})

describe('random edits give the answer of --no-cache', () => {
  const EDITS = fc.record({
    file: fc.constantFrom('a/One.vue', 'b/Two.vue', 'components/Ring.vue'),
    markup: fc.constantFrom('', '<Ring />', '<Chip />', '<Ring /><Chip />', '{{ useTime() }}'),
    script: fc.constantFrom(
      '',
      "import '../lib/date'",
      "import 'virtual:svg-icons-register'",
      "import.meta.glob('../pics/*.svg', { eager: true, query: '?raw' })",
      'useTime()',
    ),
  })
  const appFiles = (imports = '') => ({
    ...FILES,
    ...viteConfig({
      imports: `${IMPORTS}import { createSvgIconsPlugin } from 'vite-plugin-svg-icons'`,
      plugins: `${COMPONENTS}, autoImport({ dts: false, dirs: ['src/hooks'] }), createSvgIconsPlugin({ iconDirs: [path.resolve('src/icons')] })`,
    }),
    'index.html': PAGE,
    'src/main.js': FILES['src/main.js'] + imports,
    'src/hooks/time.js': 'export const useTime = Date.now\n',
    'src/icons/home.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    'src/pics/dot.svg': '<svg/>',
  })

  async function compareThroughEdits(top: Folder, folders: string[], seed: number) {
    const edits = fc.sample(fc.tuple(fc.constantFrom(...folders), EDITS), { seed, numRuns: 8 })
    const seen = new Set<string>()
    await unused(top)
    for (const [folder, { file, markup, script }] of edits) {
      top.write({ [`${folder}/${file}`]: view(markup, script) })
      const [cached, right] = await Promise.all([unused(top), unused(top, {}, '--no-cache')])
      expect(cached, JSON.stringify([folder, file, markup, script])).toEqual(right)
      expect(await unused(top)).toEqual(right)
      seen.add(JSON.stringify(right))
    }
    if (HAS_USUAL_SEEDS) expect(seen.size).toBeGreaterThan(2)
  }

  it('in an app with auto-imports and icons', () =>
    compareThroughEdits(new ViteProject('vite8', appFiles()), ['src'], seedOr(1)))

  it('in a workspace', () => {
    const manifest = { type: 'module', scripts: { build: 'vite build' }, ...dependsOn('ui') }
    const top = asWorkspace(new Folder(new ViteProject('vite8').path('../top')), {
      ...member('web', manifest, appFiles(importing('@acme/ui'))),
      ...member('ui', { exports: './src/main.js' }, { ...FILES, 'src/pics/dot.svg': '<svg/>' }),
    })
    return compareThroughEdits(top, ['packages/web/src', 'packages/ui/src'], seedOr(2))
  })
})
